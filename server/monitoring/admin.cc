#include "server/monitoring/admin.h"

#include <httplib.h>

#include <condition_variable>
#include <mutex>

#include "server/config.h"
#include "server/transport/sockets.h"

namespace punctual::server {
namespace {

using httplib::Request;
using httplib::Response;

// A thread pool with no queue of its own, since each accepted connection delays
// the exit of the process. While all threads are busy, further connections stay
// in the kernel's backlog, where they use no file descriptor.
class BoundedThreadPool final : public httplib::TaskQueue {
 public:
  void enqueue(std::function<void()> task) override {
    std::unique_lock lock(mutex_);
    freed_.wait(lock, [this] { return idle_threads_ > 0; });
    --idle_threads_;
    pool_.enqueue([this, task = std::move(task)] {
      task();
      const std::lock_guard done_lock(mutex_);
      ++idle_threads_;
      freed_.notify_one();
    });
  }
  void shutdown() override { pool_.shutdown(); }

 private:
  static constexpr int kThreads = 64;

  std::mutex mutex_;
  std::condition_variable freed_;
  int idle_threads_ = kThreads;
  httplib::ThreadPool pool_{kThreads};
};

void Report(const absl::Status& status, const std::string& if_ok,
            Response& response) {
  if (!status.ok()) response.status = 503;
  response.set_content(
      (status.ok() ? if_ok : std::string(status.message())) + "\n",
      "text/plain");
}

void AddRoutes(const Admin::Sources& sources, httplib::Server& http) {
  // Handling each request before routing means that its body is never read.
  http.set_pre_routing_handler(
      [sources](const Request& request, Response& response) {
        response.status = 200;
        if (request.method != "GET" && request.method != "HEAD") {
          response.status = 405;
        } else if (request.path == "/healthz") {
          Report(sources.liveness(), "alive", response);
        } else if (request.path == "/readyz") {
          Report(sources.readiness(), "ready", response);
        } else if (request.path == "/metrics") {
          response.set_content(sources.metrics(), "text/plain; version=0.0.4");
        } else {
          response.status = 404;
        }
        return httplib::Server::HandlerResponse::Handled;
      });
}

}  // namespace

Admin::Admin() : http_(std::make_unique<httplib::Server>()) {}

absl::StatusOr<std::unique_ptr<Admin>> Admin::Start(const std::string& address,
                                                    const Sources& sources) {
  std::unique_ptr<Admin> admin(new Admin);
  httplib::Server& http = *admin->http_;
  AddRoutes(sources, http);
  http.new_task_queue = [] { return new BoundedThreadPool; };
  http.set_keep_alive_max_count(1)
      .set_keep_alive_timeout(1)
      .set_read_timeout(1)
      .set_write_timeout(1);
  // The library's default options would silently share a port that is in use.
  const auto listening = std::make_shared<socket_t>();
  http.set_socket_options([listening](socket_t socket) {
    *listening = socket;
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
  // The library asks for a backlog of only 5.
  listen(*listening, SOMAXCONN);
  admin->address_ = WithChosenPort(address, port);
  admin->thread_ = std::jthread([&http] { http.listen_after_bind(); });
  // The HTTP server cannot be stopped until it is running.
  while (!http.is_running()) std::this_thread::yield();
  return admin;
}

Admin::~Admin() { http_->stop(); }

absl::Status ProbeReadiness(const std::string& address,
                            std::chrono::nanoseconds timeout) {
  const auto [host, port] = SplitAddress(address);
  // A server that listens on all interfaces is probed through loopback.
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

}  // namespace punctual::server
