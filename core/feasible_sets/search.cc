#include "core/feasible_sets/search.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/cap.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/beam.h"
#include "core/feasible_sets/merge.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/table.h"
#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {
namespace {

// The effort that the guide gets before the first pass.
PUNCTUAL_DEFINE_CAP(kFirstEffort, "feasible_sets.first_effort", 20'000, 100);
// The effort that the guide gets before the single pass of kLayers, for each
// pair of elements.
PUNCTUAL_DEFINE_CAP(kEffortPerPair, "feasible_sets.effort_per_pair", 20'000, 1);
// The effort per element after which the search estimates the number of sets.
PUNCTUAL_DEFINE_CAP(kEffortBeforeEstimate,
                    "feasible_sets.effort_before_estimate", 5000, 0);
// A pass over all sets is abandoned at this percentage of its estimated effort.
PUNCTUAL_DEFINE_CAP(kMergeOverrun, "feasible_sets.merge_overrun", 400, 5);
constexpr size_t kWidthGrowth = 3;

PassOptions PassOptionsOf(const Model& model) {
  return {Direction::kBackward, model.recurrence.Start(),
          model.recurrence.tracks_last(), model.precedence.size()};
}

bool MayFit(const Model& model, double states, const WorkLimit& work_limit) {
  const size_t each =
      Layer::BytesPerState(model.precedence.everything().size());
  return !model.is_dense ||
         work_limit.context()
             .memory()
             ->CheckFits(ClampBytes(states * static_cast<double>(each)))
             .ok();
}

absl::Status TableTooLarge(const WorkLimit& work_limit) {
  return absl::ResourceExhaustedError(absl::StrCat(
      "a table of all feasible sets needs more than the memory limit of ",
      FormatBytes(work_limit.context().memory()->limit()),
      "; ask for no tables, send a smaller problem, or raise the limit"));
}

// Offers every successor, ranked by its value alone.
class ExhaustiveExpander final : public Expander {
 public:
  explicit ExhaustiveExpander(const Model& model) : model_(model) {}

  PassOptions Begin(double /*cutoff*/) override {
    return PassOptionsOf(model_);
  }

  void Expand(const State& state, SetView set, Beam& beam) override {
    ForEachOutside(set, model_.precedence.everything(), [&](int element) {
      if (!beam.Spend(kEffortPerElementTried) ||
          !model_.precedence.successors().AreMet(set, element))
        return;
      const Label label = model_.recurrence.Prepend(state, set, element);
      if (label.value < kInfinity)
        beam.Offer(element, label, -kInfinity, label.value);
    });
  }

 private:
  const Model& model_;
};

class Searcher {
 public:
  Searcher(const Model& model, Guide& guide, const Search& search,
           WorkLimit& work_limit)
      : model_(model),
        guide_(guide),
        search_(search),
        work_limit_(work_limit),
        incumbent_(model.recurrence, search.epsilon, work_limit.context()),
        divides_(search.reconstruction == Reconstruction::kDivideAndConquer) {}

  Solution Run() && {
    const bool in_one_pass = search_.method == Method::kLayers;
    solution_.method = in_one_pass ? Method::kLayers : Method::kBeam;
    if (search_.pruning.value_or(!in_one_pass)) {
      guide_.Start(incumbent_);
      in_one_pass ? PruneOnce() : PruneAndWiden();
    } else {
      in_one_pass ? MergeAll() : WidenWithoutBounds();
      if (!incumbent_.is_settled()) guide_.Start(incumbent_);
    }
    incumbent_.Conclude(Termination::kMemoryLimit, solution_);
    return std::move(solution_);
  }

 private:
  void MergeAll() {
    const SetCounts counts = CountSets(model_.precedence);
    if (!MayFit(model_, counts.least_in_a_layer, work_limit_)) return;
    if (!MayFit(model_, counts.least, work_limit_) && !divides_ &&
        !SwitchToDivideAndConquer())
      return;
    do {
      Merger merger(model_.precedence, model_.recurrence, work_limit_);
      if (EnumerateAllSets(merger)) return;
    } while (SwitchToDivideAndConquer());
  }

  bool EnumerateAllSets(Merger& merger) {
    const Enumeration enumeration(work_limit_);
    if (!SweepWith(merger, PassOptionsOf(model_))) return false;
    incumbent_.ProveBySearch(enumeration);
    return true;
  }

  void WidenWithoutBounds() {
    ExhaustiveExpander expander(model_);
    size_t width = 1;
    while (!incumbent_.is_settled() && Pass(expander, width, /*prunes=*/false))
      width = Wider(width);
  }

  void PruneOnce() {
    const int64_t size = model_.precedence.size();
    Expander* const expander = Prepare(kEffortPerPair.value() *
                                       std::min<int64_t>(size * size, 20'000));
    if (expander == nullptr) return;
    kEffortPerPair.MarkReached();
    Pass(*expander, Beam::kUnlimitedWidth);
  }

  void PruneAndWiden() {
    int64_t effort = kFirstEffort.value();
    for (size_t width = 1;; width = Wider(width)) {
      Expander* expander = Prepare(effort);
      const int64_t before = work_limit_.spent();
      if (expander == nullptr || !Pass(*expander, width)) return;
      effort = std::max(effort, work_limit_.spent() - before);
      if (!incumbent_.is_settled()) kFirstEffort.MarkReached();
      if (search_.method == Method::kBest && !search_.pruning.has_value() &&
          guide_.has_costly_bounds())
        MergeIfCheaper();
    }
  }

  // Under tight precedences there are few sets, and enumerating them all may
  // cost less than bounding some. This is tried once the search has spent half
  // the estimated effort of the enumeration.
  void MergeIfCheaper() {
    const double size = model_.precedence.size();
    const auto spent = [&] { return static_cast<double>(work_limit_.spent()); };
    if (incumbent_.is_settled() ||
        !kEffortBeforeEstimate.IsExceededBy(spent() / size))
      return;
    if (estimated_states_ == 0) {
      estimated_states_ =
          EstimateStates(model_.precedence, model_.recurrence.tracks_last());
    }
    const double effort =
        estimated_states_ * Merger::EffortPerState(model_.precedence.size());
    if (2 * spent() < effort) return;
    const auto overruns = [&, start = spent()] {
      return kMergeOverrun.IsExceededBy(100 * (spent() - start) / effort);
    };
    Merger merger(model_.precedence, model_.recurrence, work_limit_,
                  [&](double /*fraction*/) { return !overruns(); });
    if (EnumerateAllSets(merger)) {
      solution_.method = Method::kLayers;
    } else {
      estimated_states_ = overruns() ? 16 * estimated_states_ : kInfinity;
    }
  }

  static size_t Wider(size_t width) {
    return std::min(width * kWidthGrowth, Beam::kUnlimitedWidth);
  }

  // Gives the guide its turn. Returns the next expander, or null if the search
  // is over.
  Expander* Prepare(int64_t effort) {
    const auto goes_on = [&] {
      return !incumbent_.is_settled() && !work_limit_.is_interrupted();
    };
    if (goes_on() && search_.heuristics) guide_.ImprovePlan(effort, incumbent_);
    if (goes_on()) guide_.ImproveBound(effort, incumbent_);
    return goes_on() ? guide_.NextExpander() : nullptr;
  }

  // Runs one beam search. Returns false if the work limit runs out or the width
  // is already unlimited.
  bool Pass(Expander& expander, size_t width, bool prunes = true) {
    do {
      const PassOptions options = expander.Begin(incumbent_.cutoff());
      Beam beam(expander, options, width, incumbent_.cutoff(), incumbent_,
                work_limit_);
      if (SweepWith(beam, options)) {
        incumbent_.ProveBySearch(beam.enumeration(),
                                 prunes ? incumbent_.cutoff() : kInfinity);
        return width < Beam::kUnlimitedWidth;
      }
    } while (SwitchToDivideAndConquer());
    return false;
  }

  // Returns false if the work limit runs out.
  bool SweepWith(LayerBuilder& builder, const PassOptions& options) {
    Sweep sweep(model_.precedence, options, builder, work_limit_);
    const Sweep::Result result =
        divides_ ? sweep.ByDivideAndConquer() : sweep.ByPointers();
    ++solution_.passes;
    solution_.states += sweep.states();
    solution_.divided |= divides_;
    if (result == Sweep::Result::kFound) incumbent_.Offer(sweep.Order());
    return result != Sweep::Result::kStopped;
  }

  // Returns whether the pass can be retried in less memory by divide and
  // conquer.
  bool SwitchToDivideAndConquer() {
    return search_.reconstruction == Reconstruction::kBest &&
           !work_limit_.is_interrupted() && !std::exchange(divides_, true);
  }

  const Model& model_;
  Guide& guide_;
  const Search& search_;
  WorkLimit& work_limit_;
  Incumbent incumbent_;
  bool divides_;
  // The states in a pass over all sets, or 0 before they are estimated.
  double estimated_states_ = 0;
  Solution solution_;
};

}  // namespace

absl::StatusOr<Solution> Solve(const Model& model, Guide& guide,
                               const Search& search, WorkLimit& work_limit) {
  if (search.table)
    PUNCTUAL_RETURN_IF_ERROR(CheckTableMayFit(model, work_limit));
  Solution solution = Searcher(model, guide, search, work_limit).Run();
  PUNCTUAL_RETURN_IF_ERROR(work_limit.context().error());
  if (search.table && solution.termination != Termination::kInfeasible) {
    PUNCTUAL_RETURN_IF_ERROR(AddTable(model, work_limit, solution));
  }
  return solution;
}

Solution Infeasible(std::string reason, const Search& search) {
  Solution solution;
  solution.termination = Termination::kInfeasible;
  solution.infeasibility = std::move(reason);
  if (search.method != Method::kBest) solution.method = search.method;
  return solution;
}

absl::Status CheckTableMayFit(const Model& model, const WorkLimit& work_limit) {
  return MayFit(model, CountSets(model.precedence).least, work_limit)
             ? absl::OkStatus()
             : TableTooLarge(work_limit);
}

absl::Status AddTable(const Model& model, WorkLimit& work_limit,
                      Solution& solution) {
  Merger merger(model.precedence, model.recurrence, work_limit);
  Sweep sweep(model.precedence, PassOptionsOf(model), merger, work_limit);
  if (sweep.ByPointers() == Sweep::Result::kStopped) {
    return work_limit.is_interrupted() ? work_limit.context().error()
                                       : TableTooLarge(work_limit);
  }
  solution.states += sweep.states();
  solution.table = MakeTable(std::move(sweep).TakeLayers(), model.precedence,
                             model.recurrence);
  return absl::OkStatus();
}

}  // namespace punctual::sets
