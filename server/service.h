#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>

#include "absl/container/flat_hash_map.h"
#include "core/base/memory_budget.h"
#include "punctual/v1/service.grpc.pb.h"
#include "server/call.h"
#include "server/config.h"
#include "server/worker_pool.h"

namespace punctual::server {

// Takes calls, keeps each alive until gRPC is done with it, and has them send
// progress. Destroy it only after its gRPC server has shut down.
class Service final : public v1::SolverService::CallbackService {
 public:
  explicit Service(const Config& config);
  ~Service() override;

  grpc::ServerWriteReactor<v1::SolveResponse>* Solve(
      grpc::CallbackServerContext* context,
      const v1::SolveRequest* request) override;

  grpc::ServerWriteReactor<v1::EvaluateResponse>* Evaluate(
      grpc::CallbackServerContext* context,
      const v1::EvaluateRequest* request) override;

  size_t open_calls() const;
  size_t memory_in_use() const { return memory_->used(); }

 private:
  template <typename RpcCall, typename Request>
  RpcCall* Begin(const grpc::CallbackServerContext& context,
                 const Request& request);
  void Forget(Call* call);
  void SendProgress(const std::stop_token& stop);

  const int workers_;
  const bool log_calls_;
  const std::shared_ptr<MemoryBudget> memory_;
  WorkerPool pool_;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  // Guarded by mutex_.
  absl::flat_hash_map<Call*, std::shared_ptr<Call>> calls_;
  std::jthread progress_thread_;  // Last, so that it ends first.
};

}  // namespace punctual::server
