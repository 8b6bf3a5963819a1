#include "cli/output/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "cli/output/descriptors.h"
#include "cli/output/temporary_file.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

namespace fs = std::filesystem;

std::string CannotWrite(const std::string& path, int error) {
  return fmt::format("{}: cannot be written: {}", path,
                     std::generic_category().message(error));
}

// Follows symbolic links, so that the target is replaced and the link remains.
fs::path Resolved(const std::string& path) {
  std::error_code error;
  const fs::path resolved =
      fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : resolved;
}

std::error_code WriteToDevice(const std::string& path, std::string_view bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY);
  return descriptor < 0 ? LastSystemError()
                        : WriteAndClose(descriptor, bytes, /*sync=*/false);
}

std::error_code ReplaceFile(const fs::path& target, std::string_view bytes) {
  TemporaryFile temporary(target);
  const std::error_code error = temporary.Write(bytes);
  return error ? error : temporary.Commit();
}

}  // namespace

absl::Status CheckWritable(const std::string& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_directory(status)) {
    return absl::InvalidArgumentError(CannotWrite(path, EISDIR));
  }
  if ((fs::exists(status) && access(path.c_str(), W_OK) != 0) ||
      (!fs::is_other(status) &&
       access(Resolved(path).parent_path().c_str(), W_OK) != 0)) {
    return absl::InvalidArgumentError(CannotWrite(path, errno));
  }
  return absl::OkStatus();
}

absl::Status WriteFile(const std::string& path, std::string_view bytes) {
  PUNCTUAL_RETURN_IF_ERROR(CheckWritable(path));
  std::error_code ignored;
  const std::error_code error = fs::is_other(path, ignored)
                                    ? WriteToDevice(path, bytes)
                                    : ReplaceFile(Resolved(path), bytes);
  return error ? absl::DataLossError(CannotWrite(path, error.value()))
               : absl::OkStatus();
}

}  // namespace punctual::cli
