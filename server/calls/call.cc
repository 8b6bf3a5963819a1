#include "server/calls/call.h"

#include <ctime>
#include <exception>
#include <new>
#include <utility>

#include "core/base/errors.h"
#include "server/calls/metadata.h"
#include "server/calls/status_details.h"
#include "server/engine/summary.h"

namespace punctual::server {
namespace {

using namespace std::chrono_literals;

constexpr auto kProgressInterval = 250ms;
// The limits of the express lane. Its time is CPU time, so that a busy machine
// does not make a job look large.
constexpr auto kMaxExpressTime = 20ms;
constexpr size_t kMaxExpressRequestBytes = size_t{256} << 10;

std::chrono::nanoseconds ThreadTime() {
  timespec time = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) +
         std::chrono::nanoseconds(time.tv_nsec);
}

v1::Progress::Phase EncodePhase(Progress::Phase phase) {
  switch (phase) {
    case Progress::Phase::kPreparing:
      return v1::Progress::PHASE_PREPARING;
    case Progress::Phase::kDiscretising:
      return v1::Progress::PHASE_DISCRETISING;
    case Progress::Phase::kSolving:
      return v1::Progress::PHASE_SOLVING;
    case Progress::Phase::kSearching:
      return v1::Progress::PHASE_SEARCHING;
    case Progress::Phase::kSimulating:
      return v1::Progress::PHASE_SIMULATING;
  }
  return v1::Progress::PHASE_UNSPECIFIED;
}

// Our code throws nothing, but the standard library may, and one request must
// not end the process.
absl::StatusOr<std::unique_ptr<Replies>> AnswerSafely(const Rpc& rpc,
                                                      RpcWork& work) try {
  return rpc.answer(work);
} catch (const std::bad_alloc&) {
  return absl::ResourceExhaustedError("the system ran out of memory");
} catch (const std::exception& error) {
  return absl::InternalError(error.what());
}

absl::Status Stalled(const Config& config, const std::string& what) {
  return absl::DeadlineExceededError(
      "the client took more than " +
      FormatNumber(std::chrono::duration<double>(config.stall_limit).count()) +
      " s to " + what);
}

}  // namespace

Call::Call(const Rpc& rpc, grpc::CallbackServerContext& context,
           CallRecord record, const Host& host)
    : rpc_(rpc),
      host_(host),
      deadline_(context.deadline()),
      context_(&context),
      record_(std::move(record)) {}

void Call::Start(absl::StatusOr<Admission::Slot> slot) {
  std::unique_lock lock(mutex_);
  if (!slot.ok()) return Fail(slot.status(), std::move(lock));
  if (finished_) return;
  slot_ = *std::move(slot);
  receiving_ = true;
  // No reaction runs until gRPC has been handed this object.
  StartRead(&request_);
}

void Call::OnReadDone(bool ok) {
  std::unique_lock lock(mutex_);
  receiving_ = false;
  if (!ok && *record_.reason == '\0') record_.reason = "unread";
  if (finished_) return request_.Clear();
  const size_t bytes = request_.Length();
  if (ok) {
    status_ = slot_->AddRequest(bytes);
  } else {
    status_ = context_->IsCancelled()
                  ? CancellationStatus()
                  : absl::CancelledError("no request was received");
  }
  if (!status_.ok()) return WriteOrFinish(std::move(lock));
  ticket_ = host_.pool.Submit(
      [self = shared_from_this()](const WorkerPool::Attempt& attempt) {
        return self->RunAttempt(attempt);
      },
      bytes <= kMaxExpressRequestBytes);
}

SolveSettings Call::SettingsFor(const WorkerPool::Attempt& attempt) {
  SolveSettings settings;
  settings.stop = stop_.get_token();
  settings.time_limit = host_.config.time_limit;
  settings.memory = attempt.memory;
  if (attempt.is_express) {
    settings.should_stop = [end = ThreadTime() + kMaxExpressTime] {
      return ThreadTime() > end;
    };
    return settings;
  }
  settings.threads = attempt.threads;
  phase_ = v1::Progress::PHASE_PREPARING;
  settings.on_progress = [this](const Progress& progress) {
    fraction_.store(progress.fraction, std::memory_order_relaxed);
    value_.store(progress.value.value_or(NAN), std::memory_order_relaxed);
    bound_.store(progress.bound.value_or(NAN), std::memory_order_relaxed);
    phase_.store(EncodePhase(progress.phase), std::memory_order_relaxed);
  };
  return settings;
}

bool Call::RunAttempt(const WorkerPool::Attempt& attempt) {
  const Clock::time_point start = Clock::now();
  const bool wanted =
      !stop_.stop_requested() && std::chrono::system_clock::now() < deadline_;
  RpcWork work = {request_, SettingsFor(attempt), start - arrival_};
  auto replies = wanted ? AnswerSafely(rpc_, work) : CancellationStatus();
  // A solve that was short of memory because of other calls is run again, since
  // it may have settled for a worse answer. So is one that the express lane
  // stopped.
  const bool again = wanted && (attempt.memory->shortage().least > 0 ||
                                absl::IsCancelled(replies.status()));

  std::unique_lock lock(mutex_);
  if (!work.problem.empty()) record_.problem = work.problem;
  if (again && status_.ok()) {
    phase_ = v1::Progress::PHASE_QUEUED;
    fraction_ = 0;
    value_ = bound_ = NAN;
    lock.unlock();
    return false;
  }
  if (wanted && !(again && attempt.is_express)) {
    record_.queue_time = work.queue_time;
    record_.solve_time = Clock::now() - start;
    record_.peak_bytes = attempt.memory->peak();
    if (work.ran_out_of_time) record_.reason = "time_limit";
  }
  ticket_.reset();
  status_.Update(replies.status());
  if (replies.ok()) replies_ = *std::move(replies);
  WriteOrFinish(std::move(lock));
  return true;
}

