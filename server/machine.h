// What the machine, and the container if there is one, gives this process.

#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace punctual::server {

struct ControlGroupLimits {
  std::optional<double> processors;  // The CPU quota divided by its period.
  std::optional<size_t> memory;      // In bytes.
};

// Returns the tightest limits on the process's control group (cgroup version 1
// or 2) and its ancestors. Only tests pass another `root`.
ControlGroupLimits ReadControlGroup(const std::filesystem::path& root = "/");

int UsableProcessors();

// Returns nine tenths of the container's memory limit or, without one, three
// quarters of the machine's memory.
size_t DefaultMemoryLimit();

size_t ResidentBytes();

// The soft limit on file descriptors.
int OpenFileLimit();

// Raises the soft limit on file descriptors to the hard limit. The soft limit
// is often 1,024 only for the sake of programs that use select().
void RaiseOpenFileLimit();

// Configures malloc so that the freed memory that it retains is small compared
// with `memory_limit`.
void TuneAllocator(size_t memory_limit, int workers);

// Makes malloc return its free memory to the system now.
void ReturnFreeMemory();

}  // namespace punctual::server
