// TLS credentials from PEM files. gRPC reports a bad certificate late and
// vaguely, so these functions check the files first.

#pragma once

#include <grpcpp/security/credentials.h>
#include <grpcpp/security/server_credentials.h>

#include <memory>

#include "absl/status/statusor.h"
#include "server/config.h"

namespace punctual::server {

// Without a certificate the server uses plain text. With a certificate
// authority, clients must present a certificate that it signed.
absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> CredentialsForServer(
    const TlsFiles& files);

// These credentials always use TLS. Without a certificate authority they trust
// gRPC's default roots.
absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> CredentialsForClient(
    const TlsFiles& files);

}  // namespace punctual::server
