#include "server/machine.h"

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <fstream>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"

namespace punctual::server {
namespace {

// Tightens `limits` with those of one group. An unlimited resource reads as
// "max", which does not parse as a number, or as a negative quota.
void ReadLimits(const std::filesystem::path& group,
                ControlGroupLimits& limits) {
  for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
    if (size_t bytes = 0; std::ifstream(group / file) >> bytes) {
      limits.memory = std::min(bytes, limits.memory.value_or(bytes));
    }
  }
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota > 0 && period > 0) {
    limits.processors =
        std::min(quota / period, limits.processors.value_or(HUGE_VAL));
  }
}

}  // namespace

ControlGroupLimits ReadControlGroup(const std::filesystem::path& root) {
  ControlGroupLimits limits;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    // A line holds a number, the controllers (none in version 2) and the path.
    const std::vector<std::string> parts =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (parts.size() < 3) continue;
    std::filesystem::path group = root / "sys/fs/cgroup" / parts[1];
    ReadLimits(group, limits);
    for (const auto& name : std::filesystem::path(parts[2]).relative_path()) {
      ReadLimits(group /= name, limits);
    }
  }
  return limits;
}

int UsableProcessors() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return 1;
  return static_cast<int>(std::min<double>(
      CPU_COUNT(&allowed),
      std::ceil(ReadControlGroup().processors.value_or(HUGE_VAL))));
}

size_t DefaultMemoryLimit() {
  const size_t machine = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  const size_t container = ReadControlGroup().memory.value_or(machine);
  return container < machine ? container / 10 * 9 : machine / 4 * 3;
}

size_t ResidentBytes() {
  size_t mapped = 0;
  size_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * sysconf(_SC_PAGESIZE);
}

int OpenFileLimit() {
  rlimit limit = {};
  getrlimit(RLIMIT_NOFILE, &limit);
  return static_cast<int>(std::min<rlim_t>(limit.rlim_cur, INT_MAX));
}

void RaiseOpenFileLimit() {
  rlimit limit = {};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

void TuneAllocator([[maybe_unused]] size_t memory_limit,
                   [[maybe_unused]] int workers) {
#ifdef __GLIBC__
  // By default, each of glibc's many arenas may retain up to 64 MiB.
  const int arenas = workers + 2;
  const auto kept = static_cast<int>(
      std::clamp<size_t>(memory_limit / 64 / arenas, 1 << 19, 1 << 25));
  mallopt(M_ARENA_MAX, arenas);
  mallopt(M_TRIM_THRESHOLD, kept);
  mallopt(M_MMAP_THRESHOLD, kept);
#endif
}

void ReturnFreeMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace punctual::server
