// A real server in a child process, for benchmarks of the service.

#pragma once

#include <sys/types.h>

#include <string>
#include <thread>

namespace punctual::benchmarks {

// Runs `punctual serve` on a free port of the loopback interface, and discards
// its log. The constructor throws if the server does not start.
class ServerProcess {
 public:
  ServerProcess(const std::string& program, int workers);
  ~ServerProcess();

  const std::string& address() const { return address_; }

 private:
  pid_t child_ = 0;
  std::string address_;
  std::jthread log_reader_;
};

}  // namespace punctual::benchmarks
