#include "server/transport/sockets.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <optional>
#include <string_view>

#include "core/base/errors.h"
#include "server/config.h"

namespace punctual::server {
namespace {

constexpr std::string_view kUnixScheme = "unix:";

Descriptor NewSocket(int family) {
  return Descriptor(
      socket(family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
}

// Returns the distinct addresses of `host`, or none if it is unknown.
std::vector<SocketAddress> Resolve(const std::string& host, int port) {
  addrinfo hints = {};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  if (getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found) !=
      0) {
    return {};
  }
  std::vector<SocketAddress> addresses;
  for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
    SocketAddress address = {{}, each->ai_addrlen};
    std::memcpy(&address.storage, each->ai_addr, address.size);
    if (std::ranges::none_of(addresses, [&](const SocketAddress& earlier) {
          return std::memcmp(earlier.get(), address.get(), address.size) == 0;
        })) {
      addresses.push_back(address);
    }
  }
  freeaddrinfo(found);
  return addresses;
}

bool IsWildcard(const SocketAddress& address) {
  if (address.family() == AF_INET) {
    return reinterpret_cast<const sockaddr_in&>(address.storage)
               .sin_addr.s_addr == INADDR_ANY;
  }
  return IN6_IS_ADDR_UNSPECIFIED(
      &reinterpret_cast<const sockaddr_in6&>(address.storage).sin6_addr);
}

// The port is at the same place in the addresses of IPv4 and IPv6.
SocketAddress WithPort(SocketAddress address, int port) {
  const in_port_t field = htons(static_cast<uint16_t>(port));
  std::memcpy(reinterpret_cast<char*>(&address.storage) +
                  offsetof(sockaddr_in, sin_port),
              &field, sizeof(field));
  return address;
}

// Sets the options that gRPC gives its own listeners. Connections inherit them.
void SetTcpOptions(const Descriptor& listener, int family) {
  const auto set = [&](int level, int option, int value) {
    setsockopt(listener.number(), level, option, &value, sizeof(value));
  };
  set(SOL_SOCKET, SO_REUSEADDR, 1);
  set(IPPROTO_TCP, TCP_NODELAY, 1);
  set(IPPROTO_TCP, TCP_USER_TIMEOUT, 20'000);
  if (family == AF_INET6) set(IPPROTO_IPV6, IPV6_V6ONLY, 0);
}

// On failure, errno has the cause.
std::optional<ListeningSocket> BindAndListen(const SocketAddress& address) {
  Descriptor listener = NewSocket(address.family());
  if (listener.number() < 0) return std::nullopt;
  if (address.family() != AF_UNIX) SetTcpOptions(listener, address.family());
  SocketAddress bound = {{}, sizeof(bound.storage)};
  if (bind(listener.number(), address.get(), address.size) != 0 ||
      listen(listener.number(), SOMAXCONN) != 0 ||
      getsockname(listener.number(),
                  reinterpret_cast<sockaddr*>(&bound.storage),
                  &bound.size) != 0) {
    return std::nullopt;
  }
  return ListeningSocket{std::move(listener), bound};
}

std::optional<ListeningSocket> ListenOnPath(const std::string& path) {
  sockaddr_un name = {AF_UNIX, {}};
  if (path.size() >= sizeof(name.sun_path)) return std::nullopt;
  path.copy(name.sun_path, path.size());
  SocketAddress address = {{}, sizeof(name)};
  std::memcpy(&address.storage, &name, sizeof(name));
  // A socket file that nobody listens on was left by a server that was killed,
  // and is replaced.
  const Descriptor client = NewSocket(AF_UNIX);
  if (connect(client.number(), address.get(), address.size) == 0 ||
      errno == EAGAIN) {
    return std::nullopt;
  }
  RemoveSocketFile(address);
  return BindAndListen(address);
}

std::optional<ListeningSocket> ListenOnAllInterfaces(int port) {
  for (const char* wildcard : {"::", "0.0.0.0"}) {
    for (const SocketAddress& address : Resolve(wildcard, port)) {
      std::optional<ListeningSocket> listener = BindAndListen(address);
      if (!listener.has_value() && errno == EADDRINUSE) return std::nullopt;
      if (!listener.has_value()) continue;
      // Many containers have IPv6 sockets but not the address ::1.
      listener->local_address =
          Resolve("127.0.0.1", listener->local_address.port()).at(0);
      return listener;
    }
  }
  return std::nullopt;
}

std::vector<ListeningSocket> ListenOnHost(std::string host, int port) {
  // gRPC's spelling dns:///HOST is accepted too.
  if (host.starts_with("dns:")) host.erase(0, host.find_first_not_of('/', 4));
  std::vector<ListeningSocket> listeners;
  for (const SocketAddress& address : Resolve(host, port)) {
    std::optional<ListeningSocket> listener =
        IsWildcard(address) ? ListenOnAllInterfaces(port)
                            : BindAndListen(WithPort(address, port));
    if (!listener.has_value() && errno == EADDRINUSE) return {};
    if (!listener.has_value()) continue;
    port = listener->local_address.port();
    listeners.push_back(*std::move(listener));
  }
  return listeners;
}

}  // namespace

Descriptor::~Descriptor() {
  const int earlier_error = errno;
  if (number_ >= 0) close(number_);
  errno = earlier_error;
}

int SocketAddress::port() const {
  if (family() == AF_UNIX) return 0;
  sockaddr_in address = {};
  std::memcpy(&address, &storage, sizeof(address));
  return ntohs(address.sin_port);
}

absl::StatusOr<std::vector<ListeningSocket>> ListenOn(
    const std::string& address) {
  std::vector<ListeningSocket> listeners;
  if (address.starts_with(kUnixScheme)) {
    if (auto listener = ListenOnPath(address.substr(kUnixScheme.size()))) {
      listeners.push_back(*std::move(listener));
    }
  } else if (IsHostAndPort(address)) {
    const auto [host, port] = SplitAddress(address);
    listeners = ListenOnHost(host, port);
  }
  if (listeners.empty()) return CannotListen(address);
  return listeners;
}

void RemoveSocketFile(const SocketAddress& address) {
  if (address.family() != AF_UNIX) return;
  const char* path =
      reinterpret_cast<const sockaddr_un&>(address.storage).sun_path;
  struct stat file = {};
  if (stat(path, &file) == 0 && S_ISSOCK(file.st_mode)) unlink(path);
}

std::pair<std::string, int> SplitAddress(const std::string& address) {
  const size_t colon = address.rfind(':');
  const size_t bracket = address.starts_with('[') ? 1 : 0;
  return {address.substr(bracket, colon - 2 * bracket),
          std::stoi(address.substr(colon + 1))};
}

absl::Status CannotListen(const std::string& address) {
  return absl::UnavailableError(
      "cannot listen on " + Quote(address) +
      ": the port is taken, or the address does not belong to this machine");
}

}  // namespace punctual::server
