#include "server/machine.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <map>

#include "server/config.h"

namespace punctual::testing {
namespace {

server::ControlGroupLimits LimitsWith(
    const std::map<std::string, std::string>& files) {
  const auto root = std::filesystem::temp_directory_path() /
                    ("punctual-cgroup-" + std::to_string(getpid()));
  for (const auto& [name, content] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << content;
  }
  const server::ControlGroupLimits limits = server::ReadControlGroup(root);
  std::filesystem::remove_all(root);
  return limits;
}

TEST(ControlGroups, Version2TakesTheTightestOfAllLevels) {
  const auto limits = LimitsWith(
      {{"proc/self/cgroup", "0::/system.slice/punctual.service\n"},
       {"sys/fs/cgroup/system.slice/memory.max", "1000\n"},
       {"sys/fs/cgroup/system.slice/cpu.max", "max 100000\n"},
       {"sys/fs/cgroup/system.slice/punctual.service/memory.max", "max\n"},
       {"sys/fs/cgroup/system.slice/punctual.service/cpu.max",
        "150000 100000\n"}});
  EXPECT_EQ(limits.memory, 1000);
  EXPECT_EQ(limits.processors, 1.5);
}

TEST(ControlGroups, Version1InAContainerThatSeesOnlyItsOwnGroup) {
  const auto limits = LimitsWith(
      {{"proc/self/cgroup", "4:memory:/docker/1f\n2:cpu,cpuacct:/docker/1f\n"},
       {"sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"},
       {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n"},
       {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}});
  EXPECT_EQ(limits.memory, 2000);
  EXPECT_EQ(limits.processors, 0.5);
  EXPECT_FALSE(LimitsWith({{"proc/self/cgroup", "1:cpu:/\n"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}})
                   .processors.has_value());
}

TEST(MemoryShares, AddUpToTheLimit) {
  for (size_t limit = 64 << 20; limit < size_t{1} << 40; limit += limit / 3) {
    EXPECT_EQ(server::MemoryShares::Of(limit).total(), limit);
  }
}

}  // namespace
}  // namespace punctual::testing
