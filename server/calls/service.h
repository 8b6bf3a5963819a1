// The implementation of punctual.v1.SolverService.

#pragma once

#include <grpcpp/resource_quota.h>

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "server/calls/byte_service.h"
#include "server/calls/call.h"
#include "server/config.h"
#include "server/monitoring/metrics.h"
#include "server/queue/admission.h"
#include "server/queue/worker_pool.h"
#include "server/security/tokens.h"

namespace punctual::server {

// Authenticates and admits calls, and keeps each alive until gRPC is done with
// it. A watchdog thread sends their progress, ends those that stall, and sheds
// uploads when memory is short. An upload is a request that is still being
// received.
//
// Destroy the service only after its gRPC server has shut down.
class Service {
 public:
  Service(const Config& config, Tokens tokens);
  ~Service();

  void AddRpcsTo(ByteService& service);

  // Refuses new calls, gives the open ones `grace` to finish, and then aborts
  // them. Returns false if no call was open.
  bool Drain(std::chrono::nanoseconds grace);

  const Tokens& tokens() const { return tokens_; }
  size_t max_request_bytes() const { return admission_.max_request_bytes(); }
  const grpc::ResourceQuota& transport_quota() const {
    return transport_quota_;
  }
  Load load() const;
  std::string MetricsText() const { return metrics_.Text(load()); }

  // Whether the resident memory of the process is monitored and limited.
  bool watches_memory() const { return config_.memory.process > 0; }
  // The resident memory beyond what calls are charged for and what the idle
  // process needs. Most of it is uploads.
  size_t UnaccountedBytes() const;
  // How much of UnaccountedBytes() the uploads to this service can explain:
  // their peak number in the last second, times the largest request size.
  size_t UploadAllowance() const;

 private:
  Call* Begin(const Rpc& rpc, grpc::CallbackServerContext& context);
  void OnCallDone(Call& call, const CallRecord& record);
  std::vector<std::shared_ptr<Call>> OpenCalls() const;
  void RunWatchdog(const std::stop_token& stop);
  void ResizeQuota();
  void NoteUploads(int count, Call::Clock::time_point now);
  void ShedUploads(std::vector<std::shared_ptr<Call>> calls);

  const Config config_;
  const Tokens tokens_;
  const std::shared_ptr<MemoryBudget> solve_memory_;
  const std::shared_ptr<MemoryBudget> queue_memory_;
  grpc::ResourceQuota transport_quota_;
  Metrics metrics_;
  Admission admission_;
  WorkerPool pool_;
  const Call::Host host_;

  mutable std::mutex mutex_;  // Guards `calls_` and `had_recent_call_`.
  std::condition_variable emptied_;
  std::condition_variable_any called_;
  absl::flat_hash_map<Call*, std::shared_ptr<Call>> calls_;
  bool had_recent_call_ = false;

  // The recent peak in the number of concurrent uploads, and its time.
  std::atomic<int> peak_uploads_ = 0;
  std::atomic<Call::Clock::time_point> peak_uploads_time_ = {};

  // The call that is open alone, if any, and the resident memory when it was
  // first seen alone. Only the watchdog uses them.
  std::weak_ptr<Call> lone_call_;
  size_t resident_before_lone_call_ = 0;
  std::jthread watchdog_;  // Declared last, so that it is joined first.
};

}  // namespace punctual::server
