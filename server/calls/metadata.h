// The headers and trailers of a call: its request id, and gRPC's retry
// pushback.

#pragma once

#include <grpcpp/server_context.h>

#include <chrono>
#include <string>
#include <string_view>

namespace punctual::server {

inline constexpr const char* kRequestIdKey = "x-request-id";
inline constexpr const char* kPushbackKey = "grpc-retry-pushback-ms";

// Returns the first value of the header `key`, or an empty string.
std::string_view HeaderOf(const grpc::ServerContextBase& context,
                          const char* key);

// Returns the client's request id if it is 1 to 128 visible ASCII characters,
// and otherwise a random one.
std::string RequestIdOf(const grpc::ServerContextBase& context);

// Do not call this for a refused call: once it has received headers, gRPC's
// client no longer retries by itself.
void AddHeaders(const std::string& request_id,
                grpc::CallbackServerContext& context);

void AddTrailers(const std::string& request_id,
                 grpc::CallbackServerContext& context);

// Tells a refused client when to try again. `delay` is how long calls are
// currently waiting for a worker.
void AddPushback(std::chrono::nanoseconds delay,
                 grpc::CallbackServerContext& context);

}  // namespace punctual::server
