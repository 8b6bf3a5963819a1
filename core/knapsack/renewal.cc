#include "core/knapsack/renewal.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/convolution/filter_bank.h"

namespace punctual::knapsack {
namespace {

// Items within this share of the best are as good. It lies above the noise of
// the FFT, which therefore never changes the choice.
constexpr double kTieShare = 1e-13;

// Makes the choice at one step after another, from the worth of each candidate.
class Chooser {
 public:
  Chooser(const Problem& problem, std::span<const int> candidates)
      : problem_(problem),
        candidates_(candidates),
        arrivals_(problem.HasArrivals()) {}

  // Returns V[j], and leaves the choice in items().
  double Choose(const double* worths, double best, double waiting,
                double elapsed) {
    if (std::isfinite(best)) scale_ = std::max(scale_, std::abs(best));
    const double tolerance = kTieShare * scale_;
    if (arrivals_) return Rank(worths, waiting, tolerance, elapsed);
    if (problem_.goal == Goal::kPack && best <= tolerance) {
      items_.clear();
      return 0;
    }
    if (items_.empty() || worths[place_] < best - tolerance) {
      place_ = 0;
      while (worths[place_] < best - tolerance) ++place_;
      items_ = {candidates_[place_]};
    }
    return best;
  }

  std::span<const int> items() const { return items_; }

  // Of ranking, in nanoseconds since the last call.
  int64_t TakeWork() {
    return 2 * std::exchange(swaps_, 0) + 5 * std::ssize(places_);
  }

 private:
  double Rank(const double* worths, double waiting, double tolerance,
              double elapsed) {
    if (places_.empty()) {
      for (int place = 0; place < std::ssize(candidates_); ++place) {
        places_.push_back(place);
      }
    }
    // The ranking rarely changes, and ties must keep their order.
    for (size_t i = 1; i < places_.size(); ++i) {
      for (size_t at = i;
           at > 0 && worths[places_[at]] > worths[places_[at - 1]] + tolerance;
           --at) {
        std::swap(places_[at], places_[at - 1]);
        ++swaps_;
      }
    }
    items_.clear();
    double gain = 0;
    double none_so_far = 1;
    for (const int place : places_) {
      // An offer that is as good as waiting is taken.
      if (worths[place] <= tolerance || worths[place] < waiting - tolerance) {
        break;
      }
      const std::optional<TimeFunction>& arrival =
          problem_.items[candidates_[place]].arrival;
      const double offered = arrival.has_value() ? (*arrival)(elapsed) : 1;
      gain += none_so_far * offered * (worths[place] - waiting);
      none_so_far *= 1 - offered;
      items_.push_back(candidates_[place]);
    }
    return waiting + gain;
  }

  const Problem& problem_;
  const std::span<const int> candidates_;
  const bool arrivals_;
  double scale_ = 0;         // The largest worth so far.
  int place_ = 0;            // Of the chosen one among the candidates.
  std::vector<int> places_;  // With arrivals: all candidates, best first.
  int64_t swaps_ = 0;
  std::vector<int> items_;
};

}  // namespace

Steps SolveRenewal(const Problem& problem, const Sizes& sizes,
                   std::span<const double> prices, size_t expected_bytes,
                   Solution& solution, SolveContext& context) {
  const Steps most = solution.most_steps;
  std::vector<int> candidates;
  std::vector<convolution::DelayedFilter> laws;
  std::vector<Gains> gains;
  laws.reserve(problem.items.size());
  gains.reserve(problem.items.size());
  for (int item = 0; item < std::ssize(problem.items); ++item) {
    if (sizes.IsAlwaysZero(item)) continue;
    candidates.push_back(item);
    laws.push_back(sizes.laws[item]);
    gains.emplace_back(problem, sizes, item, most);
  }
  const auto add_gains = [&](int place, int /*first*/, double* sums) {
    gains[place].AddTo({sums, convolution::kTile},
                       prices.empty() ? 0 : prices[candidates[place]]);
  };

  Policy::Row& row = solution.policy.rows.emplace_back();
  WorkMeter meter(context);
  const auto bank = convolution::FilterBank::Create(
      laws, most + 1, problem.strategy, context, expected_bytes);
  auto* values = solution.arena.Allocate<double>(most + 1, context);
  if (bank == nullptr || values == nullptr) return 0;
  Chooser chooser(problem, candidates);
  const double sign = problem.goal == Goal::kPack ? 1 : -1;
  Steps left = 0;
  for (double value = 0; left <= most && bank->Step(add_gains); ++left) {
    if (left >= solution.least_steps) {
      value = chooser.Choose(bank->outputs(), bank->largest_output(), value,
                             (most - left) * problem.grid.step);
      if (!solution.policy.SwitchTo(row, left, chooser.items(), solution.charge,
                                    context) ||
          !meter.Spend(10 + chooser.TakeWork())) {
        break;
      }
    }
    bank->Append(value);
    values[left] = std::max(0.0, sign * value);
    if (left % 256 == 0) {
      context.Report({Progress::Phase::kSolving, left / (most + 1.0)});
    }
  }
  solution.values = {{values, static_cast<size_t>(left)}};
  solution.most_left = {most};
  solution.states += left;
  return left;
}

}  // namespace punctual::knapsack
