#include "server/security/tokens.h"

#include <openssl/crypto.h>
#include <openssl/sha.h>

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/security/secret_file.h"

namespace punctual::server {

absl::StatusOr<std::vector<NamedToken>> ReadTokenFile(const std::string& path) {
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text, ReadSecretFile(path));
  std::vector<NamedToken> tokens;
  for (int number = 0; absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    line = absl::StripAsciiWhitespace(line);
    if (line.find('\r') != absl::string_view::npos) {
      return InvalidField(path, "has lines that end in a bare carriage return");
    }
    if (line.empty() || line[0] == '#') continue;
    const absl::string_view token = line.substr(0, line.find_first_of(" \t"));
    if (!std::ranges::all_of(token, absl::ascii_isgraph)) {
      return InvalidField(
          absl::StrCat(path, ": line ", number),
          "a token must be visible ASCII characters, in a file of UTF-8 lines");
    }
    tokens.push_back(
        {std::string(token),
         std::string(absl::StripAsciiWhitespace(line.substr(token.size())))});
  }
  if (tokens.empty()) return InvalidField(path, "holds no token");
  return tokens;
}

Tokens::Tokens(const std::vector<NamedToken>& tokens) {
  for (const auto& [token, name] : tokens) {
    known_.emplace_back(DigestOf(token), name);
  }
}

absl::StatusOr<std::string> Tokens::Identify(std::string_view header) const {
  constexpr std::string_view kScheme = "bearer ";
  if (known_.empty()) return "";
  if (!absl::StartsWithIgnoreCase({header.data(), header.size()},
                                  {kScheme.data(), kScheme.size()})) {
    return absl::UnauthenticatedError(
        "this server needs the metadata \"authorization: Bearer TOKEN\"");
  }
  // Comparing digests, which all have one length, hides the lengths of the
  // tokens.
  const Digest given = DigestOf(header.substr(kScheme.size()));
  const std::string* found = nullptr;
  for (const auto& [digest, name] : known_) {
    if (CRYPTO_memcmp(digest.data(), given.data(), given.size()) == 0) {
      found = &name;
    }
  }
  if (found == nullptr) {
    return absl::UnauthenticatedError("the token is not known");
  }
  return *found;
}

Tokens::Digest Tokens::DigestOf(std::string_view token) {
  Digest digest;
  SHA256(reinterpret_cast<const unsigned char*>(token.data()), token.size(),
         digest.data());
  return digest;
}

}  // namespace punctual::server
