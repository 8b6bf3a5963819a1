#include "cli/client.h"

#include <fmt/core.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <optional>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "punctual/v1/service.grpc.pb.h"

namespace punctual::cli {
namespace {

absl::Status CheckSize(const google::protobuf::Message& request) {
  const size_t bytes = request.ByteSizeLong();
  if (bytes <= server::kMaxRequestBytes) return absl::OkStatus();
  return absl::ResourceExhaustedError(fmt::format(
      "the request has {} and the limit is {}; send a smaller problem, or "
      "summarise its observations",
      FormatBytes(bytes), FormatBytes(server::kMaxRequestBytes)));
}

}  // namespace

std::shared_ptr<grpc::Channel> ChannelTo(const std::string& address) {
  grpc::ChannelArguments arguments;
  // gRPC would send even these to a proxy that the environment names.
  for (const char* loopback : {"localhost:", "127.", "[::1]:"}) {
    if (address.starts_with(loopback)) {
      arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
    }
  }
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(),
                                   arguments);
}

absl::Status FromGrpc(const grpc::Status& status, const std::string& address) {
  const auto code = static_cast<absl::StatusCode>(status.error_code());
  if (code != absl::StatusCode::kUnavailable || address.empty()) {
    return {code, status.error_message()};
  }
  return absl::UnavailableError(fmt::format(
      "the server at {} is unavailable: {}", address, status.error_message()));
}

absl::StatusOr<Client> Client::Connect(const std::string& address) {
  Client client;
  client.address_ = address;
  if (!address.empty()) {
    client.channel_ = ChannelTo(address);
    return client;
  }
  server::Config config;
  config.log_calls = false;
  PUNCTUAL_ASSIGN_OR_RETURN(client.own_server_, server::Server::Start(config));
  client.channel_ = client.own_server_->InProcessChannel();
  return client;
}

absl::StatusOr<v1::Summary> Client::Solve(const v1::SolveRequest& request,
                                          const Listener& listener) const {
  PUNCTUAL_RETURN_IF_ERROR(CheckSize(request));
  grpc::ClientContext context;
  const auto stub = v1::SolverService::NewStub(channel_);
  const auto stream = stub->Solve(&context, request);
  std::optional<v1::Summary> summary;
  int64_t chunks = 0;
  for (v1::SolveResponse response; stream->Read(&response);) {
    if (response.has_progress() && listener.on_progress) {
      listener.on_progress(response.progress());
    } else if (response.has_summary()) {
      summary = std::move(*response.mutable_summary());
    } else if (response.has_chunk()) {
      ++chunks;
      if (listener.on_chunk) listener.on_chunk(response.chunk());
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(FromGrpc(stream->Finish(), address_));
  if (!summary.has_value() || chunks != summary->tables().chunk_count()) {
    return absl::DataLossError("the answer was cut off");
  }
  return *std::move(summary);
}

absl::StatusOr<v1::Evaluation> Client::Evaluate(
    const v1::EvaluateRequest& request, const OnProgress& on_progress) const {
  PUNCTUAL_RETURN_IF_ERROR(CheckSize(request));
  grpc::ClientContext context;
  const auto stub = v1::SolverService::NewStub(channel_);
  const auto stream = stub->Evaluate(&context, request);
  absl::StatusOr<v1::Evaluation> evaluation =
      absl::DataLossError("the answer was cut off");
  for (v1::EvaluateResponse response; stream->Read(&response);) {
    if (response.has_progress() && on_progress) {
      on_progress(response.progress());
    }
    if (response.has_evaluation()) {
      evaluation = std::move(*response.mutable_evaluation());
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(FromGrpc(stream->Finish(), address_));
  return evaluation;
}

}  // namespace punctual::cli
