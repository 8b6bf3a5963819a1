// The queue of jobs, and the threads that run them.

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

// Decides which job runs when and with what memory, on threads separate from
// gRPC's.
//
// Workers take jobs in order of arrival, so none starves. A job's cost cannot
// be known beforehand, so every job must be restartable. The pool uses that in
// two ways:
//
// - While jobs wait, an extra thread, the *express lane*, tries each with
//   little time and memory. A small job finishes there, and a large one soon
//   gives up and keeps its place in the queue.
// - A job that finds other jobs holding the memory that it needs goes back to
//   its place, and restarts once that memory is reserved for it. If the memory
//   is held by answers that clients are slow to read, the jobs behind it may
//   overtake it in batches.
//
// A job may also borrow the cores of idle workers. A later job does not wait
// for those cores, but shares them until the borrower is done.
//
// Thread-safe. Destruction waits for the running jobs and drops the rest.
class WorkerPool {
 public:
  using Ticket = uint64_t;

  // The resources for one run of a job.
  struct Attempt {
    // A job should give up the attempt if this budget reports a shortage.
    std::shared_ptr<MemoryBudget> memory;
    bool is_express = false;
    // The job's own thread, and one for each idle worker whose core no other
    // job has borrowed.
    int threads = 1;
  };
  // A job returns false if it has to run again.
  using Job = std::function<bool(const Attempt&)>;

  WorkerPool(int workers, std::shared_ptr<MemoryBudget> memory,
             const std::shared_ptr<MemoryBudget>& express_memory);

  // Queues `job`. The express lane tries it only if `may_be_small`.
  Ticket Submit(Job job, bool may_be_small);

  // Returns true if the job was waiting, in which case it will never run.
  // Otherwise it is running, and if it asks to run again it does so at once,
  // with the same Attempt. So first tell the job that it is unwanted, and have
  // it then return true.
  bool Withdraw(Ticket ticket);

  int waiting() const;
  int running() const;  // Does not count the express lane.

  // Estimates how long a new job will wait. This is the age of the oldest
  // waiting job or, if all workers are busy and this is longer, the time since
  // a worker last took a job.
  std::chrono::steady_clock::duration delay() const;

 private:
  struct Entry {
    Job job;
    std::chrono::steady_clock::time_point submitted;
    MemoryBudget::Shortage shortage = {};  // What the last attempt lacked.
  };

  void Work(const std::stop_token& stop);
  void WorkExpress(const std::stop_token& stop);

  // The functions below require `mutex_` to be held.
  bool NeedsExpress() const;
  std::optional<Ticket> Choose(MemoryBudget& memory);
  bool ReserveFor(const Entry& entry, MemoryBudget& memory) const;
  void Run(Ticket ticket, const Attempt& attempt,
           std::unique_lock<std::mutex>& lock);
  void Wake();

  const int worker_count_;
  const std::shared_ptr<MemoryBudget> memory_;
  const std::shared_ptr<MemoryBudget> express_memory_;

  mutable std::mutex mutex_;  // Guards the members below, except `threads_`.
  std::condition_variable_any wake_worker_;
  std::condition_variable_any wake_express_;
  std::map<Ticket, Entry> waiting_;
  // The waiting jobs that the express lane has yet to try.
  std::set<Ticket> untried_;
  std::map<Ticket, bool> is_withdrawn_;  // Has an entry for each running job.
  int running_ = 0;
  int borrowed_cores_ = 0;
  bool short_of_memory_ = false;  // Whether the waiting jobs lack memory.
  // When a worker last finished an attempt, and last started one.
  std::chrono::steady_clock::time_point last_busy_;
  std::chrono::steady_clock::time_point last_start_;
  // Jobs with earlier tickets may overtake one that waits for memory.
  Ticket may_overtake_before_ = 0;
  Ticket next_ticket_ = 0;
  // Declared last, so that they are joined first.
  std::vector<std::jthread> threads_;
};

}  // namespace punctual::server
