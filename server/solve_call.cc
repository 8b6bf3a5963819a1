#include "server/solve_call.h"

#include <spdlog/spdlog.h>

#include <exception>
#include <new>
#include <utility>

#include "server/codec/dispatch.h"
#include "server/codec/summary.h"

namespace punctual::server {
namespace {

v1::Progress::Phase EncodePhase(Progress::Phase phase) {
  switch (phase) {
    case Progress::Phase::kPreparing:
      return v1::Progress::PHASE_PREPARING;
    case Progress::Phase::kDiscretising:
      return v1::Progress::PHASE_DISCRETISING;
    case Progress::Phase::kSolving:
      return v1::Progress::PHASE_SOLVING;
  }
  return v1::Progress::PHASE_UNSPECIFIED;
}

// Our code throws nothing, but the standard library may, and one request must
// not end the process.
absl::StatusOr<Answer> SolveWithoutThrowing(const v1::SolveRequest& request,
                                            SolveSettings settings) {
  try {
    return Solve(request, std::move(settings));
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the system ran out of memory");
  } catch (const std::exception& error) {
    return absl::InternalError(error.what());
  }
}

}  // namespace

SolveCall::SolveCall(const v1::SolveRequest& request, std::string peer,
                     SolveSettings settings, WorkerPool& pool,
                     std::function<void(SolveCall*)> on_done)
    : request_(request),
      problem_name_(ProblemName(request)),
      peer_(std::move(peer)),
      settings_(std::move(settings)),
      pool_(pool),
      on_done_(std::move(on_done)) {
  settings_.stop = stop_.get_token();
  settings_.on_progress = [this](const Progress& progress) {
    fraction_.store(progress.fraction, std::memory_order_relaxed);
    phase_.store(EncodePhase(progress.phase), std::memory_order_relaxed);
  };
}

void SolveCall::Start() {
  std::unique_lock lock(mutex_);
  ticket_ = pool_.Submit([self = shared_from_this()] { self->Solve(); });
  if (!ticket_.has_value()) {
    status_ = absl::UnavailableError(
        "the server is busy; try again, or try another replica");
  }
  Pump(std::move(lock));
}

void SolveCall::Solve() {
  const Clock::duration queue_time = Clock::now() - arrival_;
  phase_ = v1::Progress::PHASE_PREPARING;
  absl::StatusOr<Answer> answer = SolveWithoutThrowing(request_, settings_);

  std::unique_lock lock(mutex_);
  ticket_.reset();
  status_.Update(answer.status());
  if (answer.ok()) {
    *answer->summary.mutable_statistics()->mutable_queue_time() =
        EncodeDuration(queue_time);
    answer_ = *std::move(answer);
  }
  Pump(std::move(lock));
}

void SolveCall::SendProgress() {
  std::unique_lock lock(mutex_);
  progress_due_ = true;
  Pump(std::move(lock));
}

void SolveCall::OnWriteDone(bool ok) {
  if (!ok) OnCancel();
  std::unique_lock lock(mutex_);
  writing_ = false;
  Pump(std::move(lock));
}

// Also called when the call's deadline passes.
void SolveCall::OnCancel() {
  stop_.request_stop();
  std::unique_lock lock(mutex_);
  if (finished_) return;
  status_.Update(
      absl::CancelledError("the client left, or its deadline passed"));
  if (ticket_.has_value() && pool_.Withdraw(*ticket_)) ticket_.reset();
  Pump(std::move(lock));
}

void SolveCall::OnDone() { on_done_(this); }

void SolveCall::Log() const {
  const std::chrono::duration<double> elapsed = Clock::now() - arrival_;
  spdlog::log(
      absl::IsInternal(status_) ? spdlog::level::err : spdlog::level::info,
      "solve problem={} status={} seconds={:.3f} peak_bytes={} peer={}",
      problem_name_, absl::StatusCodeToString(status_.code()), elapsed.count(),
      settings_.memory->peak(), peer_);
}

void SolveCall::Pump(std::unique_lock<std::mutex> lock) {
  if (writing_ || finished_) return;
  // gRPC may run reactions within the two calls below, so they are made
  // unlocked. The flags keep other threads from making another meanwhile.
  if (status_.ok() && PrepareWrite()) {
    writing_ = true;
    lock.unlock();
    StartWrite(&response_);
  } else if (!ticket_.has_value()) {
    finished_ = true;
    answer_.reset();
    const grpc::Status status(static_cast<grpc::StatusCode>(status_.code()),
                              std::string(status_.message()));
    lock.unlock();
    Finish(status);
  }
}

bool SolveCall::PrepareWrite() {
  response_.Clear();
  if (!answer_.has_value()) {
    if (!std::exchange(progress_due_, false)) return false;
    EncodeProgress(*response_.mutable_progress());
  } else if (!std::exchange(summary_sent_, true)) {
    *response_.mutable_summary() = std::move(answer_->summary);
  } else {
    if (answer_->tables.done()) return false;
    answer_->tables.Next(*response_.mutable_chunk());
  }
  return true;
}

void SolveCall::EncodeProgress(v1::Progress& progress) const {
  progress.set_phase(phase_);
  progress.set_fraction(fraction_);
  *progress.mutable_elapsed() = EncodeDuration(Clock::now() - arrival_);
}

}  // namespace punctual::server
