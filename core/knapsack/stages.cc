#include "core/knapsack/stages.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <ranges>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/convolution/whole_convolver.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

constexpr double kRoundOffShare = 1e-14;
// A stage's row of the policy, and its places in the lists here.
constexpr size_t kBytesPerStage = sizeof(Policy::Row) + 96;

// Solves the stages from the last to the first. A finished stage is transformed
// once and offered to all that lead to it, after which its memory serves
// another.
class BackwardInduction {
 public:
  BackwardInduction(const Rules& rules, const Stages& stages,
                    const Sizes& sizes, const StageModel& model,
                    Solution& solution, SolveContext& context)
      : rules_(rules),
        stages_(stages),
        sizes_(sizes),
        model_(model),
        solution_(solution),
        context_(context),
        width_(solution.most_steps + 1),
        engine_(model.strategy, context),
        convolver_(solution.most_steps + 1, engine_),
        working_rows_(stages.stages.size()) {}

  bool Run() {
    const auto count = static_cast<int>(stages_.stages.size());
    solution_.policy.rows.resize(count);
    solution_.values.resize(count);
    for (int stage = count - 1; stage >= 0; --stage) {
      if (!Open(stage) || !RelaxPredecessors(stage) || !Close(stage))
        return false;
      context_.Report(
          {Progress::Phase::kSolving, 1 - static_cast<double>(stage) / count});
    }
    solution_.states += int64_t{count} * static_cast<int64_t>(width_);
    return true;
  }

 private:
  struct WorkingRow {
    double* values = nullptr;
    int16_t* choices = nullptr;
  };

  bool Open(int stage) {
    WorkingRow& working = working_rows_[stage];
    if (working.values != nullptr) return true;
    if (free_rows_.empty()) {
      working = {engine_.Allocate<double>(width_),
                 engine_.Allocate<int16_t>(width_)};
      if (working.values == nullptr || working.choices == nullptr) return false;
    } else {
      working = free_rows_.back();
      free_rows_.pop_back();
    }
    model_.stop(stages_.stages[stage], {working.values, width_});
    std::fill_n(working.choices, width_, kNoItem);
    return engine_.Spend(static_cast<int64_t>(width_));
  }

  bool RelaxPredecessors(int stage) {
    const std::span<const double> values(working_rows_[stage].values, width_);
    if (!convolver_.SetInput(values)) return false;
    double scale = model_.scale;
    for (const double value : values) scale = std::max(scale, std::abs(value));
    for (const auto [from, item] : stages_.EntriesOf(stage)) {
      if (!Open(from)) return false;
      if (item == kNoItem) {
        Improve(working_rows_[from], values, item, 0);
        continue;
      }
      if (!convolver_.Apply(sizes_.distributions[item],
                            static_cast<int>(width_))) {
        return false;
      }
      model_.add_gains(item, convolver_.output());
      Improve(working_rows_[from], convolver_.output(), item,
              kRoundOffShare * scale);
      if (!engine_.Spend(kNanosPerStepImproved * static_cast<int64_t>(width_)))
        return false;
    }
    return true;
  }

  static void Improve(const WorkingRow& working, std::span<const double> values,
                      int item, double tolerance) {
    for (size_t left = 0; left < values.size(); ++left) {
      if (values[left] <= working.values[left] + tolerance) continue;
      working.values[left] = values[left];
      working.choices[left] = static_cast<int16_t>(item);
    }
  }

  bool Close(int stage) {
    const WorkingRow working = working_rows_[stage];
    free_rows_.push_back(working);
    Policy::Row& row = solution_.policy.rows[stage];
    row.situation = rules_.Describe(stages_.stages[stage]);
    const bool open = rules_.IsOpen(stages_.stages[stage]);
    for (Steps left = solution_.least_steps;
         open && left <= solution_.most_steps; ++left) {
      const int item = working.choices[left];
      if (left > solution_.least_steps && item == working.choices[left - 1]) {
        continue;
      }
      if (!solution_.policy.SwitchTo(row, left,
                                     {&item, item == kNoItem ? 0U : 1U},
                                     solution_.charge, context_)) {
        return false;
      }
    }
    if (stage > 0 && !(open && model_.keep_all_values)) return true;
    auto* kept = solution_.arena.Allocate<double>(width_, context_);
    if (kept == nullptr) return false;
    std::copy_n(working.values, width_, kept);
    model_.publish({kept, width_});
    solution_.values[stage] = {kept, width_};
    return true;
  }

  const Rules& rules_;
  const Stages& stages_;
  const Sizes& sizes_;
  const StageModel& model_;
  Solution& solution_;
  SolveContext& context_;
  const size_t width_;
  convolution::Engine engine_;
  convolution::WholeConvolver convolver_;
  std::vector<WorkingRow>
      working_rows_;  // By stage, from its first offer until it is closed.
  std::vector<WorkingRow> free_rows_;
};

