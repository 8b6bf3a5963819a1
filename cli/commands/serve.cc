#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "cli/commands/commands.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/server.h"

namespace punctual::cli {
namespace {

using server::Log;
using server::LogLevel;

void LogStart(const server::Server& running, const server::Config& config,
              size_t memory_limit) {
  const bool mutual = !config.tls.authority.empty();
  std::vector<server::LogField> fields = {
      {"listen", running.address()},
      {"workers", 1.0 * config.workers},
      {"queue_limit", 1.0 * config.queue_limit},
      {"connection_limit", 1.0 * running.max_connections()},
      {"memory_limit_bytes", static_cast<double>(memory_limit)},
      {"solve_memory_bytes", static_cast<double>(config.memory.solves)},
      {"tls",
       mutual ? "mutual" : (config.tls.certificate.empty() ? "off" : "on")},
      {"tokens", config.token_file.empty() ? "off" : "on"}};
  // GCC 12 sees an uninitialised read where a field is moved.
  const server::LogField admin = {"admin", running.admin_address()};
  if (!config.admin.empty()) fields.push_back(admin);
  Log(LogLevel::kInfo,
      "listening on " + running.address() + " with " +
          std::to_string(config.workers) + " workers and " +
          FormatBytes(memory_limit) + " of memory",
      fields);
  if (config.memory.total() > memory_limit) {
    Log(LogLevel::kWarning,
        "the memory limit is too low to be enforced; the process may take " +
            FormatBytes(config.memory.total()));
  }
  if (!server::IsLoopback(config.listen) && config.token_file.empty() &&
      !mutual) {
    Log(LogLevel::kWarning,
        "anyone who can reach this address may call; see --token-file and "
        "--tls-client-ca");
  }
}

// Refuses a security variable that is set but empty, as an unfilled template
// leaves it. It would silently turn the protection off.
absl::Status CheckSecurityVariables() {
  for (const char* name : {"PUNCTUAL_TLS_CERT", "PUNCTUAL_TLS_KEY",
                           "PUNCTUAL_TLS_CLIENT_CA", "PUNCTUAL_TOKEN_FILE"}) {
    const char* value = std::getenv(name);
    if (value != nullptr && *value == '\0') {
      return InvalidField(name, "is empty; give a path, or unset it");
    }
  }
  return absl::OkStatus();
}

void WarnOfUnknownVariables(const std::vector<std::string>& known) {
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with("PUNCTUAL_") && std::ranges::count(known, name) == 0) {
      Log(LogLevel::kWarning,
          name + " is not a known setting, and has no effect");
    }
  }
}

absl::Status Serve(const ServeFlags& flags, const sigset_t& signals) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSecurityVariables());
  server::Config config = flags.config;
  config.memory = server::MemoryShares::Of(flags.memory_limit);
  PUNCTUAL_ASSIGN_OR_RETURN(const auto running, server::Server::Start(config));
  LogStart(*running, config, flags.memory_limit);
  WarnOfUnknownVariables(flags.variables);
  int signal = 0;
  sigwait(&signals, &signal);
  running->StopBeingReady();
  Log(LogLevel::kInfo, "stopping");
  // Another signal cuts the delay short.
  const auto seconds =
      std::chrono::floor<std::chrono::seconds>(flags.drain_delay);
  const timespec delay = {seconds.count(),
                          (flags.drain_delay - seconds).count()};
  sigtimedwait(&signals, nullptr, &delay);
  // A further Ctrl-C ends the process at once.
  sigset_t interrupt = signals;
  sigdelset(&interrupt, SIGTERM);
  pthread_sigmask(SIG_UNBLOCK, &interrupt, nullptr);
  running->Stop(flags.grace);
  return absl::OkStatus();
}

}  // namespace

absl::Status RunServe(const ServeFlags& flags) {
  // The signals are blocked before any thread starts, so that only this thread
  // receives them.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // The server must survive if the reader of its log closes the pipe.
  std::signal(SIGPIPE, SIG_IGN);
  server::TuneAllocator(flags.memory_limit, flags.config.workers);
  server::RaiseOpenFileLimit();
  server::StartLog(flags.log_format);
  const absl::Status status = Serve(flags, signals);
  if (!server::FlushLog()) {
    std::_Exit(status.ok() ? EXIT_SUCCESS : EXIT_FAILURE);
  }
  return status;
}

}  // namespace punctual::cli
