#include <csignal>
#include <cstdlib>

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
  std::vector<server::LogField> fields = {
      {"listen", running.address()},
      {"queue_limit", 1.0 * config.queue_limit},
      {"memory_for_solves", FormatBytes(config.memory.solves)}};
  if (!config.admin.empty()) {
    fields.push_back({"admin", running.admin_address()});
  }
  Log(LogLevel::kInfo,
      "listening on " + running.address() + " with " +
          std::to_string(config.workers) + " workers and " +
          FormatBytes(memory_limit) + " of memory",
      fields);
  if (config.memory.total() > memory_limit) {
    Log(LogLevel::kWarning,
        "the memory limit is too low to be kept; the process may take " +
            FormatBytes(config.memory.total()));
  }
  if (!server::IsLoopback(config.listen) && config.token_file.empty() &&
      config.tls.authority.empty()) {
    Log(LogLevel::kWarning,
        "anyone who can reach this address may call; see --token-file and "
        "--tls-client-ca");
  }
}

absl::Status Serve(const ServeFlags& flags, const sigset_t& signals) {
  server::Config config = flags.config;
  config.memory = server::MemoryShares::Of(flags.memory_limit);
  PUNCTUAL_ASSIGN_OR_RETURN(const auto running, server::Server::Start(config));
  LogStart(*running, config, flags.memory_limit);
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
  running->Stop(flags.grace);
  return absl::OkStatus();
}

}  // namespace

absl::Status RunServe(const ServeFlags& flags) {
  // Blocked before any thread starts, so that only this one sees them.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // Whoever reads the log may leave.
  std::signal(SIGPIPE, SIG_IGN);
  server::TuneAllocator(flags.memory_limit, flags.config.workers);
  server::StartLog(flags.log_format);
  const absl::Status status = Serve(flags, signals);
  if (!server::FlushLog()) {
    std::_Exit(status.ok() ? EXIT_SUCCESS : EXIT_FAILURE);
  }
  return status;
}

}  // namespace punctual::cli
