// Knapsacks with repeats against a direct loop and against Dean's own scheme.
// Usage: knapsack_benchmark [RENEWAL_TABLE], which renewal.gnuplot then draws.

#include <fmt/core.h>
#include <fmt/os.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "benchmarks/knapsack_baselines.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/renewal.h"

namespace punctual::benchmarks {
namespace {

using convolution::Strategy;
using knapsack::Goal;

constexpr int kItems = 64;
constexpr int kKnapsackRounds = 5;

// A problem on the grid, and the contenders for it, which check their answers.
class Instance {
 public:
  Instance(Goal goal, int count, Steps capacity)
      : problem_(DenseProblem(goal, count, capacity)),
        sizes_(Discretised(problem_)),
        plain_(problem_, sizes_, capacity) {
    SolveContext context;
    value_ = Solve(problem_, context)->value.value();
    peak_bytes_ = context.memory()->peak();
    expected_bytes_ = EstimateCost(problem_, context)->bytes;
  }

  double peak_megabytes() const {
    return static_cast<double>(peak_bytes_) / 1e6;
  }

  std::function<void()> Ours(Strategy strategy = Strategy::kFastest) {
    return [this, strategy] {
      problem_.strategy = strategy;
      SolveContext context;
      knapsack::Solution solution(context);
      solution.least_steps = problem_.goal == Goal::kPack ? 0 : 1;
      solution.most_steps = plain_.most;
      SolveRenewal(problem_, sizes_, {}, expected_bytes_, solution, context);
      Check(solution.values[0].back());
    };
  }

  std::function<void()> Direct() const {
    return [this] { Check(SolveDirectly(plain_)); };
  }

  // With the head that suits this instance best, short of having no FFT at all.
  std::function<void()> Paper() const {
    std::vector<std::function<void()>> variants;
    for (int head = 32; head <= 512 && (head < plain_.most || variants.empty());
         head *= 2) {
      variants.emplace_back(
          [this, head] { Check(SolveByDoublingBlocks(plain_, head)); });
    }
    const std::vector<double> seconds = MedianSeconds(variants, 1);
    return variants[std::ranges::min_element(seconds) - seconds.begin()];
  }

 private:
  static knapsack::Sizes Discretised(const knapsack::Problem& problem) {
    SolveContext context;
    std::vector<const Distribution*> laws;
    laws.reserve(problem.items.size());
    for (const knapsack::Item& item : problem.items) laws.push_back(&item.size);
    return knapsack::Discretise(laws, problem.grid,
                                static_cast<Steps>(problem.capacity),
                                /*prorate=*/false, Strategy::kFastest, context)
        .value();
  }

  void Check(double value) const {
    RequireAgreement(value_, value, 1e-10 * value_);
  }

  knapsack::Problem problem_;
  const knapsack::Sizes sizes_;
  const PlainKnapsack plain_;
  double value_ = 0;
  size_t peak_bytes_ = 0;
  size_t expected_bytes_ = 0;
};

void CompareCapacities() {
  // Beyond this the direct loop takes minutes.
  constexpr Steps kMostForDirect = 16'383;
  fmt::print(
      "| Capacity | Default | Direct loop | Ratio | Paper's scheme | Ratio "
      "|\n|---|---|---|---|---|---|\n");
  for (const Steps capacity : {64, 256, 1024, 4096, 16'383, 65'535, 262'143}) {
    Instance instance(Goal::kPack, kItems, capacity);
    std::vector contenders = {instance.Ours(), instance.Paper()};
    if (capacity <= kMostForDirect) contenders.push_back(instance.Direct());
    const std::vector<double> seconds =
        MedianSeconds(contenders, kKnapsackRounds);
    const auto cells = [&](size_t index) {
      if (index >= seconds.size()) return std::string("|");
      return fmt::format("{:.4g} ms | {:.1f}", 1000 * seconds[index],
                         seconds[index] / seconds[0]);
    };
    fmt::print("| {} | {:.4g} ms | {} | {} |\n", capacity, 1000 * seconds[0],
               cells(2), cells(1));
  }
}

// METHOD_ZERO_DELAY convolves every item, as the default must if all are
// needed.
void CompareWithoutScreen() {
  fmt::print(
      "\n| Capacity | Every item | Paper's scheme | Ratio "
      "|\n|---|---|---|---|\n");
  for (const Steps capacity : {16'383, 65'535}) {
    Instance instance(Goal::kPack, kItems, capacity);
    const std::vector<double> seconds = MedianSeconds(
        {instance.Ours(Strategy::kFft), instance.Paper()}, kKnapsackRounds);
    fmt::print("| {} | {:.4g} ms | {:.4g} ms | {:.1f} |\n", capacity,
               1000 * seconds[0], 1000 * seconds[1], seconds[1] / seconds[0]);
  }
}

void CompareTenfold() {
  fmt::print("\n| Capacity | Ten times that: time | Memory |\n|---|---|---|\n");
  for (const Steps capacity : {64, 256, 1024, 4096, 16'383, 26'214}) {
    Instance small(Goal::kPack, kItems, capacity);
    Instance large(Goal::kPack, kItems, 10 * capacity);
    const std::vector<double> seconds =
        MedianSeconds({small.Ours(), large.Ours()}, kKnapsackRounds);
    fmt::print("| {} | {:.1f} times | {:.1f} times, to {:.1f} MB |\n", capacity,
               seconds[1] / seconds[0],
               large.peak_megabytes() / small.peak_megabytes(),
               large.peak_megabytes());
  }
}

// The paper's Figure 2: one item of cost 1, with as many taps as steps.
void CompareRenewals(const std::string& path) {
  constexpr std::array kNames = {"the default", "METHOD_ZERO_DELAY",
                                 "the paper's scheme"};
  auto table = fmt::output_file(path);
  std::array<Steps, kNames.size()> last_behind = {};
  for (int quarter = 4 * 6; quarter <= 4 * 16; ++quarter) {
    const auto demand = static_cast<Steps>(std::exp2(quarter / 4.0));
    Instance instance(Goal::kCover, 1, demand);
    const std::vector<double> seconds =
        MedianSeconds({instance.Ours(), instance.Ours(Strategy::kFft),
                       instance.Paper(), instance.Direct()},
                      kKnapsackRounds);
    table.print("{}", demand);
    for (size_t index = 0; index < kNames.size(); ++index) {
      table.print(" {:.3f}", seconds.back() / seconds[index]);
      if (seconds[index] > seconds.back()) last_behind[index] = demand;
    }
    table.print("\n");
  }
  fmt::print("\nRenewals:\n");
  for (size_t index = 0; index < kNames.size(); ++index) {
    fmt::print("- {} beats the direct loop for every T above {}\n",
               kNames[index], last_behind[index]);
  }
}

}  // namespace
}  // namespace punctual::benchmarks

int main(int argc, char** argv) try {
  namespace benchmarks = punctual::benchmarks;
  fmt::print("{} dense items with repeats, one thread ({})\n\n",
             benchmarks::kItems, benchmarks::DescribeMachine());
  benchmarks::CompareCapacities();
  benchmarks::CompareWithoutScreen();
  benchmarks::CompareTenfold();
  if (argc > 1) benchmarks::CompareRenewals(argv[1]);
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
