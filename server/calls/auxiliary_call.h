// The state machine of one call to the health or reflection service.

#pragma once

#include <grpcpp/server_context.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "server/calls/byte_service.h"
#include "server/security/tokens.h"

namespace punctual::server {

// An RPC of health or reflection: its requests are small, and are answered at
// once without a worker.
struct AuxiliaryRpc {
  enum class Kind : uint8_t {
    kUnary,       // One request and one answer.
    kWatch,       // One request, and a new answer at each change.
    kBidiStream,  // Any number of requests, each with one answer.
  };

  const char* path;
  Kind kind;
  size_t max_open_calls;
  const Tokens* tokens;  // Null if the RPC needs no token.
  // Maps a serialised request to a serialised answer. It must be thread-safe.
  std::function<absl::StatusOr<std::string>(const std::string&)> answer;
};

// One call of an AuxiliaryRpc. Like Call, it changes its state under the lock
// and then calls WriteOrFinish. Thread-safe.
class AuxiliaryCall final : public ByteReactor,
                            public std::enable_shared_from_this<AuxiliaryCall> {
 public:
  static constexpr size_t kMaxSerialisedBytes = 4096;

  // `rpc` must outlive the call.
  AuxiliaryCall(const AuxiliaryRpc& rpc, grpc::CallbackServerContext& context,
                std::function<void()> on_done)
      : rpc_(rpc), on_done_(std::move(on_done)), context_(&context) {}

  // Reads the request, or refuses the call unread if `admitted` is an error.
  // The call then keeps itself alive until gRPC is done with it.
  void Start(const absl::Status& admitted);

  // Sends the answer of a watch again if it has changed.
  void Refresh();

  // Ends the call with this error, or cancels it if a write is in progress.
  void Abort(const absl::Status& status);

  // Whether the client may still be sending.
  bool is_receiving() const { return receiving_; }

 private:
  void OnReadDone(bool ok) override;
  void OnWriteDone(bool ok) override;
  void OnCancel() override;
  void OnDone() override;

  absl::Status TakeRequest();
  // Starts the next write or finishes the call, if either is due. It may
  // release `lock` to do so.
  void WriteOrFinish(std::unique_lock<std::mutex> lock);
  bool PrepareWrite();

  const AuxiliaryRpc& rpc_;
  const std::function<void()> on_done_;
  std::shared_ptr<AuxiliaryCall> self_;
  std::atomic<bool> receiving_ = true;
  grpc::ByteBuffer incoming_;
  grpc::ByteBuffer outgoing_;

  // Keeps gRPC from destroying the context while it is being cancelled.
  std::recursive_mutex context_mutex_;
  grpc::CallbackServerContext* context_;  // Null once the call is done.

  std::mutex mutex_;  // Guards the members below.
  std::optional<std::string> request_;
  std::optional<std::string> last_answer_;  // Set only for a watch.
  std::optional<absl::Status> final_status_;
  bool answer_due_ = false;
  bool writing_ = false;
  bool finished_ = false;
};

}  // namespace punctual::server
