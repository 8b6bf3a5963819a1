#include "server/calls/auxiliary_call.h"

#include <utility>

#include "core/base/errors.h"
#include "server/calls/status_details.h"

namespace punctual::server {

void AuxiliaryCall::Start(const absl::Status& admitted) {
  self_ = shared_from_this();
  admitted.ok() ? StartRead(&incoming_) : Abort(admitted);
}

void AuxiliaryCall::Refresh() {
  std::unique_lock lock(mutex_);
  if (rpc_.kind != AuxiliaryRpc::Kind::kWatch || !request_.has_value()) return;
  answer_due_ = true;
  Pump(std::move(lock));
}

void AuxiliaryCall::Abort(const absl::Status& status) {
  std::unique_lock lock(mutex_);
  if (!ending_.has_value()) ending_ = status;
  if (!writing_) return Pump(std::move(lock));
  // A status would queue behind what the client does not read.
  lock.unlock();
  const std::lock_guard context_lock(context_mutex_);
  if (context_ != nullptr) context_->TryCancel();
}

void AuxiliaryCall::OnReadDone(bool ok) {
  std::unique_lock lock(mutex_);
  if (!ok) receiving_ = false;
  if (ending_.has_value()) return incoming_.Clear();
  if (ok) {
    if (const absl::Status taken = TakeRequest(); !taken.ok()) ending_ = taken;
  } else if (rpc_.kind == AuxiliaryRpc::Kind::kExchange) {
    ending_ = absl::OkStatus();
  } else if (!request_.has_value()) {
    ending_ = absl::InvalidArgumentError("no request came");
  }
  incoming_.Clear();
  // A watch reads on to the end of its input, since gRPC would otherwise hold
  // whatever else the client sends for as long as the watch lasts.
  const bool reads_on =
      ok && !ending_.has_value() && rpc_.kind == AuxiliaryRpc::Kind::kWatch;
  Pump(std::move(lock));
  if (reads_on) StartRead(&incoming_);
}

absl::Status AuxiliaryCall::TakeRequest() {
  if (incoming_.Length() > kMaxBytesOfRequest) {
    return absl::ResourceExhaustedError(
        "the request has " + FormatBytes(incoming_.Length()) +
        " and the limit is " + FormatBytes(kMaxBytesOfRequest));
  }
  if (request_.has_value() && rpc_.kind != AuxiliaryRpc::Kind::kExchange) {
    return absl::InvalidArgumentError("this call takes only one request");
  }
  grpc::Slice bytes;
  if (!incoming_.DumpToSingleSlice(&bytes).ok()) {
    return absl::InvalidArgumentError("the request cannot be read");
  }
  request_.emplace(bytes.begin(), bytes.end());
  answer_due_ = true;
  return absl::OkStatus();
}

void AuxiliaryCall::OnWriteDone(bool ok) {
  std::unique_lock lock(mutex_);
  writing_ = false;
  outgoing_.Clear();
  if (!ok && !ending_.has_value()) ending_ = absl::CancelledError();
  const bool reads_on =
      !ending_.has_value() && rpc_.kind == AuxiliaryRpc::Kind::kExchange;
  Pump(std::move(lock));
  if (reads_on) StartRead(&incoming_);
}

void AuxiliaryCall::OnCancel() {
  std::unique_lock lock(mutex_);
  if (!ending_.has_value()) ending_ = absl::CancelledError();
  Pump(std::move(lock));
}

void AuxiliaryCall::OnDone() {
  const std::shared_ptr<AuxiliaryCall> until_return = std::move(self_);
  {
    const std::lock_guard context_lock(context_mutex_);
    context_ = nullptr;
  }
  on_done_();
}

void AuxiliaryCall::Pump(std::unique_lock<std::mutex> lock) {
  if (finished_ || writing_) return;
  writing_ = !ending_.has_value() && PrepareWrite();
  finished_ = ending_.has_value();
  const bool writes = writing_;
  const std::optional<absl::Status> ending = ending_;
  // gRPC may run reactions within these calls, so they are made unlocked.
  lock.unlock();
  if (writes && ending.has_value()) {
    StartWriteAndFinish(&outgoing_, {}, ToGrpc(*ending));
  } else if (writes) {
    StartWrite(&outgoing_);
  } else if (ending.has_value()) {
    Finish(ToGrpc(*ending));
  }
}

bool AuxiliaryCall::PrepareWrite() {
  if (!std::exchange(answer_due_, false)) return false;
  const absl::StatusOr<std::string> answer = rpc_.answer(*request_);
  if (!answer.ok() || rpc_.kind == AuxiliaryRpc::Kind::kUnary) {
    ending_ = answer.status();
  }
  if (!answer.ok() || last_answer_ == *answer) return false;
  if (rpc_.kind == AuxiliaryRpc::Kind::kWatch) last_answer_ = *answer;
  const grpc::Slice bytes(*answer);
  outgoing_ = grpc::ByteBuffer(&bytes, 1);
  return true;
}

}  // namespace punctual::server
