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
#include <tuple>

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
  // gRPC would send even loopback calls to a proxy that the environment names.
  if (server::IsLoopback(address)) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  // Spreads calls over all addresses that a host name resolves to.
  arguments.SetLoadBalancingPolicyName("round_robin");
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 1000);
  // Despite its name, this argument is the timeout for connecting.
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, 5000);
  // Keepalive pings detect a host that vanishes during a call.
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

// A proxy reports a lost replica under several status codes. The server's own
// errors can be told from these because they end with its request id. HAProxy
// also resets a call that is refused during its upload; that call keeps its
// retry pushback but loses its status code.
bool IsWorthRetrying(const absl::Status& status,
                     const grpc::ClientContext& context) {
  if (absl::IsUnavailable(status) || absl::IsDataLoss(status)) return true;
  const auto& trailers = context.GetServerTrailingMetadata();
  return (absl::IsCancelled(status) || absl::IsInternal(status) ||
          absl::IsUnknown(status)) &&
         (!trailers.contains(server::kRequestIdKey) ||
          trailers.contains(server::kPushbackKey));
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
  // gRPC's own log is not needed, since its failures also appear in the call's
  // status.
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
    if (address.empty()) {
      return absl::InvalidArgumentError("--server: has an empty address");
    }
    grpc::ChannelArguments arguments = ArgumentsFor(address);
    if (!flags.tls_server_name.empty()) {
      arguments.SetSslTargetNameOverride(flags.tls_server_name);
    }
    connection->replicas_.push_back(
        {address, grpc::CreateCustomChannel(address, credentials, arguments)});
  }
  connection->retries_ = flags.retries;
  // The shuffle spreads the load even if many processes make one call each.
  std::ranges::shuffle(connection->replicas_, std::random_device());
  return connection;
}

absl::Status Connection::Call(Attempt attempt) {
  for (int round = 0;; ++round) {
    absl::Status status;
    milliseconds pushback = {};
    for (std::vector<Replica*> tried; tried.size() < replicas_.size();) {
      Replica& replica = *tried.emplace_back(&AcquireReplica(tried));
      grpc::ClientContext context;
      if (!token_.empty()) {
        context.AddMetadata("authorization", "Bearer " + token_);
      }
      status = attempt(replica.channel, context);
      const bool failed =
          own_server_ == nullptr && IsWorthRetrying(status, context);
      ReleaseReplica(replica, failed);
      if (!failed) return status;
      pushback = std::max(pushback, PushbackIn(context));
      status = absl::UnavailableError(
          fmt::format("the server at {} is unavailable: {}", replica.address,
                      std::string(status.message())));
    }
    const bool all_gone = pushback == milliseconds(0);
    if (round == retries_ && all_gone) has_given_up_ = true;
    if (round == retries_ || (all_gone && has_given_up_)) return status;
    std::this_thread::sleep_for(
        std::max(pushback, milliseconds(100 << std::min(round, 5))));
  }
}

Connection::Replica& Connection::AcquireReplica(
    const std::vector<Replica*>& tried) {
  const std::lock_guard lock(mutex_);
  const auto rank =
      [&, now = std::chrono::steady_clock::now()](const Replica& replica) {
        return std::tuple(std::ranges::count(tried, &replica),
                          replica.avoid_until > now, replica.open_calls,
                          replica.last_turn);
      };
  Replica& best = *std::ranges::min_element(replicas_, {}, rank);
  ++best.open_calls;
  best.last_turn = ++turns_;
  return best;
}

void Connection::ReleaseReplica(Replica& replica, bool failed) {
  const std::lock_guard lock(mutex_);
  --replica.open_calls;
  if (failed) {
    replica.avoid_until =
        std::chrono::steady_clock::now() + std::chrono::seconds(1);
  } else {
    has_given_up_ = false;
  }
}

}  // namespace punctual::cli
