#include "core/selection/prefix_sets.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <optional>

#include "core/base/status_macros.h"
#include "core/selection/linear_relaxation.h"
#include "core/selection/weight_classes.h"
#include "core/selection/work_costs.h"

namespace punctual::selection {
namespace {

// Returns an upper bound on the number of prefix sets that fit, by rounding
// weights down to cells. Returns nullopt if the work limit runs out.
std::optional<double> CountFitting(const WeightClasses& classes,
                                   std::span<const SizedJob> jobs,
                                   int64_t capacity, WorkLimit& work_limit) {
  constexpr int64_t kCells = 512;
  std::vector<double> ways(kCells + 1);
  ways[0] = 1;
  double total = 1;
  for (const std::vector<int>& members : classes.expensive) {
    if (!work_limit.Spend(kCells * (1 + std::ssize(members))))
      return std::nullopt;
    const std::vector<double> before = ways;
    int64_t weight = 0;
    for (const int job : members) {
      weight += jobs[job].duration;
      if (weight > capacity) break;
      const int64_t cells = weight * kCells / capacity;
      for (int64_t cell = cells; cell <= kCells; ++cell)
        ways[cell] += before[cell - cells];
    }
    total = std::reduce(ways.begin(), ways.end());
  }
  return total;
}

class PrefixSearch {
 public:
  PrefixSearch(const WeightClasses& classes, std::span<const SizedJob> jobs,
               WorkLimit& work_limit)
      : classes_(classes), jobs_(jobs), work_limit_(work_limit) {}

  // Tries every extension of the current set by classes from `first` on.
  // Returns false if the work limit runs out.
  bool Extend(size_t first, int64_t room, double value) {
    ++sets_;
    if (const double total = value + classes_.CheapValueIn(room);
        total > best_value_) {
      best_value_ = total;
      best_ = taken_;
      best_room_ = room;
    }
    bool going = work_limit_.Spend(
        kEffortPerPrefixSet +
        kEffortPerClassTried *
            static_cast<int64_t>(classes_.expensive.size() - first));
    const size_t count = taken_.size();
    for (size_t index = first; index < classes_.expensive.size() && going;
         ++index) {
      int64_t left = room;
      double more = value;
      for (const int job : classes_.expensive[index]) {
        left -= jobs_[job].duration;
        if (left < 0 || !going) break;
        taken_.push_back(job);
        going = Extend(index + 1, left, more += classes_.values[job]);
      }
      taken_.resize(count);
    }
    return going;
  }

  // Returns the best set with its cheap jobs, except the fractional one.
  std::vector<int> Best() const {
    std::vector<int> best = best_;
    const auto cheap =
        std::span(classes_.cheap).first(classes_.CheapCountIn(best_room_));
    best.insert(best.end(), cheap.begin(), cheap.end());
    return best;
  }

  int64_t sets() const { return sets_; }

 private:
  const WeightClasses& classes_;
  std::span<const SizedJob> jobs_;
  WorkLimit& work_limit_;
  std::vector<int> taken_;
  std::vector<int> best_;
  int64_t best_room_ = 0;
  double best_value_ = -1;
  int64_t sets_ = 0;
};

}  // namespace

absl::Status SolveByPrefixSets(std::span<const Piece> pieces,
                               Incumbent& incumbent, lists::Solution& counts,
                               WorkLimit& work_limit) {
  assert(std::ranges::all_of(pieces, [&](const Piece& piece) {
    return piece.limit == pieces[0].limit;
  }));
  const auto weightless =
      static_cast<int>(std::ranges::count(pieces, 0, &Piece::weight));
  const std::span<const Piece> others = pieces.subspan(weightless);
  const auto offer = [&](std::vector<int> taken) {
    for (int& piece : taken) piece += weightless;
    for (int piece = 0; piece < weightless; ++piece) taken.push_back(piece);
    incumbent.Offer(std::move(taken));
  };
  offer({});
  if (others.empty()) {
    incumbent.RaiseBound(incumbent.value());
    return absl::OkStatus();
  }
  const int64_t base = incumbent.value();
  std::vector<SizedJob> jobs;
  for (const Piece& piece : others)
    jobs.push_back({piece.weight, static_cast<double>(piece.value)});
  SolveContext quiet;
  Incumbent relaxed(others, {}, 0, quiet);
  const LinearRelaxation relaxation(others, relaxed);
  incumbent.RaiseBound(base + relaxed.bound());

  const double epsilon = incumbent.gap().epsilon();
  const double accuracy = epsilon / (1 + epsilon) / 3;
  const std::vector<double> guesses =
      GuessesAtOptimum(std::ranges::max(jobs, {}, &SizedJob::value).value,
                       static_cast<double>(relaxed.value()),
                       static_cast<double>(relaxed.bound()));
  const auto classes_for = [&](double guess) {
    return WeightClasses(jobs, guess, accuracy, accuracy * guess);
  };
  double steps = 0;
  for (const double guess : guesses) {
    const WeightClasses classes = classes_for(guess);
    const std::optional<double> sets =
        CountFitting(classes, jobs, others[0].limit, work_limit);
    if (!sets.has_value()) {
      offer(relaxed.taken());
      return absl::OkStatus();
    }
    steps += *sets * static_cast<double>(classes.expensive.size() + 1);
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckPrefixWork(steps));
  const Enumeration search(work_limit);
  for (const double guess : guesses) {
    const WeightClasses classes = classes_for(guess);
    PrefixSearch prefixes(classes, jobs, work_limit);
    const bool is_done = prefixes.Extend(0, others[0].limit, 0);
    offer(prefixes.Best());
    counts.states += prefixes.sets();
    counts.thinned += std::ssize(classes.cheap);
    if (is_done) continue;
    offer(relaxed.taken());
    return absl::OkStatus();
  }
  // The best of all prefix sets is within epsilon.
  incumbent.ProveBySearch(search, incumbent.goal());
  return absl::OkStatus();
}

}  // namespace punctual::selection
