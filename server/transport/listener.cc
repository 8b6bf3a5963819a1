#include "server/transport/listener.h"

#include <fcntl.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "core/base/status_macros.h"
#include "server/config.h"
#include "server/machine.h"
#include "server/monitoring/log.h"

namespace punctual::server {
namespace {

// The descriptors that are kept for the admin port's 64 connections, a probe
// from each of them, and files.
constexpr int kReservedDescriptors = 160;

// Returns a duplicate with the lowest free number from `least` on. Its number
// is negative if none is free.
Descriptor Duplicate(const Descriptor& original, int least) {
  return Descriptor(fcntl(original.number(), F_DUPFD_CLOEXEC, least));
}

// gRPC would log an error for a connection that the client has already reset,
// as the TCP checks of load balancers do.
bool IsConnected(const Descriptor& connection) {
  sockaddr_storage peer = {};
  socklen_t size = sizeof(peer);
  return getpeername(connection.number(), reinterpret_cast<sockaddr*>(&peer),
                     &size) == 0;
}

enum class ProbeResult : uint8_t { kClosedByServer, kBacklogFull, kFailed };

ProbeResult ConnectAndHangUp(const SocketAddress& address,
                             std::chrono::milliseconds timeout) {
  const Descriptor client(
      socket(address.family(), SOCK_STREAM | SOCK_CLOEXEC, 0));
  const timeval limit = {timeout.count() / 1000, timeout.count() % 1000 * 1000};
  for (const int option : {SO_SNDTIMEO, SO_RCVTIMEO}) {
    setsockopt(client.number(), SOL_SOCKET, option, &limit, sizeof(limit));
  }
  if (connect(client.number(), address.get(), address.size) != 0) {
    return errno == EINPROGRESS || errno == EAGAIN ? ProbeResult::kBacklogFull
                                                   : ProbeResult::kFailed;
  }
  // The kernel completes a connection even if nobody accepts it, but only the
  // process can close it.
  shutdown(client.number(), SHUT_WR);
  std::array<char, 256> greeting;
  ssize_t count = 0;
  do {
    count = recv(client.number(), greeting.data(), greeting.size(), 0);
  } while (count > 0 || (count < 0 && errno == EINTR));
  return count == 0 || errno == ECONNRESET ? ProbeResult::kClosedByServer
                                           : ProbeResult::kFailed;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Listener>> Listener::Open(
    const std::string& address, int max_connections) {
  PUNCTUAL_ASSIGN_OR_RETURN(std::vector<ListeningSocket> sockets,
                            ListenOn(address));
  std::unique_ptr<Listener> listener(new Listener);
  listener->address_ = WithChosenPort(address, sockets[0].local_address.port());
  for (ListeningSocket& each : sockets) {
    listener->sockets_.push_back(std::move(each.descriptor));
    listener->local_addresses_.push_back(each.local_address);
  }
  listener->max_connections_ = max_connections;
  return listener;
}

void Listener::Start(Serve serve) {
  const int limit = OpenFileLimit();
  const int in_use = std::max(Duplicate(sockets_[0], 0).number(), 0);
  first_descriptor_ =
      in_use + std::min(kReservedDescriptors, (limit - in_use) / 2);
  max_connections_ = std::min(max_connections_, limit - first_descriptor_);
  thread_ =
      std::jthread([this, serve = std::move(serve)](
                       const std::stop_token& stop) { Run(stop, serve); });
}

void Listener::Close() {
  if (std::exchange(closed_, true)) return;
  thread_.request_stop();
  for (const SocketAddress& each : local_addresses_) RemoveSocketFile(each);
  // This also wakes the thread. The descriptors stay open for HasRoom.
  for (const Descriptor& each : sockets_) shutdown(each.number(), SHUT_RDWR);
  if (thread_.joinable()) thread_.join();
}

bool Listener::IsAccepting(std::chrono::milliseconds timeout) const {
  return std::ranges::all_of(local_addresses_, [&](const SocketAddress& each) {
    const uint64_t before = accepted_;
    const ProbeResult result = ConnectAndHangUp(each, timeout);
    // A flood of connections can keep the probe out of a port that works.
    return result == ProbeResult::kClosedByServer ||
           (result == ProbeResult::kBacklogFull && accepted_ > before);
  });
}

bool Listener::HasRoom() const {
  return IsInRange(Duplicate(sockets_[0], first_descriptor_));
}

bool Listener::IsInRange(const Descriptor& descriptor) const {
  return descriptor.number() >= first_descriptor_ &&
         descriptor.number() < first_descriptor_ + max_connections_;
}

void Listener::Run(const std::stop_token& stop, const Serve& serve) {
  std::vector<pollfd> polled;
  polled.reserve(sockets_.size());
  for (const Descriptor& each : sockets_) {
    polled.push_back({each.number(), POLLIN, 0});
  }
  while (!stop.stop_requested()) {
    poll(polled.data(), polled.size(), -1);
    for (const pollfd& each : polled) {
      if (each.revents != 0 && !stop.stop_requested()) {
        AcceptOne(each.fd, serve);
      }
    }
  }
}

void Listener::AcceptOne(int listening, const Serve& serve) {
  const Descriptor accepted(
      accept4(listening, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
  if (accepted.number() < 0) {
    const int error = errno;
    if (error == EAGAIN || error == EINTR || error == ECONNABORTED) return;
    WarnRateLimited("cannot accept a connection: " +
                    std::generic_category().message(error));
    // The connection stays in the backlog, so polling again at once would spin.
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return;
  }
  ++accepted_;
  if (!IsConnected(accepted)) return;
  Descriptor connection = Duplicate(accepted, first_descriptor_);
  if (IsInRange(connection)) return serve(std::move(connection));
  WarnRateLimited(
      "refusing connections beyond the limit of " +
      std::to_string(max_connections_) +
      ", which follows from --memory-limit and the limit on open files");
}

void Listener::WarnRateLimited(const std::string& message) {
  const Clock::time_point now = Clock::now();
  if (last_warning_.has_value() &&
      now - *last_warning_ < std::chrono::seconds(10)) {
    return;
  }
  last_warning_ = now;
  Log(LogLevel::kWarning, message);
}

}  // namespace punctual::server
