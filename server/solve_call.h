#pragma once

#include <grpcpp/support/server_callback.h>

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>

#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"
#include "server/codec/answer.h"
#include "server/worker_pool.h"

namespace punctual::server {

// One call to Solve, from its arrival to its end.
//
//   queued -> solving -> streaming -> finished
//
// Any state can end in an error instead. A worker is held only while solving;
// chunks are encoded one by one as earlier writes complete, so a slow client
// sets the pace. gRPC owns the request until the call is finished, so a call
// that is cancelled while solving waits for the solver to notice.
//
// Three kinds of thread come here: gRPC's, a worker, and the one that sends
// progress. Each changes the state under the lock and then calls Pump, which
// starts the next write or finishes. Owners share the object, and the one that
// stands for gRPC lets go in `on_done`.
class SolveCall final : public grpc::ServerWriteReactor<v1::SolveResponse>,
                        public std::enable_shared_from_this<SolveCall> {
 public:
  // `settings` holds what the server allows a solve.
  SolveCall(const v1::SolveRequest& request, std::string peer,
            SolveSettings settings, WorkerPool& pool,
            std::function<void(SolveCall*)> on_done);

  // Joins the queue, or refuses the call if that is full.
  void Start();

  // Sends a progress message, unless the answer is ready or a write is pending.
  void SendProgress();

  // Writes the call's line to the log. Only once it is done.
  void Log() const;

  void OnWriteDone(bool ok) override;
  void OnCancel() override;
  void OnDone() override;

 private:
  using Clock = std::chrono::steady_clock;

  void Solve();
  void Pump(std::unique_lock<std::mutex> lock);
  // Fills `response_`. False if there is nothing to send now.
  bool PrepareWrite();
  void EncodeProgress(v1::Progress& progress) const;

  const v1::SolveRequest& request_;
  const std::string problem_name_;
  const std::string peer_;
  const Clock::time_point arrival_ = Clock::now();
  SolveSettings settings_;
  WorkerPool& pool_;
  const std::function<void(SolveCall*)> on_done_;
  std::stop_source stop_;
  std::atomic<v1::Progress::Phase> phase_ = v1::Progress::PHASE_QUEUED;
  std::atomic<double> fraction_ = 0;

  std::mutex mutex_;                          // Guards the rest.
  std::optional<WorkerPool::Ticket> ticket_;  // While queued or solving.
  std::optional<Answer> answer_;
  absl::Status status_;
  bool progress_due_ = false;
  bool summary_sent_ = false;
  bool writing_ = false;
  bool finished_ = false;
  v1::SolveResponse response_;
};

}  // namespace punctual::server
