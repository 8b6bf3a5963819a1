// Atomic replacement of files: the new content goes to a hidden file beside the
// target, the draft, which is renamed once it is whole.

#pragma once

#include <filesystem>
#include <mutex>
#include <string_view>
#include <system_error>
#include <utility>

namespace punctual::cli {

// From now on SIGINT, SIGTERM, SIGHUP and SIGQUIT remove all drafts before they
// end the process. One that is ignored, as under nohup, stays ignored. Call it
// once, while the process has one thread.
void RemoveDraftsOnSignals();

// Those signals take effect only after the returned lock is released.
[[nodiscard]] std::unique_lock<std::recursive_mutex> DeferSignals();

// A draft that has not been committed is removed on destruction.
class Draft {
 public:
  explicit Draft(std::filesystem::path target) : target_(std::move(target)) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  // Creates the draft, with no more permissions than the target has. Call it
  // once.
  std::error_code Write(std::string_view bytes);

  // Renames the draft to the target, after Write has succeeded.
  std::error_code Commit();

 private:
  std::error_code Create(int& descriptor);

  const std::filesystem::path target_;
  std::filesystem::path path_;  // Empty unless the draft exists.
};

}  // namespace punctual::cli
