// Bearer tokens. A token file has a line for each: the token, and after a space
// an optional name for the log. Blank lines and lines that start with # are
// skipped.

#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace punctual::server {

struct NamedToken {
  std::string token;
  std::string name;
};

// Returns at least one token, or an error. No error quotes the contents of the
// file.
absl::StatusOr<std::vector<NamedToken>> ReadTokenFile(const std::string& path);

class Tokens {
 public:
  // With no tokens, every call is accepted.
  explicit Tokens(const std::vector<NamedToken>& tokens = {});

  // Returns the name of the token in an authorization header, or
  // UNAUTHENTICATED. The comparison takes constant time, so it reveals nothing
  // about the valid tokens.
  absl::StatusOr<std::string> Identify(std::string_view header) const;

 private:
  using Digest = std::array<unsigned char, 32>;
  static Digest DigestOf(std::string_view token);

  // The digest and the name of each token.
  std::vector<std::pair<Digest, std::string>> known_;
};

}  // namespace punctual::server
