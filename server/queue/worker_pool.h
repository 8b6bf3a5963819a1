#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <thread>
#include <vector>

#include "core/base/memory_budget.h"

namespace punctual::server {

// Decides which job runs when and with what memory, on threads apart from
// gRPC's.
//
// Workers take jobs in order of arrival, so none starves. A job's cost cannot
// be known beforehand, so jobs are made to be run again from the start, which
// serves twice:
//
// - While jobs wait, an *express lane* tries each with little time and memory.
//   A small one is done there, and a large one soon gives up and keeps its
//   place.
// - A job that finds others holding the memory that it needs goes back to its
//   place, and starts again once that memory is reserved for it. If it is slow
//   readers that hold the memory, the jobs behind it pass in batches.
//
// A job may also use the cores of idle workers. No later job waits for those:
// it shares them until the first is done.
//
// Thread-safe. Destruction waits for the running jobs and drops the rest.
class WorkerPool {
 public:
  using Ticket = uint64_t;

  struct Turn {
    // A job should end its turn if this has a shortage.
    std::shared_ptr<MemoryBudget> memory;
    bool is_express = false;
    // Its own, and one for each worker that is idle and not lent to another.
    int threads = 1;
  };
  // False if it has to run again.
  using Job = std::function<bool(const Turn&)>;

  WorkerPool(int workers, std::shared_ptr<MemoryBudget> memory,
             const std::shared_ptr<MemoryBudget>& express_memory);

  Ticket Submit(Job job, bool may_be_small);

  // True if the job was waiting. It will then never run. Otherwise it is
  // running, and if it asks to run again, does so at once in the same turn. So
  // tell the job first that it is unwanted, and have it then end.
  bool Withdraw(Ticket ticket);

  int waiting() const;
  int running() const;  // On workers.

  // How long a new job can expect to wait, going by the past: the age of the
  // oldest that waits or, if it is longer and all workers are busy, the time
  // since one of them last took a job.
  std::chrono::steady_clock::duration delay() const;

 private:
  struct Entry {
    Job job;
    std::chrono::steady_clock::time_point submitted;
    MemoryBudget::Shortage shortage = {};
  };

  void Work(const std::stop_token& stop);
  void WorkExpress(const std::stop_token& stop);

  // These are called locked.
  bool NeedsExpress() const;
  std::optional<Ticket> Choose(MemoryBudget& memory);
  bool ReserveFor(const Entry& entry, MemoryBudget& memory) const;
  void Run(Ticket ticket, const Turn& turn, std::unique_lock<std::mutex>& lock);
  void Wake();

  const int worker_count_;
  const std::shared_ptr<MemoryBudget> memory_;
  const std::shared_ptr<MemoryBudget> express_memory_;

  mutable std::mutex mutex_;  // Guards all but the threads.
  std::condition_variable_any wake_worker_;
  std::condition_variable_any wake_express_;
  std::map<Ticket, Entry> waiting_;
  std::set<Ticket> untried_;             // Those that wait and may be small.
  std::map<Ticket, bool> is_withdrawn_;  // For those that run.
  int running_ = 0;
  int lent_ = 0;
  bool short_of_memory_ = false;
  std::chrono::steady_clock::time_point last_busy_;
  std::chrono::steady_clock::time_point last_start_;
  Ticket may_pass_before_ = 0;
  Ticket next_ticket_ = 0;
  std::vector<std::jthread> threads_;  // Last, so that they end first.
};

}  // namespace punctual::server
