#include "server/calls/auxiliary_service.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/base/errors.h"
#include "server/calls/metadata.h"
#include "server/calls/service.h"
#include "server/machine.h"

namespace punctual::server {
namespace {

constexpr std::chrono::milliseconds kMemoryCheckInterval(2);
// How much the process may grow while a request is being received.
constexpr size_t kMaxUnaccountedGrowth = size_t{4} << 20;

absl::Status TooManyCalls(const AuxiliaryRpc& rpc) {
  return absl::UnavailableError("the server has reached its limit of " +
                                std::to_string(rpc.max_open_calls) +
                                " open calls of " + rpc.path);
}

}  // namespace

AuxiliaryService::AuxiliaryService(const std::vector<AuxiliaryRpc>& rpcs,
                                   const Service& solver)
    : solver_(solver) {
  for (const AuxiliaryRpc& rpc : rpcs) methods_.push_back({rpc});
  if (!solver.watches_memory()) return;
  watchdog_ =
      std::jthread([this](const std::stop_token& stop) { RunWatchdog(stop); });
}

void AuxiliaryService::AddRpcsTo(ByteService& service) {
  for (Method& method : methods_) {
    service.AddRpc(method.rpc.path,
                   [this, &method](grpc::CallbackServerContext& context) {
                     return Begin(method, context);
                   });
  }
}

AuxiliaryCall* AuxiliaryService::Begin(Method& method,
                                       grpc::CallbackServerContext& context) {
  const AuxiliaryRpc& rpc = method.rpc;
  absl::Status admitted;
  if (rpc.tokens != nullptr) {
    admitted =
        rpc.tokens->Identify(HeaderOf(context, "authorization")).status();
  }
  std::unique_lock lock(mutex_);
  const uint64_t arrival = arrivals_++;
  const auto call =
      std::make_shared<AuxiliaryCall>(rpc, context, [this, &method, arrival] {
        const std::lock_guard done_lock(mutex_);
        method.calls.erase(arrival);
      });
  std::shared_ptr<AuxiliaryCall> oldest;
  if (admitted.ok() && method.calls.size() >= rpc.max_open_calls) {
    if (rpc.kind == AuxiliaryRpc::Kind::kWatch) {
      admitted = TooManyCalls(rpc);
    } else {
      oldest = method.calls.extract(method.calls.begin()).mapped().call;
    }
  }
  // No reaction runs until gRPC has been handed the call.
  call->Start(admitted);
  if (admitted.ok()) {
    method.calls.emplace(arrival, OpenCall{call});
    if (!std::exchange(had_recent_call_, true)) arrived_.notify_one();
  }
  lock.unlock();
  if (oldest != nullptr) oldest->Abort(TooManyCalls(rpc));
  return call.get();
}

void AuxiliaryService::RefreshWatches() {
  std::vector<std::shared_ptr<AuxiliaryCall>> calls;
  std::unique_lock lock(mutex_);
  for (const Method& method : methods_) {
    for (const auto& [arrival, open] : method.calls) calls.push_back(open.call);
  }
  lock.unlock();
  for (const auto& call : calls) call->Refresh();
}

// The watchdog sleeps while no request is being received.
void AuxiliaryService::RunWatchdog(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (arrived_.wait(lock, stop, [this] { return had_recent_call_; }) &&
         !stop.stop_requested()) {
    had_recent_call_ = false;
    lock.unlock();
    std::this_thread::sleep_for(kMemoryCheckInterval);
    const bool any_receiving = ShedLargeRequests();
    lock.lock();
    had_recent_call_ |= any_receiving;
  }
}

bool AuxiliaryService::ShedLargeRequests() {
  // The memory of the calls that were just ended goes back to the system, or
  // the next request could fill it without any visible growth.
  if (std::exchange(has_shed_, false)) ReturnFreeMemory();
  const size_t unaccounted = solver_.UnaccountedBytes();
  const size_t allowed = kMaxUnaccountedGrowth + solver_.UploadAllowance();
  bool any_receiving = false;
  std::vector<std::shared_ptr<AuxiliaryCall>> suspects;
  std::unique_lock lock(mutex_);
  for (Method& method : methods_) {
    for (auto& [arrival, open] : method.calls) {
      if (!open.call->is_receiving()) continue;
      any_receiving = true;
      open.least_unaccounted = std::min(open.least_unaccounted, unaccounted);
      if (unaccounted - open.least_unaccounted > allowed) {
        suspects.push_back(open.call);
      }
    }
  }
  lock.unlock();
  for (const auto& call : suspects) {
    call->Abort(absl::ResourceExhaustedError(
        "memory ran short while the request was being received; the limit on "
        "its size is " +
        FormatBytes(AuxiliaryCall::kMaxSerialisedBytes)));
  }
  has_shed_ = !suspects.empty();
  return any_receiving;
}

}  // namespace punctual::server
