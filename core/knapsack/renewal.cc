#include "core/knapsack/renewal.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/time_on_grid.h"
#include "core/convolution/filter_bank.h"
#include "core/knapsack/screen.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

// Items within this share of the best are tied with it. It lies above the
// round-off of the FFT, which therefore never changes the choice.
constexpr double kTieShare = 1e-13;

// Makes the choice at one step after another, from the worth of each candidate.
class Chooser {
 public:
  explicit Chooser(const Problem& problem)
      : problem_(problem), arrivals_(problem.HasArrivals()) {}

  // Continues with these candidates. `previous` is the last choice, which wins
  // ties.
  void Resume(std::span<const int> candidates, int previous) {
    candidates_ = candidates;
    place_ = static_cast<int>(std::ranges::find(candidates, previous) -
                              candidates.begin());
    items_.assign(place_ < std::ssize(candidates) ? 1 : 0, previous);
  }

  // Returns V[j], and leaves the choice in items().
  double Choose(const double* worths, double best, double waiting,
                TimeOnGrid elapsed) {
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

  // The largest worth so far, by which ties are judged.
  double scale() const { return scale_; }
  void set_scale(double scale) { scale_ = scale; }

  // The work of ranking since the last call, in nanoseconds.
  int64_t TakeWork() {
    return kNanosPerRankSwap * std::exchange(swaps_, 0) +
           kNanosPerItemRanked * std::ssize(places_);
  }

 private:
  double Rank(const double* worths, double waiting, double tolerance,
              TimeOnGrid elapsed) {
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
      const double offered =
          arrival.has_value() ? elapsed.ValueOf(*arrival) : 1;
      gain += none_so_far * offered * (worths[place] - waiting);
      none_so_far *= 1 - offered;
      items_.push_back(candidates_[place]);
    }
    return waiting + gain;
  }

  const Problem& problem_;
  std::span<const int> candidates_;
  const bool arrivals_;
  double scale_ = 0;
  int place_ = 0;            // The index of the chosen candidate.
  std::vector<int> places_;  // With arrivals: all candidates, best first.
  int64_t swaps_ = 0;
  std::vector<int> items_;
};

// Writes the values and the policy's row, from candidates that may change on
// the way. Functions that return a bool return false if it is interrupted.
class Recurrence {
 public:
  Recurrence(const Problem& problem, const Sizes& sizes,
             std::span<const double> prices, size_t expected_bytes,
             Solution& solution, SolveContext& context)
      : problem_(problem),
        sizes_(sizes),
        prices_(prices),
        expected_bytes_(expected_bytes),
        sign_(problem.goal == Goal::kPack ? 1 : -1),
        solution_(solution),
        context_(context),
        meter_(context),
        chooser_(problem),
        row_(solution.policy.rows.emplace_back()),
        values_(solution.arena.Allocate<double>(steps(), context)) {}

  Steps steps() const { return solution_.most_steps + 1; }
  Steps done() const { return done_; }
  std::span<const double> values() const {
    return {values_, static_cast<size_t>(done_)};
  }

  // Prepares to go on with these candidates, at most as far as `end`.
  [[nodiscard]] bool SetCandidates(std::vector<int> candidates, Steps end) {
    Release();
    candidates_ = std::move(candidates);
    std::vector<double> step_chances;
    for (const int item : candidates_) {
      step_chances.push_back(sizes_.step_chances[item].chance);
      distributions_.push_back(sizes_.distributions[item]);
      gains_.emplace_back(problem_, sizes_, item, solution_.most_steps);
    }
    const size_t bytes = expected_bytes_ / (problem_.items.size() + 1) *
                         (candidates_.size() + 1) / (steps() / end);
    bank_ = convolution::FilterBank::Create(distributions_, step_chances, end,
                                            problem_.strategy, context_, bytes);
    if (bank_ == nullptr || values_ == nullptr) return false;
    for (const double value : values()) {
      if (!Step()) return false;
      bank_->Append(sign_ * value);
    }
    const auto previous = row_.runs.empty()
                              ? std::span<const int>()
                              : solution_.policy.ItemsOf(row_.runs.back());
    chooser_.Resume(candidates_, previous.empty() ? kNoItem : previous[0]);
    return true;
  }

