#include "cli/output/temporary_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <set>
#include <thread>

#include "cli/output/descriptors.h"

namespace punctual::cli {
namespace {

// Temporary files are created, renamed and removed only under the mutex, so its
// holder sees exactly those that exist.
struct TemporaryFileRegistry {
  std::recursive_mutex mutex;
  std::set<std::filesystem::path> paths;
  int next_number = 0;
};

// The registry is never destroyed, since a signal may arrive while the process
// exits.
TemporaryFileRegistry& TemporaryFiles() {
  static auto* const registry = new TemporaryFileRegistry;
  return *registry;
}

// All threads block the signals, so a second one cannot cut the removal short.
[[noreturn]] void AwaitSignalAndRemoveFiles(sigset_t signals) {
  int received = 0;
  sigwait(&signals, &received);
  const auto until_exit = DeferSignals();
  for (const std::filesystem::path& path : TemporaryFiles().paths)
    unlink(path.c_str());
  // A shell stops its script only if the command died of the signal.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  raise(received);
  // The first process of a container cannot be killed by raising a signal.
  std::_Exit(128 + received);
}

}  // namespace

void RemoveTemporaryFilesOnSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(AwaitSignalAndRemoveFiles, signals).detach();
}

std::unique_lock<std::recursive_mutex> DeferSignals() {
  return std::unique_lock(TemporaryFiles().mutex);
}

TemporaryFile::~TemporaryFile() {
  if (path_.empty()) return;
  const auto deferred = DeferSignals();
  unlink(path_.c_str());
  TemporaryFiles().paths.erase(path_);
}

std::error_code TemporaryFile::Create(int& descriptor) {
  std::error_code absent;
  const auto old = std::filesystem::status(target_, absent).permissions();
  const mode_t mode = absent ? 0666 : static_cast<mode_t>(old);
  const auto deferred = DeferSignals();
  std::filesystem::path path;
  // Processes in different containers may share an id and a folder.
  do {
    path = target_.parent_path() / fmt::format(".punctual-{}-{}.tmp", getpid(),
                                               TemporaryFiles().next_number++);
    descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL, mode);
  } while (descriptor < 0 && errno == EEXIST);
  if (descriptor < 0) return LastSystemError();
  path_ = std::move(path);
  TemporaryFiles().paths.insert(path_);
  return {};
}

std::error_code TemporaryFile::Write(std::string_view bytes) {
  int descriptor = -1;
  const std::error_code error = Create(descriptor);
  return error ? error : WriteAndClose(descriptor, bytes, /*sync=*/true);
}

std::error_code TemporaryFile::Commit() {
  const auto deferred = DeferSignals();
  if (rename(path_.c_str(), target_.c_str()) != 0) return LastSystemError();
  TemporaryFiles().paths.erase(std::exchange(path_, {}));
  return {};
}

}  // namespace punctual::cli
