#pragma once

#include <cstddef>

namespace punctual::server {

// The processors that this process may run on.
int UsableProcessors();

// The machine's memory, or the container's limit if that is less.
size_t UsableMemory();

}  // namespace punctual::server
