#include "server/config.h"

#include <algorithm>

#include "absl/strings/numbers.h"

namespace punctual::server {

MemoryShares MemoryShares::Of(size_t process_limit) {
  constexpr size_t kMiB = size_t{1} << 20;
  MemoryShares shares;
  shares.process = std::min(32 * kMiB + process_limit / 16, 512 * kMiB);
  const size_t rest = process_limit - std::min(process_limit, shares.process);
  shares.queue = std::clamp(rest / 6, 12 * kMiB, 2048 * kMiB);
  // A limit that the bare process exceeds still lets small requests through.
  shares.solves = std::max(rest - std::min(rest, shares.queue),
                           std::min(process_limit, 16 * kMiB));
  return shares;
}

bool IsHostAndPort(const std::string& text) {
  const size_t colon = text.rfind(':');
  int port = 0;
  return colon != std::string::npos && colon > 0 &&
         absl::SimpleAtoi(text.substr(colon + 1), &port) && port >= 0 &&
         port <= 65535;
}

bool IsListenAddress(const std::string& text) {
  return text.starts_with("unix:") ? !text.ends_with(':') : IsHostAndPort(text);
}

std::string WithChosenPort(const std::string& address, int port) {
  if (!address.ends_with(":0") || address.starts_with("unix:")) return address;
  return address.substr(0, address.size() - 1) + std::to_string(port);
}

bool IsLoopback(const std::string& address) {
  return address.starts_with("localhost:") || address.starts_with("127.") ||
         address.starts_with("[::1]:") || address.starts_with("unix:");
}

}  // namespace punctual::server