  // Frees the memory and the threads that SetCandidates took.
  void Release() {
    bank_.reset();
    distributions_.clear();
    gains_.clear();
  }

  [[nodiscard]] bool AdvanceTo(Steps end) {
    before_ = {done_, chooser_.scale()};
    for (double value = done_ == 0 ? 0 : sign_ * values_[done_ - 1];
         done_ < end; ++done_) {
      if (!Step()) return false;
      if (done_ >= solution_.least_steps) {
        value =
            chooser_.Choose(bank_->outputs(), bank_->largest_output(), value,
                            {solution_.most_steps - done_, problem_.grid.step});
        if (!solution_.policy.SwitchTo(row_, done_, chooser_.items(),
                                       solution_.charge, context_) ||
            !meter_.Spend(kNanosPerRenewalStep + chooser_.TakeWork())) {
          return false;
        }
      }
      bank_->Append(value);
      values_[done_] = std::max(0.0, sign_ * value);
      if (done_ == next_report_) {
        context_.Report({Progress::Phase::kSolving, 1.0 * done_ / steps()});
        next_report_ += 256;
      }
    }
    return true;
  }

  // Forgets the last AdvanceTo. Call SetCandidates before going on.
  void Rewind() {
    done_ = before_.done;
    chooser_.set_scale(before_.scale);
    while (!row_.runs.empty() && row_.runs.back().first >= done_) {
      solution_.policy.items.resize(row_.runs.back().begin);
      row_.runs.pop_back();
    }
  }

 private:
  bool Step() {
    return bank_->Step([this](int place, int /*first*/, double* sums) {
      gains_[place].AddTo({sums, convolution::kTile},
                          prices_.empty() ? 0 : prices_[candidates_[place]]);
    });
  }

  const Problem& problem_;
  const Sizes& sizes_;
  const std::span<const double> prices_;
  const size_t expected_bytes_;
  const double sign_;
  Solution& solution_;
  SolveContext& context_;
  WorkMeter meter_;
  Chooser chooser_;
  Policy::Row& row_;
  double* const values_;
  Steps done_ = 0;
  Steps next_report_ = 0;
  struct {
    Steps done = 0;
    double scale = 0;
  } before_;

  std::vector<int> candidates_;
  std::vector<convolution::DelayedFilter> distributions_;
  std::vector<Gains> gains_;
  std::unique_ptr<convolution::FilterBank> bank_;
};

// Keeps only the spans that the screen has certified. The active set at least
// doubles when that fails, so all tries together cost under twice the last.
void AdvanceByActiveSets(Recurrence& recurrence, Screen& screen) {
  const Steps steps = recurrence.steps();
  while (recurrence.done() < steps &&
         recurrence.SetCandidates(screen.GrowActiveSet(), steps)) {
    for (bool is_certified = true; is_certified && recurrence.done() < steps;) {
      if (!recurrence.AdvanceTo(
              std::min(recurrence.done() + screen.span(), steps))) {
        recurrence.Rewind();
        return;
      }
      is_certified = screen.Certifies(recurrence.values());
      if (!is_certified) recurrence.Rewind();
    }
  }
}

}  // namespace

Steps SolveRenewal(const Problem& problem, const Sizes& sizes,
                   std::span<const double> prices, size_t expected_bytes,
                   Solution& solution, SolveContext& context) {
  std::vector<int> items;
  for (int item = 0; item < std::ssize(problem.items); ++item) {
    if (!sizes.IsAlwaysZero(item)) items.push_back(item);
  }
  Recurrence recurrence(problem, sizes, prices, expected_bytes, solution,
                        context);
  const Steps steps = recurrence.steps();
  std::optional<Screen> screen;
  if (Screen::IsWorthwhile(problem, sizes, steps)) {
    screen.emplace(problem, sizes, items, prices, steps, context);
  }
  const Steps with_all = screen.has_value() ? screen->trial_steps() : steps;
  if (recurrence.SetCandidates(std::move(items), with_all) &&
      recurrence.AdvanceTo(with_all) && screen.has_value()) {
    recurrence.Release();
    if (screen->Start(recurrence.values())) {
      AdvanceByActiveSets(recurrence, *screen);
    }
  }
  solution.values = {recurrence.values()};
  solution.most_left = {solution.most_steps};
  solution.states += recurrence.done();
  return recurrence.done();
}

}  // namespace punctual::knapsack
