// Serves RPCs as streams of serialised messages.
//
// A generated service, even one with raw methods, has gRPC receive the whole
// request of a unary or server-streaming RPC before the handler runs. This one
// handles every RPC as a bidirectional stream, which is the same on the wire.
// A handler can thus refuse a call unread, and parse within a memory budget.

#pragma once

#include <grpcpp/generic/async_generic_service.h>
#include <grpcpp/support/byte_buffer.h>

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>

#include "google/protobuf/message.h"

namespace punctual::server {

using ByteReactor = grpc::ServerGenericBidiReactor;

// Routes each call to the handler for its path, and answers any other path with
// UNIMPLEMENTED. A gRPC server takes one generic service, so all its RPCs share
// this object, which must outlive it.
class ByteService final : public grpc::CallbackGenericService {
 public:
  // Returns the reactor for a call whose headers have arrived.
  using Handler = std::function<ByteReactor*(grpc::CallbackServerContext&)>;

  // `path` is "/package.Service/Method". Add all RPCs before the server starts.
  void AddRpc(std::string path, Handler handler) {
    handlers_.emplace(std::move(path), std::move(handler));
  }

  ByteReactor* CreateReactor(
      grpc::GenericCallbackServerContext* context) override {
    const auto found = handlers_.find(context->method());
    return found == handlers_.end()
               ? CallbackGenericService::CreateReactor(context)
               : found->second(*context);
  }

 private:
  std::map<std::string, Handler> handlers_;
};

inline grpc::ByteBuffer ToBytes(const google::protobuf::Message& message) {
  grpc::Slice slice(message.ByteSizeLong());
  message.SerializeWithCachedSizesToArray(const_cast<uint8_t*>(slice.begin()));
  return {&slice, 1};
}

}  // namespace punctual::server
