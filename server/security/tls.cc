#include "server/security/tls.h"

#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/x509.h>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/security/secret_file.h"

namespace punctual::server {
namespace {

// Returns the first object in `pem` that `kRead` can read, or null. A key that
// needs a password cannot be read.
template <auto kRead, auto kFree>
auto FromPem(const std::string& pem) {
  const std::unique_ptr<BIO, decltype(&BIO_free)> input(
      BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size())), BIO_free);
  auto* object = kRead(
      input.get(), nullptr, [](char*, int, int, void*) { return -1; }, nullptr);
  ERR_clear_error();
  return std::unique_ptr<std::remove_pointer_t<decltype(object)>,
                         decltype(kFree)>(object, kFree);
}

absl::Status CheckIdentity(const TlsFiles& files,
                           const grpc::SslCredentialsOptions& pem) {
  const auto certificate =
      FromPem<PEM_read_bio_X509, X509_free>(pem.pem_cert_chain);
  if (certificate == nullptr) {
    return InvalidField(files.certificate, "holds no PEM certificate");
  }
  if (X509_cmp_current_time(X509_get0_notAfter(certificate.get())) < 0) {
    return InvalidField(files.certificate, "the certificate has expired");
  }
  const auto key =
      FromPem<PEM_read_bio_PrivateKey, EVP_PKEY_free>(pem.pem_private_key);
  if (key == nullptr) {
    return InvalidField(files.key,
                        "holds no PEM private key without a password");
  }
  if (X509_check_private_key(certificate.get(), key.get()) == 1) {
    return absl::OkStatus();
  }
  return InvalidField(
      files.key, "is not the key of the certificate in " + files.certificate);
}

absl::StatusOr<grpc::SslCredentialsOptions> ReadPem(const TlsFiles& files) {
  if (files.certificate.empty() != files.key.empty()) {
    return absl::InvalidArgumentError(
        "a TLS certificate and its key must be given together");
  }
  grpc::SslCredentialsOptions pem;
  if (!files.certificate.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(pem.pem_cert_chain,
                              ReadSecretFile(files.certificate));
    PUNCTUAL_ASSIGN_OR_RETURN(pem.pem_private_key, ReadSecretFile(files.key));
    PUNCTUAL_RETURN_IF_ERROR(CheckIdentity(files, pem));
  }
  if (files.authority.empty()) return pem;
  PUNCTUAL_ASSIGN_OR_RETURN(pem.pem_root_certs,
                            ReadSecretFile(files.authority));
  if (FromPem<PEM_read_bio_X509, X509_free>(pem.pem_root_certs) != nullptr) {
    return pem;
  }
  return InvalidField(files.authority, "holds no PEM certificate");
}

}  // namespace

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> CredentialsForServer(
    const TlsFiles& files) {
  PUNCTUAL_ASSIGN_OR_RETURN(const grpc::SslCredentialsOptions pem,
                            ReadPem(files));
  if (files.certificate.empty()) {
    if (files.authority.empty()) return grpc::InsecureServerCredentials();
    return absl::InvalidArgumentError(
        "to check clients' certificates, the server needs one of its own");
  }
  grpc::SslServerCredentialsOptions options(
      files.authority.empty()
          ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
          : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  options.pem_root_certs = pem.pem_root_certs;
  options.pem_key_cert_pairs = {{pem.pem_private_key, pem.pem_cert_chain}};
  return grpc::SslServerCredentials(options);
}

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> CredentialsForClient(
    const TlsFiles& files) {
  PUNCTUAL_ASSIGN_OR_RETURN(const grpc::SslCredentialsOptions pem,
                            ReadPem(files));
  return grpc::SslCredentials(pem);
}

}  // namespace punctual::server
