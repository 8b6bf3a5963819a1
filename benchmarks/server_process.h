#pragma once

#include <sys/types.h>

#include <string>
#include <thread>

namespace punctual::benchmarks {

// `punctual serve` on a free port of the loopback interface, with its log read
// and thrown away. Throws if it does not start.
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
