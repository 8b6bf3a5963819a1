#include "cli/connection.h"

#include <fmt/core.h>
#include <grpc/support/log.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <random>
#include <thread>

#include "absl/strings/numbers.h"
#include "core/base/status_macros.h"
#include "server/calls/metadata.h"
#include "server/security/tls.h"
#include "server/security/tokens.h"

namespace punctual::cli {
namespace {

using std::chrono::milliseconds;

grpc::ChannelArguments ArgumentsFor(const std::string& address) {
  grpc::ChannelArguments arguments;
  // gRPC would send even these to a proxy that the environment names.
  if (server::IsLoopback(address)) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  // For a name that has several addresses.
  arguments.SetLoadBalancingPolicyName("round_robin");
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 1000);
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS,
                   5000);  // The time to connect.
  // So that a host that vanishes in mid-call is noticed.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 20'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  return arguments;
}

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> CredentialsFor(
    const ConnectionFlags& flags) {
  const server::TlsFiles& files = flags.tls_files;
  if (!flags.tls &&
      (files.authority + files.certificate + files.key + flags.tls_server_name)
          .empty()) {
    return grpc::InsecureChannelCredentials();
  }
  return server::CredentialsForClient(files);
}

// A proxy reports a replica that it has lost under several codes. What tells
// these from the server's own errors is that the server's end with its request
// id.
bool IsWorthRetrying(const absl::Status& status,
                     const grpc::ClientContext& context) {
  if (absl::IsUnavailable(status) || absl::IsDataLoss(status)) return true;
  return (absl::IsCancelled(status) || absl::IsInternal(status) ||
          absl::IsUnknown(status)) &&
         !context.GetServerTrailingMetadata().contains(server::kRequestIdKey);
}

milliseconds PushbackIn(const grpc::ClientContext& context) {
  const auto& trailers = context.GetServerTrailingMetadata();
  const auto found = trailers.find(server::kPushbackKey);
  int pause = 0;
  if (found == trailers.end() ||
      !absl::SimpleAtoi({found->second.data(), found->second.size()}, &pause)) {
    return {};
  }
  return milliseconds(std::min(pause, 60'000));
}

}  // namespace

std::shared_ptr<grpc::Channel> ChannelTo(const std::string& address) {
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(),
                                   ArgumentsFor(address));
}

absl::Status FromGrpc(const grpc::Status& status) {
  return {static_cast<absl::StatusCode>(status.error_code()),
          status.error_message()};
}

absl::StatusOr<std::unique_ptr<Connection>> Connection::Open(
    const ConnectionFlags& flags) {
  std::unique_ptr<Connection> connection(new Connection);
  if (flags.servers.empty()) {
    server::Config config;
    config.log_calls = false;
    config.memory.queue =
        (config.workers + config.queue_limit) * server::kMaxRequestBytes;
    config.stall_limit = std::chrono::hours(24 * 365);
    PUNCTUAL_ASSIGN_OR_RETURN(connection->own_server_,
                              server::Server::Start(config));
    connection->replicas_ = {{"", connection->own_server_->InProcessChannel()}};
    return connection;
  }
  // Its failures are in the status of the call as well.
  if (std::getenv("GRPC_VERBOSITY") == nullptr) {
    gpr_set_log_function([](gpr_log_func_args*) {});
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto credentials, CredentialsFor(flags));
  if (!flags.token_file.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto tokens,
                              server::ReadTokenFile(flags.token_file));
    connection->token_ = tokens[0].token;
  }
  for (const std::string& address : flags.servers) {
    grpc::ChannelArguments arguments = ArgumentsFor(address);
    if (!flags.tls_server_name.empty()) {
      arguments.SetSslTargetNameOverride(flags.tls_server_name);
    }
    connection->replicas_.push_back(
        {address, grpc::CreateCustomChannel(address, credentials, arguments)});
  }
  connection->retries_ = flags.retries;
  // So that many processes with one call each spread out too.
  connection->next_ = std::random_device()();
  return connection;
}

absl::Status Connection::Call(Attempt attempt) {
  const size_t first = LeastBusy();
  for (int round = 0;; ++round) {
    absl::Status status;
    milliseconds pause(100 << std::min(round, 5));
    for (size_t turn = 0; turn < replicas_.size(); ++turn) {
      Replica& replica = replicas_[(first + turn) % replicas_.size()];
      grpc::ClientContext context;
      status = CallOne(replica, attempt, context);
      if (own_server_ != nullptr || !IsWorthRetrying(status, context)) {
        return status;
      }
      pause = std::max(pause, PushbackIn(context));
      status = absl::UnavailableError(
          fmt::format("the server at {} is unavailable: {}", replica.address,
                      std::string(status.message())));
    }
    if (round == retries_) return status;
    std::this_thread::sleep_for(pause);
  }
}

size_t Connection::LeastBusy() {
  const std::lock_guard lock(mutex_);
  size_t best = next_++ % replicas_.size();
  for (size_t index = 0; index < replicas_.size(); ++index) {
    if (replicas_[index].open_calls < replicas_[best].open_calls) best = index;
  }
  return best;
}

absl::Status Connection::CallOne(Replica& replica, Attempt attempt,
                                 grpc::ClientContext& context) {
  const auto count = [&](int change) {
    const std::lock_guard lock(mutex_);
    replica.open_calls += change;
  };
  if (!token_.empty()) context.AddMetadata("authorization", "Bearer " + token_);
  count(1);
  absl::Status status = attempt(replica.channel, context);
  count(-1);
  return status;
}

}  // namespace punctual::cli
