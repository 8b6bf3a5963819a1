// Listening sockets for the addresses that --listen takes.

#pragma once

#include <sys/socket.h>

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"

namespace punctual::server {

// Owns a file descriptor, or nothing if the number is negative.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.Release()) {}
  ~Descriptor();

  int number() const { return number_; }
  int Release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

struct SocketAddress {
  int family() const { return storage.ss_family; }
  const sockaddr* get() const {
    return reinterpret_cast<const sockaddr*>(&storage);
  }
  // Returns 0 for a Unix socket.
  int port() const;

  sockaddr_storage storage = {};
  socklen_t size = 0;
};

struct ListeningSocket {
  Descriptor descriptor;  // The socket is non-blocking.
  // The address at which a client on this machine reaches the socket.
  SocketAddress local_address;
};

// Listens on unix:PATH, or on each address of HOST:PORT that this machine has,
// all with one port. As in gRPC, 0.0.0.0 and [::] both mean every interface
// over IPv4 and IPv6. Fails if another server has any of the addresses.
absl::StatusOr<std::vector<ListeningSocket>> ListenOn(
    const std::string& address);

// Removes the file of a Unix socket. Does nothing for any other address.
void RemoveSocketFile(const SocketAddress& address);

// Returns the host, without brackets, and the port of a valid HOST:PORT.
std::pair<std::string, int> SplitAddress(const std::string& address);

absl::Status CannotListen(const std::string& address);

}  // namespace punctual::server
