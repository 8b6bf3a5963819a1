#include "server/worker_pool.h"

#include <utility>

namespace punctual::server {

WorkerPool::WorkerPool(int workers, int queue_limit)
    : most_jobs_(workers + queue_limit) {
  for (int i = 0; i < workers; ++i) {
    workers_.emplace_back([this](const std::stop_token& stop) { Work(stop); });
  }
}

std::optional<WorkerPool::Ticket> WorkerPool::Submit(
    std::function<void()> job) {
  const std::lock_guard lock(mutex_);
  if (waiting_.size() + running_ >= most_jobs_) return std::nullopt;
  waiting_.emplace(next_ticket_, std::move(job));
  wake_.notify_one();
  return next_ticket_++;
}

bool WorkerPool::Withdraw(Ticket ticket) {
  const std::lock_guard lock(mutex_);
  return waiting_.erase(ticket) > 0;
}

void WorkerPool::Work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (wake_.wait(lock, stop, [this] { return !waiting_.empty(); }) &&
         !stop.stop_requested()) {
    std::function<void()> job =
        std::move(waiting_.extract(waiting_.begin()).mapped());
    ++running_;
    lock.unlock();
    job();
    job = nullptr;  // What it captured goes outside the lock.
    lock.lock();
    --running_;
  }
}

}  // namespace punctual::server