// The most steps that the policy can have left when it makes this move.
Steps MostLeftAfter(const Solution& solution, const Stages::Entry& entry,
                    Steps least) {
  const std::vector<Policy::Run>& runs = solution.policy.rows[entry.from].runs;
  Steps last = solution.most_left[entry.from];
  for (const Policy::Run& run : std::views::reverse(runs)) {
    if (run.first > last) continue;
    const std::span<const int> items = solution.policy.ItemsOf(run);
    if ((items.empty() ? kNoItem : items[0]) == entry.item) return last - least;
    last = run.first - 1;
  }
  return -1;
}

bool FindReachable(const Stages& stages, const Sizes& sizes, Solution& solution,
                   WorkMeter& meter) {
  solution.most_left.assign(stages.stages.size(), -1);
  solution.most_left[0] = solution.most_steps;
  for (int stage = 1; stage < std::ssize(stages.stages); ++stage) {
    for (const Stages::Entry& entry : stages.EntriesOf(stage)) {
      const Steps least =
          entry.item == kNoItem ? 0 : sizes.distributions[entry.item].delay;
      solution.most_left[stage] = std::max(
          solution.most_left[stage], MostLeftAfter(solution, entry, least));
      if (!meter.Spend(kNanosPerMoveFollowed +
                       std::ssize(solution.policy.rows[entry.from].runs))) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

std::optional<Stages> FindStages(const Rules& rules, SolveContext& context) {
  using Depth = decltype(Rules::Depth({}));
  constexpr size_t kBytesPerEntry = 4 * sizeof(Stages::Entry);
  Stages found = {{}, {}, {0}, MemoryCharge(context.memory())};
  WorkMeter meter(context);
  // A stage that comes first here has all its entries.
  std::map<Depth, std::pair<Rules::Stage, std::vector<Stages::Entry>>> ahead;
  ahead[Rules::Depth(rules.Start())].first = rules.Start();
  for (int moves = 0; !ahead.empty();) {
    const auto [stage, entries] =
        std::move(ahead.extract(ahead.begin()).mapped());
    const auto index = static_cast<int>(found.stages.size());
    found.stages.push_back(stage);
    found.entries.insert(found.entries.end(), entries.begin(), entries.end());
    found.first_entry.push_back(found.entries.size());

    size_t bytes = 0;
    const auto follow = [&](int item) {
      const std::optional<Rules::Stage> next = rules.After(stage, item);
      if (!next.has_value()) return;
      auto& [later, later_entries] = ahead[Rules::Depth(*next)];
      bytes +=
          kBytesPerEntry + (later_entries.empty() ? 2 * kBytesPerStage : 0);
      later = *next;
      ++moves;
      later_entries.push_back({index, item});
    };
    if (rules.mode() == Mode::kOnceInOrder) {
      follow(kNoItem);
      follow(rules.Offered(stage));
    } else {
      for (int item = 0; item < rules.item_count(); ++item) follow(item);
    }
    if (found.stages.size() + ahead.size() > kMaxStages || moves > kMaxMoves) {
      context.Interrupt(absl::ResourceExhaustedError(absl::StrCat(
          "the sizes leave more than ", kMaxStages, " different amounts, or ",
          kMaxMoves, " choices among them; round the sizes")));
    }
    if (!context.Charge(found.charge, bytes) ||
        !meter.Spend(kNanosPerStageListed +
                     kNanosPerStageByte * static_cast<int64_t>(bytes) +
                     rules.item_count())) {
      return std::nullopt;
    }
  }
  return found;
}

Estimate EstimateStages(const Stages& stages, size_t item_count, Steps most,
                        bool keep_all_values, convolution::Strategy strategy) {
  std::vector<bool> opened(stages.stages.size());
  size_t open = 0;
  size_t most_open = 1;
  for (int stage = static_cast<int>(opened.size()) - 1; stage >= 0; --stage) {
    if (!opened[stage]) ++open;
    for (const Stages::Entry& entry : stages.EntriesOf(stage)) {
      if (!opened[entry.from]) ++open;
      opened[entry.from] = true;
    }
    most_open = std::max(most_open, open--);
  }
  const size_t row = Arena::Footprint(sizeof(double) * (most + 1));
  const size_t rows =
      most_open * (row + Arena::Footprint(sizeof(int16_t) * (most + 1))) +
      (keep_all_values ? opened.size() : 1) * row;
  return {rows,
          2 * Arena::MaxCharged(0) +
              Arena::MaxCharged(rows + convolution::WholeConvolver::Bytes(
                                           most + 1, item_count, strategy)),
          std::ssize(stages.entries) * (most + 1)};
}

bool SolveStages(const Rules& rules, const Stages& stages, const Sizes& sizes,
                 const StageModel& model, Solution& solution,
                 SolveContext& context) {
  const Estimate estimate =
      EstimateStages(stages, sizes.distributions.size(), solution.most_steps,
                     model.keep_all_values, model.strategy);
  if (absl::Status fits = context.memory()->Admit(estimate); !fits.ok()) {
    context.Interrupt(std::move(fits));
    return false;
  }
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  return context.Charge(solution.charge,
                        kBytesPerStage * stages.stages.size()) &&
         BackwardInduction(rules, stages, sizes, model, solution, context)
             .Run() &&
         FindReachable(stages, sizes, solution, meter);
}

}  // namespace punctual::knapsack
