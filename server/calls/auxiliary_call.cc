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
  WriteOrFinish(std::move(lock));
}

void AuxiliaryCall::Abort(const absl::Status& status) {
  std::unique_lock lock(mutex_);
  if (!final_status_.has_value()) final_status_ = status;
  if (!writing_) return WriteOrFinish(std::move(lock));
  // The call is cancelled, since a status would queue behind the messages that
  // the client is not reading.
  lock.unlock();
  const std::lock_guard context_lock(context_mutex_);
  if (context_ != nullptr) context_->TryCancel();
}

void AuxiliaryCall::OnReadDone(bool ok) {
  std::unique_lock lock(mutex_);
  if (!ok) receiving_ = false;
  if (final_status_.has_value()) return incoming_.Clear();
  if (ok) {
    if (const absl::Status taken = TakeRequest(); !taken.ok())
      final_status_ = taken;
  } else if (rpc_.kind == AuxiliaryRpc::Kind::kBidiStream) {
    final_status_ = absl::OkStatus();
  } else if (!request_.has_value()) {
    final_status_ = absl::InvalidArgumentError("no request was received");
  }
  incoming_.Clear();
  // A watch reads on to the end of its input, since gRPC would otherwise hold
  // whatever else the client sends for as long as the watch lasts.
  const bool reads_on = ok && !final_status_.has_value() &&
                        rpc_.kind == AuxiliaryRpc::Kind::kWatch;
  WriteOrFinish(std::move(lock));
  if (reads_on) StartRead(&incoming_);
}

absl::Status AuxiliaryCall::TakeRequest() {
  if (incoming_.Length() > kMaxSerialisedBytes) {
    return absl::ResourceExhaustedError(
        "the request has " + FormatBytes(incoming_.Length()) +
        " and the limit is " + FormatBytes(kMaxSerialisedBytes));
  }
  if (request_.has_value() && rpc_.kind != AuxiliaryRpc::Kind::kBidiStream) {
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
  if (!ok && !final_status_.has_value()) final_status_ = absl::CancelledError();
  const bool reads_on = !final_status_.has_value() &&
                        rpc_.kind == AuxiliaryRpc::Kind::kBidiStream;
  WriteOrFinish(std::move(lock));
  if (reads_on) StartRead(&incoming_);
}

void AuxiliaryCall::OnCancel() {
  std::unique_lock lock(mutex_);
  if (!final_status_.has_value()) final_status_ = absl::CancelledError();
  WriteOrFinish(std::move(lock));
}

void AuxiliaryCall::OnDone() {
  const std::shared_ptr<AuxiliaryCall> keep_alive = std::move(self_);
  {
    const std::lock_guard context_lock(context_mutex_);
    context_ = nullptr;
  }
  on_done_();
}

void AuxiliaryCall::WriteOrFinish(std::unique_lock<std::mutex> lock) {
  if (finished_ || writing_) return;
  writing_ = !final_status_.has_value() && PrepareWrite();
  finished_ = final_status_.has_value();
  const bool writes = writing_;
  const std::optional<absl::Status> final_status = final_status_;
  // gRPC may run reactions within these calls, so they are made unlocked.
  lock.unlock();
  if (writes && final_status.has_value()) {
    StartWriteAndFinish(&outgoing_, {}, ToGrpc(*final_status));
  } else if (writes) {
    StartWrite(&outgoing_);
  } else if (final_status.has_value()) {
    Finish(ToGrpc(*final_status));
  }
}

bool AuxiliaryCall::PrepareWrite() {
  if (!std::exchange(answer_due_, false)) return false;
  const absl::StatusOr<std::string> answer = rpc_.answer(*request_);
  if (!answer.ok() || rpc_.kind == AuxiliaryRpc::Kind::kUnary) {
    final_status_ = answer.status();
  }
  if (!answer.ok() || last_answer_ == *answer) return false;
  if (rpc_.kind == AuxiliaryRpc::Kind::kWatch) last_answer_ = *answer;
  const grpc::Slice bytes(*answer);
  outgoing_ = grpc::ByteBuffer(&bytes, 1);
  return true;
}

}  // namespace punctual::server
