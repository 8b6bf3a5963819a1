#include "cli/output/descriptors.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace punctual::cli {

void ReserveStandardDescriptors() {
  // The descriptors go in ascending order, since open returns the lowest free
  // number.
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0) open("/", O_PATH);
  }
}

std::error_code LastSystemError() { return {errno, std::generic_category()}; }

std::error_code WriteAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      return LastSystemError();
    }
  }
  return {};
}

std::error_code WriteAndClose(int descriptor, std::string_view bytes,
                              bool sync) {
  std::error_code error = WriteAll(descriptor, bytes);
  if (!error && sync && fsync(descriptor) != 0) error = LastSystemError();
  if (close(descriptor) != 0 && !error) error = LastSystemError();
  return error;
}

}  // namespace punctual::cli
