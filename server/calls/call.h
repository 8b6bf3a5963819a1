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
// queued, so a client may retry a refusal unseen. A worker is held only while
// working; messages are encoded one by one as earlier writes complete, so a
// slow client sets the pace.
//
// Three kinds of thread come here: gRPC's, a worker, and the one that ticks.
// Each changes the state under the lock and then calls Pump, which starts the
// next write or finishes. Owners share the object, and the one that stands for
// gRPC lets go in `on_done`.
class Call final : public ByteReactor,
                   public std::enable_shared_from_this<Call> {
 public:
  using Clock = std::chrono::steady_clock;

  // What all calls of a service share. It outlives them.
  struct Host {
    const Config& config;
    Admission& admission;
    WorkerPool& pool;
    std::function<void(Call&, const CallRecord&)> on_done;
  };

  Call(const Rpc& rpc, grpc::CallbackServerContext& context, CallRecord record,
       const Host& host);

  // Reads the request, or else refuses the call unread.
  void Start(absl::StatusOr<Admission::Pass> pass);

  // Sends progress when it is due, and ends a call whose client has stalled.
  void Tick(Clock::time_point now);

  // Ends the call with this error, as soon as any solve has noticed.
  void Abort(const absl::Status& status);

  // As Abort, but only if the call's request is still being received.
  void AbortReceiving(const absl::Status& status);

  bool is_receiving() const { return receiving_; }
  Clock::time_point arrival() const { return arrival_; }

 private:
  void OnReadDone(bool ok) override;
  void OnWriteDone(bool ok) override;
  void OnCancel() override;
  void OnDone() override;

  bool TakeTurn(const WorkerPool::Turn& turn);
  SolveSettings SettingsFor(const WorkerPool::Turn& turn);
  absl::Status ClientLeft() const;
  void Fail(const absl::Status& status, std::unique_lock<std::mutex> lock);
  void Pump(std::unique_lock<std::mutex> lock);
  bool PrepareWrite();

  const Rpc& rpc_;
  const Host& host_;
  const Clock::time_point arrival_ = Clock::now();
  const std::chrono::system_clock::time_point deadline_;
  std::stop_source stop_;
  std::atomic<v1::Progress::Phase> phase_ = v1::Progress::PHASE_QUEUED;
  std::atomic<double> fraction_ = 0;
  // Of the best plan so far. NaN is none.
  std::atomic<double> value_ = NAN;
  std::atomic<double> bound_ = NAN;
  grpc::ByteBuffer
      request_;  // gRPC's while receiving, and a worker's during a turn.

  // Keeps gRPC from destroying the context while it is being cancelled, which
  // may run reactions on the same thread.
  std::recursive_mutex context_mutex_;
  grpc::CallbackServerContext*
      context_;  // Null once done; changed under both locks.

  std::mutex mutex_;  // Guards the rest.
  std::atomic<bool> receiving_ = false;
  std::optional<Admission::Pass> pass_;       // Until the work is over.
  std::optional<WorkerPool::Ticket> ticket_;  // While queued or working.
  std::unique_ptr<Replies> replies_;
  grpc::ByteBuffer response_;
  CallRecord record_;
  absl::Status status_;
  Clock::time_point last_write_ = arrival_;  // Or the finish.
  bool progress_due_ = false;
  bool has_written_ = false;
  bool writing_ = false;
  bool finished_ = false;
};

}  // namespace punctual::server
