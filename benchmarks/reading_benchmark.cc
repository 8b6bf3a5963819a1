// Reading an edge table into a request, beside Python's csv module, which only
// splits the rows.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include "benchmarks/harness.h"
#include "cli/problems/routing/edge_table.h"

namespace punctual::benchmarks {
namespace {

double SecondsToRead(const std::string& path) {
  const auto start = std::chrono::steady_clock::now();
  cli::Notes notes;
  const std::string text =
      cli::DecodeText(cli::ReadBytes(path).value(), notes).value();
  const cli::EdgeTable table =
      cli::ReadEdgeTable(text, {}, cli::FittedFamily::kLognormal, notes)
          .value();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
      .count();
}

// Python times itself, so that its start does not count.
double SecondsToScan(const std::string& path) {
  setenv("TABLE", path.c_str(), /*overwrite=*/1);
  const std::unique_ptr<FILE, int (*)(FILE*)> python(
      popen("python3 -c 'import collections, csv, os, time\n"
            "start = time.perf_counter()\n"
            "rows = csv.reader(open(os.environ[\"TABLE\"], newline=\"\"))\n"
            "collections.deque(rows, maxlen=0)\n"
            "print(time.perf_counter() - start)'",
            "r"),
      pclose);
  std::array<char, 64> line = {};
  return fgets(line.data(), line.size(), python.get()) == nullptr
             ? NAN
             : std::strtod(line.data(), nullptr);
}

}  // namespace
}  // namespace punctual::benchmarks

int main() {
  constexpr int kTurns = 11;
  const auto path = punctual::benchmarks::DataFile("manhattan/observed.csv");
  if (!path.has_value()) return 0;
  std::array<double, kTurns> ours = {};
  std::array<double, kTurns> theirs = {};
  for (int turn = 0; turn < kTurns; ++turn) {
    ours[turn] = punctual::benchmarks::SecondsToRead(*path);
    theirs[turn] = punctual::benchmarks::SecondsToScan(*path);
  }
  std::ranges::sort(ours);
  std::ranges::sort(theirs);
  fmt::print(
      "Reading observed.csv: {:.1f} ms; Python's csv: {:.1f} ms; ratio "
      "{:.2f}\n",
      1000 * ours[kTurns / 2], 1000 * theirs[kTurns / 2],
      theirs[kTurns / 2] / ours[kTurns / 2]);
}