void Call::Tick(Clock::time_point now) {
  std::unique_lock lock(mutex_);
  const Clock::duration quiet = now - last_write_;
  if (quiet > host_.config.stall_limit && (writing_ || finished_)) {
    // The call is cancelled, since a status would queue behind the messages
    // that the client is not reading.
    status_.Update(Stalled(host_.config, "read a message"));
    record_.reason = "stalled";
    lock.unlock();
    const std::lock_guard context_lock(context_mutex_);
    if (context_ != nullptr) context_->TryCancel();
  } else if (quiet > host_.config.stall_limit && receiving_) {
    record_.reason = "stalled";
    Fail(Stalled(host_.config, "send its request"), std::move(lock));
  } else if (quiet >= kProgressInterval && ticket_.has_value()) {
    progress_due_ = true;
    WriteOrFinish(std::move(lock));
  }
}

void Call::Abort(const absl::Status& status) {
  Fail(status, std::unique_lock(mutex_));
}

void Call::AbortReceiving(const absl::Status& status) {
  std::unique_lock lock(mutex_);
  if (receiving_) Fail(status, std::move(lock));
}

void Call::OnWriteDone(bool ok) {
  std::unique_lock lock(mutex_);
  writing_ = false;
  response_.Clear();
  ok ? WriteOrFinish(std::move(lock))
     : Fail(CancellationStatus(), std::move(lock));
}

// gRPC also calls this when the call's deadline passes.
void Call::OnCancel() { Abort(CancellationStatus()); }

void Call::OnDone() {
  std::unique_lock context_lock(context_mutex_);
  std::unique_lock lock(mutex_);
  context_ = nullptr;
  context_lock.unlock();
  replies_.reset();
  record_.status = status_.code();
  if (absl::IsUnavailable(status_)) {
    record_.reason = status_ == StoppingError() ? "stopping" : "busy";
  }
  record_.time = Clock::now() - arrival_;
  lock.unlock();
  host_.on_done(*this, record_);
}

absl::Status Call::CancellationStatus() const {
  // The client's clock started first, so it may disconnect just before the
  // deadline passes here.
  return std::chrono::system_clock::now() + 10ms >= deadline_
             ? absl::DeadlineExceededError("the call's deadline passed")
             : absl::CancelledError(
                   "the client cancelled the call or disconnected");
}

void Call::Fail(const absl::Status& status, std::unique_lock<std::mutex> lock) {
  if (finished_) return;
  status_.Update(status);
  stop_.request_stop();
  if (ticket_.has_value() && host_.pool.Withdraw(*ticket_)) ticket_.reset();
  WriteOrFinish(std::move(lock));
}

void Call::WriteOrFinish(std::unique_lock<std::mutex> lock) {
  if (finished_) return;
  if (!ticket_.has_value()) {
    slot_.reset();
    if (!receiving_) request_.Clear();
  }
  if (writing_) return;
  writing_ = status_.ok() && PrepareWrite();
  finished_ = !ticket_.has_value() && (!writing_ || replies_->done());
  if (!writing_ && !finished_) return;
  last_write_ = Clock::now();
  // Buffering lets the messages of a small answer share a packet. The first
  // write carries the headers and is never buffered, since it would then never
  // complete.
  grpc::WriteOptions options;
  if (has_written_ && !ticket_.has_value()) options.set_buffer_hint();
  if (writing_ && !std::exchange(has_written_, true)) {
    AddHeaders(record_.id, *context_);
  }
  if (finished_) AddTrailers(record_.id, *context_);
  if (finished_ && absl::IsUnavailable(status_)) {
    // The queue of a server that is stopping says nothing about the next one.
    AddPushback(status_ == StoppingError() ? 0ns : host_.pool.delay(),
                *context_);
  }
  const bool writes = writing_;
  const bool finishes = finished_;
  const grpc::Status status = ToGrpc(status_);
  // gRPC may run reactions within these calls, so they are made unlocked. The
  // flags keep other threads from making another meanwhile.
  lock.unlock();
  if (writes && finishes) {
    StartWriteAndFinish(&response_, {}, status);
  } else if (writes) {
    StartWrite(&response_, options);
  } else {
    Finish(status);
  }
}

bool Call::PrepareWrite() {
  if (!ticket_.has_value()) {
    response_ = replies_->Next();
    return true;
  }
  if (!std::exchange(progress_due_, false)) return false;
  v1::Progress progress;
  progress.set_phase(phase_);
  progress.set_fraction(fraction_);
  if (const double value = value_; !std::isnan(value))
    progress.set_value(value);
  if (const double bound = bound_; !std::isnan(bound))
    progress.set_bound(bound);
  *progress.mutable_elapsed() = EncodeDuration(Clock::now() - arrival_);
  response_ = rpc_.encode_progress(progress);
  return true;
}

}  // namespace punctual::server
