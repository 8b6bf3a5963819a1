#include "benchmarks/server_process.h"

#include <fmt/core.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <stdexcept>

namespace punctual::benchmarks {

ServerProcess::ServerProcess(const std::string& program, int workers) {
  const std::string command = fmt::format(
      "echo $$; exec '{}' serve --listen 127.0.0.1:0 --workers {} 2>&1",
      program, workers);
  FILE* log = popen(command.c_str(), "re");
  std::array<char, 64> address = {};
  if (log == nullptr || fscanf(log, "%d %*s info listening on %63s", &child_,
                               address.data()) != 2) {
    throw std::runtime_error("cannot start " + program);
  }
  address_ = address.data();
  log_reader_ = std::jthread([log] {
    while (fgetc(log) != EOF) {
    }
    pclose(log);
  });
}

ServerProcess::~ServerProcess() { kill(child_, SIGTERM); }

}  // namespace punctual::benchmarks
