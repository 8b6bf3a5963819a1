// The state machine of one call to the solver service.

#pragma once

#include <grpcpp/server_context.h>

#include <atomic>
#include <chrono>
#include <cmath>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>

#include "server/calls/byte_service.h"
#include "server/calls/rpcs.h"
#include "server/config.h"
#include "server/monitoring/call_record.h"
#include "server/queue/admission.h"
#include "server/queue/worker_pool.h"

namespace punctual::server {

// One call, from the arrival of its headers to its end.
//
//   receiving -> queued <-> working -> streaming -> finished
//
// Any state can end in an error instead. Nothing is sent before the call is
// queued, so gRPC's client can retry a refusal by itself. A worker is held only
// while working. Messages are encoded one by one as earlier writes complete, so
// a slow client sets the pace.
//
// Three kinds of thread enter a Call: gRPC's, a worker, and the service's
// watchdog. Each changes the state under the lock and then calls WriteOrFinish.
// The object has shared owners, and the service holds a reference for gRPC
// until `on_done`.
class Call final : public ByteReactor,
                   public std::enable_shared_from_this<Call> {
 public:
  using Clock = std::chrono::steady_clock;

  // What all calls of a service share. It must outlive them.
  struct Host {
    const Config& config;
    Admission& admission;
    WorkerPool& pool;
    std::function<void(Call&, const CallRecord&)> on_done;
  };

  Call(const Rpc& rpc, grpc::CallbackServerContext& context, CallRecord record,
       const Host& host);

  // Starts to read the request, or refuses the call unread if `slot` is an
  // error.
  void Start(absl::StatusOr<Admission::Slot> slot);

  // Sends progress when it is due, and ends a call whose client has stalled.
  void Tick(Clock::time_point now);

  // Ends the call with this error. A running solve is cancelled first.
  void Abort(const absl::Status& status);

  // Aborts the call only if its request is still being received.
  void AbortReceiving(const absl::Status& status);

  bool is_receiving() const { return receiving_; }
  Clock::time_point arrival() const { return arrival_; }

 private:
  void OnReadDone(bool ok) override;
  void OnWriteDone(bool ok) override;
  void OnCancel() override;
  void OnDone() override;

  // Runs on a worker. Returns false if the call must be run again.
  bool RunAttempt(const WorkerPool::Attempt& attempt);
  SolveSettings SettingsFor(const WorkerPool::Attempt& attempt);
  absl::Status CancellationStatus() const;
  void Fail(const absl::Status& status, std::unique_lock<std::mutex> lock);
  // Starts the next write or finishes the call, if either is due. It may
  // release `lock` to do so.
  void WriteOrFinish(std::unique_lock<std::mutex> lock);
  // Puts the next message into `response_`. Returns false if none is due.
  bool PrepareWrite();

  const Rpc& rpc_;
  const Host& host_;
  const Clock::time_point arrival_ = Clock::now();
  const std::chrono::system_clock::time_point deadline_;
  std::stop_source stop_;
  std::atomic<v1::Progress::Phase> phase_ = v1::Progress::PHASE_QUEUED;
  std::atomic<double> fraction_ = 0;  // Of the phase, from 0 to 1.
  // The value and the bound of the best plan so far, or NaN if there is none.
  std::atomic<double> value_ = NAN;
  std::atomic<double> bound_ = NAN;
  // gRPC writes it while the call is receiving, and then a worker reads it.
  grpc::ByteBuffer request_;

  // Keeps gRPC from destroying the context while it is being cancelled, which
  // may run reactions on the same thread.
  std::recursive_mutex context_mutex_;
  // Null once the call is done. It changes only under both locks.
  grpc::CallbackServerContext* context_;

  std::mutex mutex_;  // Guards the members below.
  std::atomic<bool> receiving_ = false;
  std::optional<Admission::Slot> slot_;  // Held until the work is over.
  // Set while the call is queued or working.
  std::optional<WorkerPool::Ticket> ticket_;
  std::unique_ptr<Replies> replies_;
  grpc::ByteBuffer response_;
  CallRecord record_;
  absl::Status status_;
  // When the last write started, or the call was finished.
  Clock::time_point last_write_ = arrival_;
  bool progress_due_ = false;
  bool has_written_ = false;
  bool writing_ = false;
  bool finished_ = false;
};

}  // namespace punctual::server
