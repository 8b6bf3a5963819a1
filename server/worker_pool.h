#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace punctual::server {

// Threads that run jobs in order of arrival, apart from gRPC's own threads.
// Thread-safe. Destruction waits for the running jobs and drops the rest.
class WorkerPool {
 public:
  using Ticket = uint64_t;

  // At most `queue_limit` jobs wait while all workers are busy.
  WorkerPool(int workers, int queue_limit);

  // Nothing if the queue is full.
  std::optional<Ticket> Submit(std::function<void()> job);

  // True if the job was still waiting. It will then never run.
  bool Withdraw(Ticket ticket);

 private:
  void Work(const std::stop_token& stop);

  const size_t most_jobs_;
  std::mutex mutex_;
  std::condition_variable_any wake_;
  // These three are guarded by mutex_.
  std::map<Ticket, std::function<void()>> waiting_;
  size_t running_ = 0;
  Ticket next_ticket_ = 0;
  std::vector<std::jthread> workers_;  // Last, so that they end first.
};

}  // namespace punctual::server
