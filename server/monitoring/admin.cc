#include "server/monitoring/admin.h"

#include <httplib.h>

#include "core/base/errors.h"
#include "server/config.h"

namespace punctual::server {
namespace {

using httplib::Request;
using httplib::Response;

void AddRoutes(const Admin::Sources& sources, httplib::Server& http) {
  // No body is ever read.
  http.set_pre_routing_handler(
      [sources](const Request& request, Response& response) {
        response.status = 200;
        if (request.method != "GET" && request.method != "HEAD") {
          response.status = 405;
        } else if (request.path == "/healthz") {
          response.set_content("alive\n", "text/plain");
        } else if (request.path == "/readyz") {
          if (!sources.is_ready()) response.status = 503;
          response.set_content(
              response.status == 200 ? "ready\n" : "draining\n", "text/plain");
        } else if (request.path == "/metrics") {
          response.set_content(sources.metrics(), "text/plain; version=0.0.4");
        } else {
          response.status = 404;
        }
        return httplib::Server::HandlerResponse::Handled;
      });
}

std::pair<std::string, int> SplitAddress(const std::string& address) {
  const size_t colon = address.rfind(':');
  const size_t bracket = address.starts_with('[') ? 1 : 0;
  return {address.substr(bracket, colon - 2 * bracket),
          std::stoi(address.substr(colon + 1))};
}

}  // namespace

Admin::Admin() : http_(std::make_unique<httplib::Server>()) {}

absl::StatusOr<std::unique_ptr<Admin>> Admin::Start(const std::string& address,
                                                    const Sources& sources) {
  std::unique_ptr<Admin> admin(new Admin);
  httplib::Server& http = *admin->http_;
  AddRoutes(sources, http);
  // A connection holds a thread, and holds up the end of the process.
  http.new_task_queue = [] { return new httplib::ThreadPool(64); };
  http.set_keep_alive_max_count(1)
      .set_keep_alive_timeout(1)
      .set_read_timeout(1)
      .set_write_timeout(1);
  // The default would share a taken port without a word.
  http.set_socket_options([](socket_t socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
  });
  auto [host, port] = SplitAddress(address);
  if (port == 0) {
    port = http.bind_to_any_port(host);
  } else if (!http.bind_to_port(host, port)) {
    port = -1;
  }
  if (port < 0) return CannotListen(address);
  admin->address_ = WithChosenPort(address, port);
  admin->thread_ = std::jthread([&http] { http.listen_after_bind(); });
  // Until then it could not be stopped.
  while (!http.is_running()) std::this_thread::yield();
  return admin;
}

Admin::~Admin() { http_->stop(); }

absl::Status ProbeReadiness(const std::string& address,
                            std::chrono::nanoseconds timeout) {
  const auto [host, port] = SplitAddress(address);
  // An address that is listened on may be that of all interfaces.
  httplib::Client client(
      host == "0.0.0.0" ? "127.0.0.1" : (host == "::" ? "::1" : host), port);
  client.set_connection_timeout(timeout);
  client.set_read_timeout(timeout);
  const httplib::Result result = client.Get("/readyz");
  if (result && result->status == 200) return absl::OkStatus();
  return absl::UnavailableError(
      "the admin port at " + address +
      (result ? " says that the server is not ready" : " does not answer"));
}

absl::Status CannotListen(const std::string& address) {
  return absl::UnavailableError(
      "cannot listen on " + Quote(address) +
      ": the port is taken, or this is no address of this machine");
}

}  // namespace punctual::server
