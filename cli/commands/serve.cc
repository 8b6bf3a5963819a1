#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <csignal>

#include "cli/commands/commands.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/server.h"

namespace punctual::cli {

absl::Status RunServe(const server::Config& config) {
  constexpr std::chrono::seconds kGrace(10);
  spdlog::set_default_logger(spdlog::stderr_logger_mt("punctual"));
  spdlog::set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %l %v",
                      spdlog::pattern_time_type::utc);

  // Blocked before any thread starts, so that only sigwait sees them.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  PUNCTUAL_ASSIGN_OR_RETURN(const auto server, server::Server::Start(config));
  spdlog::info("listening on {} with {} workers and {} of memory",
               server->address(), config.workers,
               FormatBytes(config.memory_limit));
  int signal = 0;
  sigwait(&signals, &signal);
  spdlog::info("stopping");
  server->Stop(kGrace);
  return absl::OkStatus();
}

}  // namespace punctual::cli
