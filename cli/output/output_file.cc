#include "cli/output/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

namespace fs = std::filesystem;

std::string CannotWrite(const std::string& path, int error) {
  return fmt::format("{}: cannot be written: {}", path,
                     std::generic_category().message(error));
}

// Through any links, so that they stay links.
fs::path Resolved(const std::string& path) {
  std::error_code error;
  const fs::path resolved =
      fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : resolved;
}

// These two return errno, or 0.

int WriteAndClose(int file, std::string_view bytes, bool sync) {
  if (file < 0) return errno;
  int error = 0;
  while (!bytes.empty() && error == 0) {
    const ssize_t written = write(file, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  if (error == 0 && sync && fsync(file) != 0) error = errno;
  return close(file) != 0 && error == 0 ? errno : error;
}

int ReplaceFile(const fs::path& target, std::string_view bytes) {
  std::error_code absent;
  const fs::file_status old = fs::status(target, absent);
  const auto mode =
      static_cast<mode_t>(absent ? fs::perms{0666} : old.permissions());
  const fs::path draft =
      target.parent_path() / fmt::format(".punctual-{}.tmp", gettid());
  int error =
      WriteAndClose(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL, mode),
                    bytes, /*sync=*/true);
  if (error == 0 && rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) unlink(draft.c_str());
  return error;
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
  const int error =
      fs::is_other(path, ignored)
          ? WriteAndClose(open(path.c_str(), O_WRONLY), bytes, /*sync=*/false)
          : ReplaceFile(Resolved(path), bytes);
  return error == 0 ? absl::OkStatus()
                    : absl::DataLossError(CannotWrite(path, error));
}

}  // namespace punctual::cli
