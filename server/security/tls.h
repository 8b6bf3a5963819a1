// gRPC reports a bad certificate late and vaguely, so these check the files
// first.

#pragma once

#include <grpcpp/security/credentials.h>
#include <grpcpp/security/server_credentials.h>

#include <memory>

#include "absl/status/statusor.h"
#include "server/config.h"

namespace punctual::server {

// With no certificate, plain text. With an authority, clients need a
// certificate from it.
absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> CredentialsForServer(
    const TlsFiles& files);

// Always TLS. With no authority, the system's.
absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> CredentialsForClient(
    const TlsFiles& files);

}  // namespace punctual::server
