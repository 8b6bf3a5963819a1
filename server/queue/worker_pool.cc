#include "server/queue/worker_pool.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace punctual::server {
namespace {

constexpr size_t kMaxExpressBytes = size_t{8} << 20;
// A worker polls for memory, since a call frees its answer without notifying
// the pool.
constexpr std::chrono::milliseconds kMemoryPoll(5);
// If all workers have been idle for this long, the memory is taken to be held
// for clients that read slowly.
constexpr std::chrono::milliseconds kSlowReaderDelay(500);

}  // namespace

WorkerPool::WorkerPool(int workers, std::shared_ptr<MemoryBudget> memory,
                       const std::shared_ptr<MemoryBudget>& express_memory)
    : worker_count_(workers),
      memory_(std::move(memory)),
      express_memory_(std::make_shared<MemoryBudget>(
          std::min(kMaxExpressBytes, express_memory->limit() / 3),
          express_memory)) {
  for (int i = 0; i < workers; ++i) {
    threads_.emplace_back([this](const std::stop_token& stop) { Work(stop); });
  }
  threads_.emplace_back(
      [this](const std::stop_token& stop) { WorkExpress(stop); });
}

WorkerPool::Ticket WorkerPool::Submit(Job job, bool may_be_small) {
  const std::lock_guard lock(mutex_);
  const Ticket ticket = next_ticket_++;
  waiting_.emplace(ticket,
                   Entry{std::move(job), std::chrono::steady_clock::now()});
  if (may_be_small) untried_.insert(ticket);
  Wake();
  return ticket;
}

bool WorkerPool::Withdraw(Ticket ticket) {
  const std::lock_guard lock(mutex_);
  if (const auto found = is_withdrawn_.find(ticket);
      found != is_withdrawn_.end()) {
    found->second = true;
  }
  untried_.erase(ticket);
  return waiting_.erase(ticket) > 0;
}

int WorkerPool::waiting() const {
  const std::lock_guard lock(mutex_);
  return static_cast<int>(waiting_.size());
}

int WorkerPool::running() const {
  const std::lock_guard lock(mutex_);
  return running_;
}

std::chrono::steady_clock::duration WorkerPool::delay() const {
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  auto since = running_ == worker_count_ ? last_start_ : now;
  if (!waiting_.empty()) {
    since = std::min(since, waiting_.begin()->second.submitted);
  }
  return now - since;
}

void WorkerPool::Work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (wake_worker_.wait(lock, stop, [this] { return !waiting_.empty(); }) &&
         !stop.stop_requested()) {
    Attempt attempt = {
        std::make_shared<MemoryBudget>(memory_->limit(), memory_)};
    const std::optional<Ticket> ticket = Choose(*attempt.memory);
    short_of_memory_ = !ticket.has_value();
    if (short_of_memory_) {
      if (NeedsExpress()) wake_express_.notify_one();
      wake_worker_.wait_for(lock, kMemoryPoll);
      if (waiting_.empty()) short_of_memory_ = false;
      continue;
    }
    const auto others = static_cast<int>(waiting_.size() - 1);
    const int idle =
        std::max(worker_count_ - ++running_ - borrowed_cores_ - others, 0);
    attempt.threads += idle;
    borrowed_cores_ += idle;
    last_start_ = std::chrono::steady_clock::now();
    Run(*ticket, attempt, lock);
    borrowed_cores_ -= idle;
    --running_;
    last_busy_ = std::chrono::steady_clock::now();
  }
}

// The express lane takes the newest job first, so that a small job does not
// wait for a burst of large ones to be tried.
void WorkerPool::WorkExpress(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (wake_express_.wait(lock, stop, [this] { return NeedsExpress(); }) &&
         !stop.stop_requested()) {
    // The budget's own limit is the same as on a worker, so that a job makes
    // the same choices in both places.
    Run(*untried_.rbegin(),
        {std::make_shared<MemoryBudget>(memory_->limit(), express_memory_),
         true},
        lock);
  }
}

bool WorkerPool::NeedsExpress() const {
  return !untried_.empty() &&
         (short_of_memory_ || std::ssize(waiting_) > worker_count_ - running_);
}

std::optional<WorkerPool::Ticket> WorkerPool::Choose(MemoryBudget& memory) {
  if (running_ == 0 &&
      std::chrono::steady_clock::now() - last_busy_ > kSlowReaderDelay) {
    may_overtake_before_ = short_of_memory_ ? next_ticket_ : 0;
  }
  for (const auto& [ticket, entry] : waiting_) {
    if (ticket != waiting_.begin()->first && ticket >= may_overtake_before_)
      break;
    if (ReserveFor(entry, memory)) return ticket;
  }
  return std::nullopt;
}

bool WorkerPool::ReserveFor(const Entry& entry, MemoryBudget& memory) const {
  if (memory.Reserve(entry.shortage.likely)) return true;
  // With no job running, the memory in use belongs to answers that may be read
  // slowly. So the job starts with what is free, if that may be enough.
  const size_t free = memory_->limit() - memory_->used();
  return running_ == 0 && free >= entry.shortage.least && memory.Reserve(free);
}

void WorkerPool::Run(Ticket ticket, const Attempt& attempt,
                     std::unique_lock<std::mutex>& lock) {
  Entry entry = std::move(waiting_.extract(ticket).mapped());
  untried_.erase(ticket);
  Wake();
  const bool& is_withdrawn = is_withdrawn_[ticket];
  do {
    lock.unlock();
    // A finished job is destroyed, with its captures, outside the lock.
    if (entry.job(attempt)) entry.job = nullptr;
    static_cast<void>(attempt.memory->Reserve(0));
    lock.lock();
  } while (entry.job != nullptr && is_withdrawn);
  is_withdrawn_.erase(ticket);
  if (entry.job == nullptr) return;
  if (!attempt.is_express) entry.shortage = attempt.memory->shortage();
  waiting_.emplace(ticket, std::move(entry));
  Wake();
}

void WorkerPool::Wake() {
  if (!waiting_.empty()) wake_worker_.notify_one();
  if (NeedsExpress()) wake_express_.notify_one();
}

}  // namespace punctual::server
