// The server's Prometheus metrics, which docs/operations.md lists.

#pragma once

#include <memory>
#include <string>

#include "server/config.h"
#include "server/monitoring/call_record.h"

namespace punctual::server {

// What a server is doing at one moment.
struct Load {
  int open_calls = 0;  // Includes the calls that are sending their answer.
  int queued = 0;      // The calls that wait for a worker.
  int running = 0;     // The workers that are busy.
  // The bytes that calls hold of the queue's and the solves' memory budgets:
  // what they have allocated (charged), or set aside for later (reserved).
  size_t memory = 0;
};

// Thread-safe.
class Metrics {
 public:
  explicit Metrics(const Config& config);
  ~Metrics();

  void Count(const CallRecord& record);

  // Returns all metrics in Prometheus's text format.
  std::string Text(const Load& load) const;

 private:
  struct Families;
  std::unique_ptr<Families> families_;
};

}  // namespace punctual::server
