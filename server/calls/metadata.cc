#include "server/calls/metadata.h"

#include <algorithm>
#include <random>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "server/queue/pushback.h"

namespace punctual::server {
namespace {

uint64_t RandomNumber() {
  thread_local std::mt19937_64 bits = [] {
    std::random_device device;
    return std::mt19937_64(uint64_t{device()} << 32 | device());
  }();
  return bits();
}

}  // namespace

std::string_view HeaderOf(const grpc::ServerContextBase& context,
                          const char* key) {
  const auto found = context.client_metadata().find(key);
  if (found == context.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

std::string RequestIdOf(const grpc::ServerContextBase& context) {
  const std::string_view given = HeaderOf(context, kRequestIdKey);
  if (!given.empty() && given.size() <= 128 &&
      std::ranges::all_of(given,
                          [](char one) { return one > ' ' && one <= '~'; })) {
    return std::string(given);
  }
  return absl::StrCat(absl::Hex(RandomNumber(), absl::kZeroPad16));
}

void AddHeaders(const std::string& request_id,
                grpc::CallbackServerContext& context) {
  context.AddInitialMetadata(kRequestIdKey, request_id);
}

void AddTrailers(const std::string& request_id,
                 grpc::CallbackServerContext& context) {
  context.AddTrailingMetadata(kRequestIdKey, request_id);
}

void AddPushback(std::chrono::nanoseconds delay,
                 grpc::CallbackServerContext& context) {
  Refusal refusal = {.delay = delay};
  const std::string attempts(HeaderOf(context, "grpc-previous-rpc-attempts"));
  if (!absl::SimpleAtoi(attempts, &refusal.earlier_attempts)) {
    refusal.earlier_attempts = 0;
  }
  refusal.time_left = context.deadline() - std::chrono::system_clock::now();
  const double random = static_cast<double>(RandomNumber() % 1024) / 1024;
  context.AddTrailingMetadata(
      kPushbackKey, std::to_string(PushbackFor(refusal, random).count()));
}

}  // namespace punctual::server
