// What the machine, and the container if there is one, gives this process.

#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace punctual::server {

struct ControlGroupLimits {
  std::optional<double> processors;
  std::optional<size_t> memory;
};

// The tightest limits on the process's control group and those above it, in
// version 1 or 2. Only a test has another `root`.
ControlGroupLimits ReadControlGroup(const std::filesystem::path& root = "/");

int UsableProcessors();

// Nine tenths of a container's memory, or else three quarters of the machine's.
size_t DefaultMemoryLimit();

size_t ResidentBytes();

// The soft limit on file descriptors.
int OpenFileLimit();

// Raises that to the hard limit. It is often 1,024 only for the sake of
// programs that use select().
void RaiseOpenFileLimit();

// Has the allocator keep little freed memory beside a limit of this size.
void TuneAllocator(size_t memory_limit, int workers);

// Has it give back what it can now.
void ReturnFreeMemory();

}  // namespace punctual::server
