#include "benchmarks/harness.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "core/base/instruction_set.h"

namespace punctual::benchmarks {
namespace {

using Clock = std::chrono::steady_clock;

double SecondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

double SecondsPerRun(const std::function<void()>& run) {
  constexpr double kMinSeconds = 0.02;
  // A warm-up is needed because a virtual machine's host takes back memory that
  // lay idle during another contender's turn, and is slow to return it. In a
  // run of more than this many seconds that cost is negligible.
  constexpr double kSecondsWithoutWarmUp = 5;
  Clock::time_point start = Clock::now();
  run();
  if (SecondsSince(start) > kSecondsWithoutWarmUp) return SecondsSince(start);
  start = Clock::now();
  int runs = 0;
  for (; SecondsSince(start) < kMinSeconds; ++runs) run();
  return SecondsSince(start) / runs;
}

}  // namespace

std::vector<double> MedianSeconds(
    const std::vector<std::function<void()>>& contenders, int rounds) {
  std::vector<std::vector<double>> times(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < contenders.size(); ++i) {
      times[i].push_back(SecondsPerRun(contenders[i]));
    }
  }
  std::vector<double> medians;
  for (std::vector<double>& of_one : times) {
    std::ranges::sort(of_one);
    medians.push_back(of_one[of_one.size() / 2]);
  }
  return medians;
}

std::optional<ProcessCost> RunProcess(std::vector<std::string> command) {
  std::vector<char*> arguments(command.size() + 1);
  std::ranges::transform(command, arguments.begin(),
                         [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null",
                                   O_WRONLY, 0);
  const Clock::time_point start = Clock::now();
  pid_t child = 0;
  const int error = posix_spawn(&child, arguments[0], &actions, nullptr,
                                arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  rusage usage = {};
  if (error != 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    return std::nullopt;
  }
  return ProcessCost{SecondsSince(start),
                     static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
}

std::optional<std::string> DataFile(const std::string& name) {
  const char* folder = std::getenv("PUNCTUAL_DATA");
  std::string path =
      std::string(folder == nullptr ? "../shared/data" : folder) + "/" + name;
  if (std::filesystem::exists(path)) return path;
  fmt::print("Skipped: there is no {}. Set PUNCTUAL_DATA.\n", path);
  return std::nullopt;
}

std::string DescribeMachine() {
  std::ifstream info("/proc/cpuinfo");
  std::string line;
  while (std::getline(info, line) && !line.starts_with("model name")) {
  }
  const std::string model =
      info ? line.substr(line.find(':') + 2) : "unknown processor";
  return model + ", " + InstructionSetName();
}

std::string ThreeDigits(double value) {
  return value < 99.95 ? fmt::format("{:#.3g}", value)
                       : WithCommas(std::llround(value));
}

std::string WithCommas(int64_t number) {
  return fmt::format("{}", fmt::group_digits(number));
}

void RequireAgreement(double ours, double theirs, double tolerance) {
  if (std::abs(ours - theirs) <= tolerance) return;
  fmt::print(stderr, "The contenders disagree: {} and {}.\n", ours, theirs);
  std::exit(EXIT_FAILURE);
}

}  // namespace punctual::benchmarks
