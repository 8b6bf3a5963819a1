#include "server/calls/service.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/base/errors.h"
#include "server/calls/metadata.h"

namespace punctual::server {
namespace {

// The watchdog's period. About 10 MB can arrive over a fast link in this time.
constexpr std::chrono::milliseconds kWatchdogPeriod(5);
constexpr std::chrono::seconds kUploadPeakLifetime(1);

}  // namespace

Service::Service(const Config& config, Tokens tokens)
    : config_(config),
      tokens_(std::move(tokens)),
      solve_memory_(std::make_shared<MemoryBudget>(config.memory.solves)),
      queue_memory_(std::make_shared<MemoryBudget>(config.memory.queue)),
      metrics_(config),
      admission_(config.workers + config.queue_limit, queue_memory_),
      pool_(config.workers, solve_memory_, queue_memory_),
      host_{config_, admission_, pool_,
            [this](Call& call, const CallRecord& record) {
              OnCallDone(call, record);
            }},
      watchdog_([this](const std::stop_token& stop) { RunWatchdog(stop); }) {
  ResizeQuota();
}

Service::~Service() {
  std::unique_lock lock(mutex_);
  emptied_.wait(lock, [this] { return calls_.empty(); });
}

void Service::AddRpcsTo(ByteService& service) {
  for (const Rpc& rpc : kRpcs) {
    service.AddRpc(rpc.path,
                   [this, &rpc](grpc::CallbackServerContext& context) {
                     return Begin(rpc, context);
                   });
  }
}

Call* Service::Begin(const Rpc& rpc, grpc::CallbackServerContext& context) {
  const absl::StatusOr<std::string> client =
      tokens_.Identify(HeaderOf(context, "authorization"));
  const auto call =
      std::make_shared<Call>(rpc, context,
                             CallRecord{rpc.name, RequestIdOf(context),
                                        context.peer(), client.value_or("")},
                             host_);
  {
    // The call is recorded before it is admitted, so that Drain cannot miss it.
    const std::lock_guard lock(mutex_);
    calls_.emplace(call.get(), call);
    if (!std::exchange(had_recent_call_, true)) called_.notify_one();
  }
  call->Start(client.ok() ? admission_.Enter() : client.status());
  return call.get();
}

void Service::OnCallDone(Call& call, const CallRecord& record) {
  const std::shared_ptr<Call> keep_alive = call.shared_from_this();
  metrics_.Count(record);
  if (config_.log_calls) LogCall(record);
  const std::lock_guard lock(mutex_);
  calls_.erase(&call);
  if (calls_.empty()) emptied_.notify_all();
}

bool Service::Drain(std::chrono::nanoseconds grace) {
  admission_.Close();
  std::unique_lock lock(mutex_);
  if (calls_.empty()) return false;
  emptied_.wait_for(lock, grace, [this] { return calls_.empty(); });
  lock.unlock();
  for (const auto& call : OpenCalls()) call->Abort(StoppingError());
  return true;
}

Load Service::load() const {
  const std::lock_guard lock(mutex_);
  return {static_cast<int>(calls_.size()), pool_.waiting(), pool_.running(),
          solve_memory_->used() + queue_memory_->used()};
}

size_t Service::UnaccountedBytes() const {
  const size_t accounted = solve_memory_->used() + queue_memory_->used() +
                           config_.memory.process * 3 / 4;
  return std::max(ResidentBytes(), accounted) - accounted;
}

size_t Service::UploadAllowance() const {
  const bool is_recent =
      Call::Clock::now() - peak_uploads_time_.load() < kUploadPeakLifetime;
  return is_recent ? peak_uploads_ * max_request_bytes() : 0;
}

void Service::NoteUploads(int count, Call::Clock::time_point now) {
  if (count >= peak_uploads_ ||
      now - peak_uploads_time_.load() >= kUploadPeakLifetime) {
    peak_uploads_ = count;
    peak_uploads_time_ = now;
  }
}

std::vector<std::shared_ptr<Call>> Service::OpenCalls() const {
  std::vector<std::shared_ptr<Call>> calls;
  const std::lock_guard lock(mutex_);
  calls.reserve(calls_.size());
  for (const auto& [address, call] : calls_) calls.push_back(call);
  return calls;
}

// The watchdog sleeps while the server is idle, and a burst of quick calls
// wakes it only once.
void Service::RunWatchdog(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (called_.wait(lock, stop, [this] {
    return had_recent_call_ || !calls_.empty();
  }) && !stop.stop_requested()) {
    had_recent_call_ = false;
    lock.unlock();
    std::this_thread::sleep_for(kWatchdogPeriod);
    std::vector<std::shared_ptr<Call>> calls = OpenCalls();
    const Call::Clock::time_point now = Call::Clock::now();
    for (const auto& call : calls) call->Tick(now);
    const bool any = !calls.empty();
    NoteUploads(
        static_cast<int>(std::ranges::count_if(calls, &Call::is_receiving)),
        now);
    ResizeQuota();
    if (watches_memory()) ShedUploads(std::move(calls));
    lock.lock();
    had_recent_call_ |= any;
  }
}

// gRPC's resource quota is the last defence against running out of memory.
// Beyond it, gRPC closes connections and cancels streams of its own choosing.
void Service::ResizeQuota() {
  const MemoryShares& shares = config_.memory;
  if (shares.process == 0) return;
  transport_quota_.Resize(shares.queue + shares.process +
                          (shares.solves - solve_memory_->used()) / 2);
}

// gRPC reports a request's size only once it holds all of it. So uploads are
// measured by the growth of the process, and the newer ones are aborted.
void Service::ShedUploads(std::vector<std::shared_ptr<Call>> calls) {
  const auto is_over = [&] {
    return ResidentBytes() > solve_memory_->used() + config_.memory.queue +
                                 config_.memory.process * 3 / 4;
  };
  if (calls.empty()) return;
  const bool alone = calls.size() == 1;
  if (!alone || calls[0] != lone_call_.lock()) {
    lone_call_ = alone ? calls[0] : nullptr;
    resident_before_lone_call_ = ResidentBytes();
  }
  if (!is_over()) return;
  ReturnFreeMemory();
  if (!is_over()) return;
  if (alone) {
    // The growth can be attributed to a call only when no other call is open.
    if (ResidentBytes() >
        resident_before_lone_call_ + max_request_bytes() * 9 / 8) {
      calls[0]->AbortReceiving(admission_.TooLarge("more than fits in memory"));
    }
    return;
  }
  std::erase_if(calls, [](const auto& call) { return !call->is_receiving(); });
  std::ranges::sort(calls, {}, &Call::arrival);
  for (size_t i = calls.size() == 1 ? 0 : 1; i < calls.size(); ++i) {
    calls[i]->AbortReceiving(BusyError());
  }
}

}  // namespace punctual::server
