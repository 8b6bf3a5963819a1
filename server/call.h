#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "punctual/v1/progress.pb.h"
#include "server/worker_pool.h"

namespace punctual::server {

// One call, from its arrival to its end.
//
//   queued -> working -> streaming -> finished
//
// Any state can end in an error instead. A worker is held only while working;
// messages are encoded one by one as earlier writes complete, so a slow client
// sets the pace. gRPC owns the request until the call is finished, so a call
// that is cancelled while working waits for the solver to notice.
//
// Three kinds of thread come here: gRPC's, a worker, and the one that sends
// progress. Each changes the state under the lock and then calls Pump, which
// starts the next write or finishes. Owners share the object, and the one that
// stands for gRPC lets go in `on_done`. What depends on the RPC is in
// rpc_calls.h.
class Call : public std::enable_shared_from_this<Call> {
 public:
  struct Setup {
    std::string peer;
    SolveSettings settings;  // What the server allows.
    WorkerPool& pool;
    std::function<void(Call*)> on_done;
  };

  virtual ~Call() = default;

  // Joins the queue, or refuses the call if that is full.
  void Start();

  // Sends a progress message, unless the answer is ready or a write is pending.
  void SendProgress();

  // Writes the call's line to the log. Only once it is done.
  void Log() const;

 protected:
  using Clock = std::chrono::steady_clock;

  Call(const char* rpc, std::string problem, Setup setup);

  // gRPC's reactions.
  void WriteDone(bool ok);
  void Cancelled();
  void Done() { setup_.on_done(this); }

  // On a worker, unlocked: makes the answer, and keeps it.
  virtual absl::Status Work(const SolveSettings& settings,
                            Clock::duration queue_time) = 0;

  // Locked. These two replace the message to be written. False: there is no
  // more.
  virtual v1::Progress& PrepareProgress() = 0;
  virtual bool PrepareAnswer() = 0;
  virtual void DropAnswer() = 0;

  // Unlocked.
  virtual void Write() = 0;
  virtual void End(const absl::Status& status) = 0;

 private:
  void Run();
  void Pump(std::unique_lock<std::mutex> lock);
  bool PrepareWrite();

  const char* const rpc_;
  const std::string problem_;
  Setup setup_;
  const Clock::time_point arrival_ = Clock::now();
  std::stop_source stop_;
  std::atomic<v1::Progress::Phase> phase_ = v1::Progress::PHASE_QUEUED;
  std::atomic<double> fraction_ = 0;

  std::mutex mutex_;                          // Guards the rest.
  std::optional<WorkerPool::Ticket> ticket_;  // While queued or working.
  absl::Status status_;
  bool progress_due_ = false;
  bool writing_ = false;
  bool finished_ = false;
};

}  // namespace punctual::server
