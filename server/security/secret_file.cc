#include "server/security/secret_file.h"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "core/base/errors.h"

namespace punctual::server {

absl::StatusOr<std::string> ReadSecretFile(const std::string& path) {
  std::string bytes((1 << 20) + 1, '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(bytes.data(), std::ssize(bytes));
  if (file.good()) return InvalidField(path, "has more than 1 MiB");
  if (!file.eof()) {
    return InvalidField(
        path, "cannot be read: " + std::generic_category().message(errno));
  }
  bytes.resize(file.gcount());
  return bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

}  // namespace punctual::server
