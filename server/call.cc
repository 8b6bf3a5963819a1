#include "server/call.h"

#include <spdlog/spdlog.h>

#include <exception>
#include <new>
#include <utility>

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
    case Progress::Phase::kSearching:
      return v1::Progress::PHASE_SEARCHING;
    case Progress::Phase::kSimulating:
      return v1::Progress::PHASE_SIMULATING;
  }
  return v1::Progress::PHASE_UNSPECIFIED;
}

}  // namespace

Call::Call(const char* rpc, std::string problem, Setup setup)
    : rpc_(rpc), problem_(std::move(problem)), setup_(std::move(setup)) {
  setup_.settings.stop = stop_.get_token();
  setup_.settings.on_progress = [this](const Progress& progress) {
    fraction_.store(progress.fraction, std::memory_order_relaxed);
    phase_.store(EncodePhase(progress.phase), std::memory_order_relaxed);
  };
}

void Call::Start() {
  std::unique_lock lock(mutex_);
  ticket_ = setup_.pool.Submit([self = shared_from_this()] { self->Run(); });
  if (!ticket_.has_value()) {
    status_ = absl::UnavailableError(
        "the server is busy; try again, or try another replica");
  }
  Pump(std::move(lock));
}

void Call::Run() {
  phase_ = v1::Progress::PHASE_PREPARING;
  absl::Status status;
  // Our code throws nothing, but the standard library may, and one request must
  // not end the process.
  try {
    status = Work(setup_.settings, Clock::now() - arrival_);
  } catch (const std::bad_alloc&) {
    status = absl::ResourceExhaustedError("the system ran out of memory");
  } catch (const std::exception& error) {
    status = absl::InternalError(error.what());
  }
  std::unique_lock lock(mutex_);
  ticket_.reset();
  status_.Update(status);
  Pump(std::move(lock));
}

void Call::SendProgress() {
  std::unique_lock lock(mutex_);
  progress_due_ = true;
  Pump(std::move(lock));
}

void Call::WriteDone(bool ok) {
  if (!ok) Cancelled();
  std::unique_lock lock(mutex_);
  writing_ = false;
  Pump(std::move(lock));
}

// Also called when the call's deadline passes.
void Call::Cancelled() {
  stop_.request_stop();
  std::unique_lock lock(mutex_);
  if (finished_) return;
  status_.Update(
      absl::CancelledError("the client left, or its deadline passed"));
  if (ticket_.has_value() && setup_.pool.Withdraw(*ticket_)) ticket_.reset();
  Pump(std::move(lock));
}

void Call::Log() const {
  const std::chrono::duration<double> elapsed = Clock::now() - arrival_;
  spdlog::log(
      absl::IsInternal(status_) ? spdlog::level::err : spdlog::level::info,
      "{} problem={} status={} seconds={:.3f} peak_bytes={} peer={}", rpc_,
      problem_, absl::StatusCodeToString(status_.code()), elapsed.count(),
      setup_.settings.memory->peak(), setup_.peer);
}

void Call::Pump(std::unique_lock<std::mutex> lock) {
  if (writing_ || finished_) return;
  // gRPC may run reactions within the two calls below, so they are made
  // unlocked. The flags keep other threads from making another meanwhile.
  if (status_.ok() && PrepareWrite()) {
    writing_ = true;
    lock.unlock();
    Write();
  } else if (!ticket_.has_value()) {
    finished_ = true;
    DropAnswer();
    lock.unlock();
    End(status_);
  }
}

bool Call::PrepareWrite() {
  if (!ticket_.has_value()) return PrepareAnswer();
  if (!std::exchange(progress_due_, false)) return false;
  v1::Progress& progress = PrepareProgress();
  progress.set_phase(phase_);
  progress.set_fraction(fraction_);
  *progress.mutable_elapsed() = EncodeDuration(Clock::now() - arrival_);
  return true;
}

}  // namespace punctual::server
