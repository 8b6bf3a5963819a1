#include "server/health.h"

#include <string>

#include "grpc/health/v1/health.pb.h"

namespace punctual::server {
namespace {

absl::StatusOr<std::string> AnswerHealth(const std::string& bytes,
                                         bool is_serving, bool is_watch) {
  using Health = grpc::health::v1::HealthCheckResponse;
  grpc::health::v1::HealthCheckRequest request;
  if (!request.ParseFromString(bytes)) {
    return absl::InvalidArgumentError(
        "the request is not a HealthCheckRequest");
  }
  Health health;
  if (request.service().empty() ||
      request.service() == "punctual.v1.SolverService") {
    health.set_status(is_serving ? Health::SERVING : Health::NOT_SERVING);
  } else if (is_watch) {
    health.set_status(Health::SERVICE_UNKNOWN);
  } else {
    return absl::NotFoundError("there is no such service");
  }
  return health.SerializeAsString();
}

}  // namespace

std::vector<AuxiliaryRpc> HealthRpcs(const std::atomic<bool>& is_serving,
                                     size_t max_watches) {
  constexpr size_t kMaxChecks = 256;
  const auto rpc = [&](const char* path, AuxiliaryRpc::Kind kind,
                       size_t max_open_calls) {
    return AuxiliaryRpc{path, kind, max_open_calls, nullptr,
                        [&is_serving, kind](const std::string& request) {
                          return AnswerHealth(
                              request, is_serving,
                              kind == AuxiliaryRpc::Kind::kWatch);
                        }};
  };
  return {rpc("/grpc.health.v1.Health/Check", AuxiliaryRpc::Kind::kUnary,
              kMaxChecks),
          rpc("/grpc.health.v1.Health/Watch", AuxiliaryRpc::Kind::kWatch,
              max_watches)};
}

}  // namespace punctual::server
