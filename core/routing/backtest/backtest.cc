#include "core/routing/backtest/backtest.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <span>
#include <string>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/fork_join_pool.h"
#include "core/base/status_macros.h"
#include "core/routing/backtest/fold.h"
#include "core/routing/backtest/replay.h"
#include "core/routing/backtest/trips.h"
#include "core/routing/network/validate.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

constexpr int kDefaultFolds = 10;

absl::Status CheckPromises(std::span<const double> probabilities) {
  if (probabilities.empty()) {
    return InvalidField("probabilities", "is required");
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("probabilities", probabilities.size(),
                                       kMaxBacktestProbabilities));
  for (size_t index = 0; index < probabilities.size(); ++index) {
    const std::string field = Indexed("probabilities", index);
    PUNCTUAL_RETURN_IF_ERROR(CheckProbability(field, probabilities[index]));
    if (std::ranges::count(probabilities.first(index), probabilities[index]) >
        0) {
      return InvalidField(field, "is " + FormatNumber(probabilities[index]) +
                                     " again, must be distinct");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckBacktestNetwork(Problem& network, SolveContext& context) {
  for (const auto& [field, is_given] :
       {std::pair("routing.origin", !network.origins.empty()),
        {"routing.probability", network.probability.has_value()},
        {"routing.expected_cost", network.penalties.has_value()},
        {"routing.fixed_paths", network.fixed_paths},
        {"routing.likeliest_route", network.likeliest_route}}) {
    if (is_given) return InvalidField(field, "is not allowed in a back-test");
  }
  if (network.edges.empty())
    return InvalidField("routing.edges", "is required");
  if (network.scenarios.size() < 2) {
    return InvalidField("routing.scenarios",
                        absl::StrCat("has ", network.scenarios.size(),
                                     ", but a back-test needs at least 2"));
  }
  if (!network.scenarios_are_sample) {
    return InvalidField("routing.scenarios",
                        "have probabilities, but a back-test needs a sample, "
                        "such as the days of a log");
  }
  network.origins = {0};
  network.destination = 0;
  network.deadline = 0;
  return ValidateProblem(network, context).status();
}

// Checks the problem, and fills in its defaults and its random trips.
absl::Status CompleteBacktest(BacktestProblem& problem, SolveContext& context) {
  Problem& network = problem.network;
  PUNCTUAL_RETURN_IF_ERROR(CheckPromises(problem.probabilities));
  PUNCTUAL_RETURN_IF_ERROR(CheckBacktestNetwork(network, context));
  const auto scenarios = static_cast<int>(network.scenarios.size());
  problem.folds = problem.folds.value_or(std::min(kDefaultFolds, scenarios));
  if (*problem.folds < 2 || *problem.folds > scenarios) {
    return InvalidField(
        "folds", absl::StrCat("is ", *problem.folds,
                              ", must be from 2 to the number of scenarios, ",
                              scenarios));
  }
  if (problem.pooling.empty()) {
    problem.pooling.assign(network.edges.size(), Pooling::kObservations);
  }
  if (problem.pooling.size() != network.edges.size()) {
    return InvalidField("pooling", "must be empty, or as long as the edges");
  }
  if (!network.time_of_day.has_value() && !problem.departures.empty()) {
    return InvalidField("departures", "needs periods");
  }
  if (network.time_of_day.has_value() && problem.departures.empty()) {
    problem.departures = network.time_of_day->period_starts;
  }
  PUNCTUAL_ASSIGN_OR_RETURN(problem.trips, TripsOf(problem, context));
  return absl::OkStatus();
}

// Sums over the pairs of a trip and a left-out scenario.
struct ReplaySums {
  double kept = 0;
  double budget = 0;
  double pairs = 0;
};

BacktestScore ScoreOf(const ReplaySums& sums, double scenarios) {
  constexpr double kNormalQuantile = 1.959963984540054;  // For 97.5%.
  const double kept = std::clamp(sums.kept / sums.pairs, 0.0, 1.0);
  const double weight = kNormalQuantile * kNormalQuantile / scenarios;
  const double centre = (kept + weight / 2) / (1 + weight);
  const double radius =
      std::sqrt(weight * (kept * (1 - kept) + weight / 4)) / (1 + weight);
  return {kept, std::clamp(centre - radius, 0.0, kept),
          std::clamp(centre + radius, kept, 1.0), sums.budget / sums.pairs};
}

// Each fold keeps its own sums, and they are added in order, so the result does
// not depend on which thread ran which fold.
class Backtester {
 public:
  Backtester(const BacktestProblem& problem, SolveContext& context)
      : problem_(problem), context_(context), charge_(context.memory()) {}

  absl::StatusOr<BacktestResult> Run() {
    PUNCTUAL_RETURN_IF_ERROR(MakeRows());
    RunFoldsInParallel();
    // A fold that failed may have lacked only the memory that other threads
    // held. Running it alone also makes an error that of the first bad fold.
    for (int fold = 0; fold < *problem_.folds; ++fold) {
      if (folds_[fold].is_done) continue;
      PUNCTUAL_RETURN_IF_ERROR(context_.interruption());
      has_failed_ = false;
      const absl::Status status = RunFold(fold, context_.threads(), true);
      if (!status.ok()) PUNCTUAL_RETURN_IF_ERROR(context_.interruption());
      PUNCTUAL_RETURN_IF_ERROR(status);
    }
    return Result();
  }

 private:
  // The trips that share rows.
  struct Group {
    int departure;
    const std::vector<BacktestTrip>* trips;
  };

  struct FoldSums {
    std::vector<ReplaySums> rows;
    int scenarios = 0;  // That it leaves out.
    int64_t trips_without_route = 0;
    bool grid_is_coarse = false;
    bool is_done = false;
    ReplayCases cases = {};
  };

  absl::Status MakeRows() {
    for (const BacktestTrip& trip : problem_.trips) {
      const bool repeats =
          !problem_.departures.empty() && !trip.clock.has_value();
      (repeats ? repeated_trips_ : single_trips_).push_back(trip);
    }
    if (!single_trips_.empty()) groups_.push_back({kAny, &single_trips_});
    for (int departure = 0; !repeated_trips_.empty() &&
                            departure < std::ssize(problem_.departures);
         ++departure) {
      groups_.push_back({departure, &repeated_trips_});
    }
    const size_t rows = groups_.size() * problem_.probabilities.size() *
                        kBacktestMethods.size();
    PUNCTUAL_RETURN_IF_ERROR(charge_.Add(
        rows * (sizeof(BacktestRow) + sizeof(ReplaySums) * *problem_.folds)));
    rows_.reserve(rows);
    for (const Group& group : groups_) {
      for (const double promised : problem_.probabilities) {
        replay_count_ += std::ssize(*group.trips) * *problem_.folds;
        for (const BacktestMethod method : kBacktestMethods) {
          rows_.push_back({group.departure, promised, method,
                           static_cast<int>(group.trips->size()),
                           std::nullopt});
        }
      }
    }
    folds_.resize(*problem_.folds);
    return absl::OkStatus();
  }

  void RunFoldsInParallel() {
    ForkJoinPool pool(context_, folds_.size());
    if (pool.size() == 1) return;
    std::atomic<int> next = 0;
    std::ignore = pool.Run([&](int shard) {
      for (int fold = next++; fold < *problem_.folds && !has_failed_;
           fold = next++) {
        if (!RunFold(fold, 1, shard == 0).ok()) has_failed_ = true;
      }
      return true;
    });
  }

  // Only the thread that called Backtest may report progress.
  absl::Status RunFold(int index, int threads, bool reports) {
    SolveSettings settings = context_.SettingsForPart(1);
    settings.time_limit.reset();
    settings.should_stop = [this] {
      return context_.ShouldStop() || has_failed_;
    };
    settings.threads = threads;
    SolveContext part(std::move(settings));
    PUNCTUAL_ASSIGN_OR_RETURN(Fold fold, MakeFold(problem_, index, part));
    FoldSums& sums = folds_[index];
    sums = {std::vector<ReplaySums>(rows_.size()),
            static_cast<int>(fold.left_out.scenarios.size())};
    sums.cases = fold.cases;
    size_t row = 0;
    for (const Group& group : groups_) {
      for (size_t promise = 0; promise < problem_.probabilities.size();
           ++promise, row += kBacktestMethods.size()) {
        for (BacktestTrip trip : *group.trips) {
          if (group.departure != kAny) {
            trip.clock = problem_.departures[group.departure];
            trip.anchor = TimeOfDay::Anchor::kDeparture;
          }
          const absl::StatusOr<std::optional<Replays>> replays =
              ReplayTrip(trip, problem_.probabilities[promise], fold, part);
          PUNCTUAL_RETURN_IF_ERROR(
              RenameField(replays.status(), "routing.probability",
                          Indexed("probabilities", promise)));
          if (replays->has_value()) Add(**replays, row, sums);
          if (!replays->has_value() && promise == 0) ++sums.trips_without_route;
          CountReplay(reports);
        }
      }
    }
    sums.is_done = true;
    return absl::OkStatus();
  }

  static void Add(const Replays& replays, size_t first_row, FoldSums& sums) {
    sums.grid_is_coarse |= replays.grid_is_coarse;
    for (size_t row = first_row; const Replay& replay : replays.by_method) {
      ReplaySums& sum = sums.rows[row++];
      sum.kept += sums.scenarios * replay.kept;
      sum.budget += sums.scenarios * replay.budget;
      sum.pairs += sums.scenarios;
    }
  }

  void CountReplay(bool reports) {
    const auto done = static_cast<double>(++replays_done_);
    if (!reports) return;
    context_.Report({Progress::Phase::kSolving,
                     std::min(done / static_cast<double>(replay_count_), 1.0)});
  }

  absl::StatusOr<BacktestResult> Result() {
    WorkMeter meter = WorkMeter::PastTimeLimit(context_);
    for (size_t row = 0; row < rows_.size(); ++row) {
      ReplaySums total;
      int scenarios = 0;
      for (const FoldSums& fold : folds_) {
        total.kept += fold.rows[row].kept;
        total.budget += fold.rows[row].budget;
        total.pairs += fold.rows[row].pairs;
        if (fold.rows[row].pairs > 0) scenarios += fold.scenarios;
      }
      if (scenarios > 0) rows_[row].score = ScoreOf(total, scenarios);
      if (!meter.Spend(kNanosPerEdgeScan * std::ssize(folds_))) {
        return context_.error();
      }
    }
    BacktestResult result = {std::move(rows_), problem_.trips, *problem_.folds};
    // The first fold is the largest.
    result.min_training_scenarios =
        static_cast<int>(problem_.network.scenarios.size()) -
        folds_[0].scenarios;
    for (const FoldSums& fold : folds_) {
      result.trips_without_route += fold.trips_without_route;
      result.grid_is_coarse |= fold.grid_is_coarse;
      result.cases.all += fold.cases.all;
      result.cases.missing += fold.cases.missing;
      result.cases.fitted += fold.cases.fitted;
    }
    return result;
  }

  const BacktestProblem& problem_;
  SolveContext& context_;
  MemoryCharge charge_;
  std::vector<BacktestTrip> single_trips_;
  std::vector<BacktestTrip> repeated_trips_;  // Made once for each departure.
  std::vector<Group> groups_;
  std::vector<BacktestRow> rows_;
  std::vector<FoldSums> folds_;
  int64_t replay_count_ = 0;
  std::atomic<int64_t> replays_done_ = 0;
  std::atomic<bool> has_failed_ = false;
};

}  // namespace

absl::StatusOr<BacktestResult> Backtest(BacktestProblem problem,
                                        SolveContext& context) {
  context.Report({Progress::Phase::kPreparing, 0});
  PUNCTUAL_RETURN_IF_ERROR(CompleteBacktest(problem, context));
  return Backtester(problem, context).Run();
}

}  // namespace punctual::routing
