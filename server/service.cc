#include "server/service.h"

#include <chrono>
#include <utility>
#include <vector>

#include "server/rpc_calls.h"

namespace punctual::server {
namespace {

constexpr std::chrono::milliseconds kProgressInterval(250);

}  // namespace

Service::Service(const Config& config)
    : workers_(config.workers),
      log_calls_(config.log_calls),
      memory_(std::make_shared<MemoryBudget>(config.memory_limit)),
      pool_(config.workers, config.queue_limit),
      progress_thread_(
          [this](const std::stop_token& stop) { SendProgress(stop); }) {}

Service::~Service() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return calls_.empty(); });
}

template <typename RpcCall, typename Request>
RpcCall* Service::Begin(const grpc::CallbackServerContext& context,
                        const Request& request) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(memory_->limit(), memory_);
  settings.threads = workers_;
  const auto call = std::make_shared<RpcCall>(
      request, Call::Setup{context.peer(), std::move(settings), pool_,
                           [this](Call* done) { Forget(done); }});
  call->Start();
  // gRPC calls no reaction before this function returns.
  const std::lock_guard lock(mutex_);
  calls_.emplace(call.get(), call);
  return call.get();
}

grpc::ServerWriteReactor<v1::SolveResponse>* Service::Solve(
    grpc::CallbackServerContext* context, const v1::SolveRequest* request) {
  return Begin<SolveCall>(*context, *request);
}

grpc::ServerWriteReactor<v1::EvaluateResponse>* Service::Evaluate(
    grpc::CallbackServerContext* context, const v1::EvaluateRequest* request) {
  return Begin<EvaluateCall>(*context, *request);
}

size_t Service::open_calls() const {
  const std::lock_guard lock(mutex_);
  return calls_.size();
}

void Service::Forget(Call* call) {
  const std::shared_ptr<Call> until_unlocked = call->shared_from_this();
  if (log_calls_) call->Log();
  const std::lock_guard lock(mutex_);
  calls_.erase(call);
  if (calls_.empty()) changed_.notify_all();
}

void Service::SendProgress(const std::stop_token& stop) {
  std::mutex unshared;
  std::condition_variable_any timer;
  std::unique_lock timer_lock(unshared);
  while (!timer.wait_for(timer_lock, stop, kProgressInterval,
                         [&] { return stop.stop_requested(); })) {
    std::vector<std::shared_ptr<Call>> calls;
    {
      const std::lock_guard lock(mutex_);
      for (const auto& [address, call] : calls_) calls.push_back(call);
    }
    for (const auto& call : calls) call->SendProgress();
  }
}

}  // namespace punctual::server
