// Knapsacks with repeats against a direct loop and against Dean's own scheme.
// It prints the tables of docs/performance.md.
// Usage: knapsack_benchmark [RENEWAL_TABLE], which renewal.gnuplot then draws.

#include <fmt/core.h>
#include <fmt/os.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "benchmarks/knapsack_baselines.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/renewal.h"
#include "core/knapsack/screen.h"

namespace punctual::benchmarks {
namespace {

using convolution::Strategy;
using knapsack::Goal;

constexpr int kItems = 64;
constexpr int kKnapsackRounds = 5;

// A problem on the grid, and the contenders for it, which check their answers.
class Instance {
 public:
  explicit Instance(knapsack::Problem problem)
      : problem_(std::move(problem)),
        sizes_(Discretised(problem_)),
        plain_(problem_, sizes_, static_cast<Steps>(problem_.capacity)) {
    SolveContext context;
    const knapsack::Solution solution = Solve(problem_, context).value();
    value_ = solution.value.value();
    values_.assign(solution.values[0].begin(), solution.values[0].end());
    winners_ = {solution.policy.items.begin(), solution.policy.items.end()};
    peak_bytes_ = context.memory()->peak();
    expected_bytes_ = EstimateCost(problem_, context)->bytes;
  }

  double peak_megabytes() const {
    return static_cast<double>(peak_bytes_) / 1e6;
  }

  // The number of items that the optimal policy takes at some capacity.
  size_t CountWinners() const { return winners_.size(); }

  // The number of items that the solver's screening cannot prove to lose at
  // every capacity, even given the optimal values. Returns nothing if the
  // solver would not screen at all.
  std::optional<int> CountUnscreened() const {
    if (!knapsack::Screen::IsWorthwhile(problem_, sizes_,
                                        plain_.max_steps + 1)) {
      return std::nullopt;
    }
    int count = 0;
    for (int item = 0; item < std::ssize(problem_.items); ++item) {
      count += IsScreenedOut(item) ? 0 : 1;
    }
    return count;
  }

  std::function<void()> Ours(Strategy strategy = Strategy::kFastest) {
    return [this, strategy] {
      problem_.strategy = strategy;
      SolveContext context;
      knapsack::Solution solution(context);
      solution.least_steps = problem_.goal == Goal::kPack ? 0 : 1;
      solution.most_steps = plain_.max_steps;
      SolveRenewal(problem_, sizes_, {}, expected_bytes_, solution, context);
      Check(solution.values[0].back());
    };
  }

  std::function<void()> Direct() const {
    return [this] { Check(SolveDirectly(plain_)); };
  }

