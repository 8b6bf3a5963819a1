#include "server/config.h"

#include "absl/strings/numbers.h"

namespace punctual::server {

bool IsListenAddress(const std::string& text) {
  if (text.starts_with("unix:")) return !text.ends_with(':');
  const size_t colon = text.rfind(':');
  int port = 0;
  return colon != std::string::npos && colon > 0 &&
         absl::SimpleAtoi(text.substr(colon + 1), &port) && port >= 0 &&
         port <= 65535;
}

}  // namespace punctual::server
