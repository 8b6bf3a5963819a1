#pragma once

#include <grpcpp/server_context.h>

#include <chrono>
#include <string>
#include <string_view>

namespace punctual::server {

inline constexpr const char* kRequestIdKey = "x-request-id";
inline constexpr const char* kPushbackKey = "grpc-retry-pushback-ms";

// The first value, or empty.
std::string_view HeaderOf(const grpc::ServerContextBase& context,
                          const char* key);

// The client's, if it is 1 to 128 visible ASCII characters, or else a new one.
std::string RequestIdOf(const grpc::ServerContextBase& context);

// Not for a refusal: with headers, a client could no longer retry by itself.
void AddHeaders(const std::string& request_id,
                grpc::CallbackServerContext& context);

void AddTrailers(const std::string& request_id,
                 grpc::CallbackServerContext& context);

// Tells a refused client when to try again, given how long calls are waiting.
void AddPushback(std::chrono::nanoseconds delay,
                 grpc::CallbackServerContext& context);

}  // namespace punctual::server
