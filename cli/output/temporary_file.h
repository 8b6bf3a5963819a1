// Replaces files atomically. The new content goes to a hidden temporary file
// beside the target, which is renamed once it is complete.

#pragma once

#include <filesystem>
#include <mutex>
#include <string_view>
#include <system_error>
#include <utility>

namespace punctual::cli {

// From now on, SIGINT, SIGTERM, SIGHUP and SIGQUIT remove all temporary files
// before they end the process. A signal that is ignored, as under nohup, stays
// ignored. Call it once, while the process has one thread.
void RemoveTemporaryFilesOnSignals();

// The signals that remove temporary files take effect only after the returned
// lock is released.
[[nodiscard]] std::unique_lock<std::recursive_mutex> DeferSignals();

// A temporary file that has not been committed is removed on destruction.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::filesystem::path target)
      : target_(std::move(target)) {}
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  // Creates the file, with no more permissions than the target has. Call it
  // once.
  std::error_code Write(std::string_view bytes);

  // Renames the file to the target. Write must have succeeded.
  std::error_code Commit();

 private:
  std::error_code Create(int& descriptor);

  const std::filesystem::path target_;
  std::filesystem::path path_;  // Empty unless the file exists.
};

}  // namespace punctual::cli
