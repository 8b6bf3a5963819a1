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

// punctual.v1.SolverService. It takes calls, keeps each alive until gRPC is
// done with it, and watches over them. Destroy it only after its gRPC server
// has shut down.
class Service {
 public:
  Service(const Config& config, Tokens tokens);
  ~Service();

  void AddRpcsTo(ByteService& service);

  // Refuses new calls, gives the open ones `grace`, and then ends them. False
  // if there were none.
  bool Drain(std::chrono::nanoseconds grace);

  const Tokens& tokens() const { return tokens_; }
  size_t most_request_bytes() const { return admission_.most_request_bytes(); }
  const grpc::ResourceQuota& transport_quota() const {
    return transport_quota_;
  }
  Load load() const;
  std::string MetricsText() const { return metrics_.Text(load()); }

  // Whether resident memory is held to the limit.
  bool watches_memory() const { return config_.memory.process > 0; }
  // Resident memory beyond what calls are charged for, and beyond what the
  // process needs at rest. Requests on their way in are most of it.
  size_t UnaccountedBytes() const;
  // How much of that the requests to this service may explain: the most that
  // those can hold which were on their way in the last second.
  size_t UploadAllowance() const;

 private:
  Call* Begin(const Rpc& rpc, grpc::CallbackServerContext& context);
  void Forget(Call& call, const CallRecord& record);
  std::vector<std::shared_ptr<Call>> OpenCalls() const;
  void Watch(const std::stop_token& stop);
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

  mutable std::mutex mutex_;
  std::condition_variable emptied_;
  std::condition_variable_any called_;
  // These two are guarded by mutex_.
  absl::flat_hash_map<Call*, std::shared_ptr<Call>> calls_;
  bool called_lately_ = false;

  // The most requests that were on their way at once lately, and when.
  std::atomic<int> peak_uploads_ = 0;
  std::atomic<Call::Clock::time_point> peak_uploads_time_ = {};

  // The watcher's own.
  std::weak_ptr<Call> lone_call_;
  size_t resident_before_lone_call_ = 0;
  std::jthread watcher_;  // Last, so that it ends first.
};

}  // namespace punctual::server
