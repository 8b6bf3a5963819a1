#pragma once

#include <memory>
#include <string>

#include "server/config.h"
#include "server/monitoring/call_record.h"

namespace punctual::server {

// What a server is doing at one moment.
struct Load {
  int open_calls = 0;
  int queued = 0;
  int running = 0;
  size_t memory = 0;  // Charged or reserved.
};

// Thread-safe. docs/operations.md lists the metrics.
class Metrics {
 public:
  explicit Metrics(const Config& config);
  ~Metrics();

  void Count(const CallRecord& record);

  // In Prometheus's text format.
  std::string Text(const Load& load) const;

 private:
  struct Families;
  std::unique_ptr<Families> families_;
};

}  // namespace punctual::server