  // Dean's method, with the head length that is fastest on this instance among
  // those that leave some taps to the FFT.
  std::function<void()> DoublingBlocks() const {
    std::vector<std::function<void()>> variants;
    for (int head = 32;
         head <= 512 && (head < plain_.max_steps || variants.empty());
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
    std::vector<const Distribution*> sizes;
    sizes.reserve(problem.items.size());
    for (const knapsack::Item& item : problem.items)
      sizes.push_back(&item.size);
    return knapsack::Discretise(sizes, problem.grid,
                                static_cast<Steps>(problem.capacity),
                                /*prorate=*/false, Strategy::kFastest, context)
        .value();
  }

  bool IsScreenedOut(int item) const {
    const Steps steps = plain_.max_steps + 1;
    const std::span<const double> values = values_;
    SolveContext context;
    knapsack::Screen screen(problem_, sizes_, {&item, 1}, {}, steps, context);
    if (!screen.Start(values.first(screen.trial_steps()))) std::abort();
    for (Steps end = screen.trial_steps(); end < steps;) {
      end = std::min(end + screen.span(), steps);
      if (!screen.Certifies(values.first(end))) return false;
    }
    return true;
  }

  void Check(double value) const {
    RequireAgreement(value_, value, 1e-10 * value_);
  }

  knapsack::Problem problem_;
  const knapsack::Sizes sizes_;
  const PlainKnapsack plain_;
  double value_ = 0;
  std::vector<double> values_;  // The optimal value at each capacity.
  std::set<int> winners_;
  size_t peak_bytes_ = 0;
  size_t expected_bytes_ = 0;
};

using ItemFamily = knapsack::Problem (*)(int count, Steps capacity);

// Values for each unit of size differ by up to a tenth, so few items can win.
knapsack::Problem SpreadKnapsack(int count, Steps capacity) {
  return DenseProblem(Goal::kPack, count, capacity);
}

void CompareCapacities(std::string_view title, ItemFamily family) {
  // Beyond this the direct loop takes minutes.
  constexpr Steps kMaxForDirect = 16'383;
  fmt::print(
      "\n{}:\n\n| Capacity | Items that win | Left by screening | Punctual | "
      "Direct loop | Ratio | DoublingBlocks's scheme | Ratio |\n"
      "|---|---|---|---|---|---|---|---|\n",
      title);
  for (const Steps capacity : {64, 256, 1024, 4096, 16'383, 65'535, 262'143}) {
    Instance instance(family(kItems, capacity));
    const std::optional<int> unscreened = instance.CountUnscreened();
    std::vector contenders = {instance.Ours(), instance.DoublingBlocks()};
    if (capacity <= kMaxForDirect) contenders.push_back(instance.Direct());
    const std::vector<double> seconds =
        MedianSeconds(contenders, kKnapsackRounds);
    const auto cells = [&](size_t index) {
      if (index >= seconds.size()) return std::string("not run |");
      return fmt::format("{} ms | {:.1f}", ThreeDigits(1000 * seconds[index]),
                         seconds[index] / seconds[0]);
    };
    fmt::print("| {} | {} | {} | {} ms | {} | {} |\n", WithCommas(capacity),
               instance.CountWinners(),
               unscreened ? std::to_string(*unscreened) : "not screened",
               ThreeDigits(1000 * seconds[0]), cells(2), cells(1));
    std::fflush(stdout);
  }
}

void CompareTenfold() {
  std::string header = "| Ten times the capacity, from |";
  std::string rule = "|---|";
  std::string times = "| Times the time |";
  std::string memory = "| Peak memory of the solve |";
  for (const Steps capacity : {64, 256, 1024, 4096, 16'383, 26'214}) {
    Instance small(SpreadKnapsack(kItems, capacity));
    Instance large(SpreadKnapsack(kItems, 10 * capacity));
    const std::vector<double> seconds =
        MedianSeconds({small.Ours(), large.Ours()}, kKnapsackRounds);
    header += fmt::format(" {} |", WithCommas(capacity));
    rule += "---|";
    times += fmt::format(" {:.1f} |", seconds[1] / seconds[0]);
    memory += fmt::format(" {:.1f} |",
                          large.peak_megabytes() / small.peak_megabytes());
  }
  fmt::print("\n{}\n{}\n{}\n{}\n", header, rule, times, memory);
}

void CompareKnapsacks() {
  fmt::print("{} dense items with repeats, one thread ({})\n", kItems,
             DescribeMachine());
  CompareCapacities("Close items", CloseKnapsack);
  CompareCapacities("Spread items", SpreadKnapsack);
  CompareTenfold();
}

// Repeats Figure 2 of Dean's paper: one item of cost 1, with as many taps as
// steps.
void CompareRenewals(const std::string& path) {
  constexpr std::array kNames = {"the default", "METHOD_ZERO_DELAY",
                                 "the paper's scheme"};
  auto table = fmt::output_file(path);
  std::array<Steps, kNames.size()> last_behind = {};
  for (int quarter = 4 * 6; quarter <= 4 * 16; ++quarter) {
    const auto demand = static_cast<Steps>(std::exp2(quarter / 4.0));
    Instance instance(DenseProblem(Goal::kCover, 1, demand));
    const std::vector<double> seconds =
        MedianSeconds({instance.Ours(), instance.Ours(Strategy::kFft),
                       instance.DoublingBlocks(), instance.Direct()},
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
  benchmarks::CompareKnapsacks();
  if (argc > 1) benchmarks::CompareRenewals(argv[1]);
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
