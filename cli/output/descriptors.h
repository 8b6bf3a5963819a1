// Writes to POSIX file descriptors, with errors as error codes.

#pragma once

#include <string_view>
#include <system_error>

namespace punctual::cli {

// Occupies each of standard input, output and error that is closed, with a
// descriptor that can be neither read nor written. Otherwise the next file or
// socket to be opened would take its number, and receive what is printed.
void ReserveStandardDescriptors();

// Returns errno as an error code.
std::error_code LastSystemError();

std::error_code WriteAll(int descriptor, std::string_view bytes);

// Closes the descriptor whatever fails. With `sync`, success means that the
// bytes are on the disk.
std::error_code WriteAndClose(int descriptor, std::string_view bytes,
                              bool sync);

}  // namespace punctual::cli
