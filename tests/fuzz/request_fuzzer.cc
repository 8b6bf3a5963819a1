// From the bytes of a request to the last message of its answer, under small
// limits. The first byte chooses the RPC.

#include <cstdlib>

#include "google/protobuf/stubs/logging.h"
#include "punctual/v1/service.pb.h"
#include "server/calls/rpcs.h"
#include "server/calls/status_details.h"

namespace punctual::testing {
namespace {

void Insist(bool holds) {
  if (!holds) std::abort();
}

void Exercise(const server::Rpc& rpc, const grpc::Slice& request,
              const SolveSettings& settings) {
  grpc::ByteBuffer bytes(&request, 1);
  server::RpcWork work = {bytes, settings};
  const auto replies = rpc.answer(work);
  const grpc::Status status = server::ToGrpc(replies.status());
  Insist(status.ok() || absl::IsInvalidArgument(replies.status()) ||
         absl::IsResourceExhausted(replies.status()) ||
         absl::IsDeadlineExceeded(replies.status()));
  Insist(status.error_message().size() < 2000);
  // A value table may be gigabytes of the same.
  for (int sent = 0; status.ok() && !(*replies)->done() && sent < 3; ++sent) {
    Insist((*replies)->Next().Length() <= (sent == 0 ? 4 << 20 : 1 << 20));
  }
}

}  // namespace
}  // namespace punctual::testing

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace std::chrono_literals;
  const auto& rpcs = punctual::server::kRpcs;
  if (size == 0) return 0;
  google::protobuf::SetLogHandler(nullptr);
  punctual::SolveSettings settings;
  settings.memory = std::make_shared<punctual::MemoryBudget>(4 << 20);
  settings.time_limit = 20ms;
  punctual::testing::Exercise(rpcs[data[0] % rpcs.size()], {data + 1, size - 1},
                              settings);
  punctual::testing::Insist(settings.memory->used() == 0);
  return 0;
}
