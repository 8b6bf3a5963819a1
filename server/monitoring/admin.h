// The admin port: /healthz, /readyz and /metrics over plain HTTP.

#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <thread>

#include "absl/status/statusor.h"

namespace httplib {
class Server;
}

namespace punctual::server {

// Serves on threads of its own until it is destroyed.
class Admin {
 public:
  struct Sources {
    // An error from a probe becomes HTTP status 503, with its message as the
    // body.
    std::function<absl::Status()> liveness;
    std::function<absl::Status()> readiness;
    std::function<std::string()> metrics;
  };

  static absl::StatusOr<std::unique_ptr<Admin>> Start(
      const std::string& address, const Sources& sources);
  ~Admin();

  const std::string& address() const { return address_; }

 private:
  Admin();

  std::unique_ptr<httplib::Server> http_;
  std::string address_;
  std::jthread thread_;
};

// Returns OK if the server with this admin port is ready.
absl::Status ProbeReadiness(const std::string& address,
                            std::chrono::nanoseconds timeout);

}  // namespace punctual::server
