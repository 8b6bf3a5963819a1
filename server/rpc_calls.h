// The calls of each RPC.

#pragma once

#include <grpcpp/support/server_callback.h>

#include <optional>
#include <utility>

#include "punctual/v1/service.pb.h"
#include "server/call.h"
#include "server/codec/answer.h"

namespace punctual::server {

// Joins a call to gRPC.
template <typename Response>
class StreamingCall : public Call, public grpc::ServerWriteReactor<Response> {
 public:
  void OnWriteDone(bool ok) final { WriteDone(ok); }
  void OnCancel() final { Cancelled(); }
  void OnDone() final { Done(); }

 protected:
  using Call::Call;

  Response& NextResponse() {
    response_.Clear();
    return response_;
  }

 private:
  v1::Progress& PrepareProgress() final {
    return *NextResponse().mutable_progress();
  }
  void Write() final { this->StartWrite(&response_); }
  void End(const absl::Status& status) final {
    this->Finish({static_cast<grpc::StatusCode>(status.code()),
                  std::string(status.message())});
  }

  Response response_;
};

class SolveCall final : public StreamingCall<v1::SolveResponse> {
 public:
  SolveCall(const v1::SolveRequest& request, Setup setup);

 private:
  absl::Status Work(const SolveSettings& settings,
                    Clock::duration queue_time) override;
  bool PrepareAnswer() override;
  void DropAnswer() override { answer_ = {}; }

  const v1::SolveRequest& request_;
  Answer answer_;
  bool summary_sent_ = false;
};

class EvaluateCall final : public StreamingCall<v1::EvaluateResponse> {
 public:
  EvaluateCall(const v1::EvaluateRequest& request, Setup setup);

 private:
  absl::Status Work(const SolveSettings& settings,
                    Clock::duration queue_time) override;
  bool PrepareAnswer() override;
  void DropAnswer() override { evaluation_.reset(); }

  const v1::EvaluateRequest& request_;
  std::optional<v1::Evaluation> evaluation_;  // Until it is sent.
};

}  // namespace punctual::server
