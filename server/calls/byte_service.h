#pragma once

#include <grpcpp/impl/codegen/server_callback_handlers.h>
#include <grpcpp/impl/service_type.h>
#include <grpcpp/support/byte_buffer.h>

#include <functional>
#include <utility>

#include "google/protobuf/message.h"

namespace punctual::server {

using ByteReactor = grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>;

// A generated service has gRPC receive and parse a request before we see the
// call. This one takes each RPC as a stream of bytes, which is the same on the
// wire, so that it can refuse a call unread and parse within a budget.
class ByteService : public grpc::Service {
 public:
  // It uses what generated code uses. `path` must outlive the server.
  void AddRpc(const char* path,
              std::function<ByteReactor*(grpc::CallbackServerContext*)> begin) {
    namespace internal = grpc::internal;
    AddMethod(new internal::RpcServiceMethod(
        path, internal::RpcMethod::BIDI_STREAMING, nullptr));
    MarkMethodRawCallback(
        rpc_count_++,
        new internal::CallbackBidiHandler<grpc::ByteBuffer, grpc::ByteBuffer>(
            std::move(begin)));
  }

 private:
  int rpc_count_ = 0;
};

inline grpc::ByteBuffer ToBytes(const google::protobuf::Message& message) {
  grpc::Slice slice(message.ByteSizeLong());
  message.SerializeWithCachedSizesToArray(const_cast<uint8_t*>(slice.begin()));
  return {&slice, 1};
}

}  // namespace punctual::server
