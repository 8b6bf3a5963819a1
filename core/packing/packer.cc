#include "core/packing/packer.h"

#include <optional>
#include <tuple>

#include "core/base/cap.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/search.h"
#include "core/packing/line_guide.h"
#include "core/packing/work_costs.h"

namespace punctual::packing {
namespace {

// With more pieces than this there is no search, only the LP and diving.
PUNCTUAL_DEFINE_CAP(kSearchedPieces, "packing.searched_pieces",
                    sets::kMaxElements, 6);

// Turns the optimisation into the decision whether `goal` bins suffice, by
// starting from an upper bound of goal + 1 and a lower bound of goal.
void SetGoal(std::optional<int> goal, sets::Incumbent& incumbent) {
  if (!goal.has_value()) return;
  incumbent.Improve(*goal + 1);
  incumbent.RaiseBound(*goal);
}

class GoalGuide final : public sets::Guide {
 public:
  GoalGuide(sets::Guide& guide, std::optional<int> goal)
      : guide_(guide), goal_(goal) {}

  void Start(sets::Incumbent& incumbent) override {
    SetGoal(goal_, incumbent);
    guide_.Start(incumbent);
  }
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override {
    guide_.ImprovePlan(effort, incumbent);
  }
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override {
    guide_.ImproveBound(effort, incumbent);
  }
  sets::Expander* NextExpander() override { return guide_.NextExpander(); }

 private:
  sets::Guide& guide_;
  const std::optional<int> goal_;
};

absl::StatusOr<sets::Solution> PackFor(std::optional<int> goal,
                                       const Pieces& pieces,
                                       std::span<const sets::Arc> chains,
                                       const sets::Search& search,
                                       WorkLimit& work_limit) {
  if (RequiresSetSearch(search) ||
      !kSearchedPieces.IsExceededBy(pieces.count())) {
    const sets::Precedence chained(pieces.count(), chains);
    const sets::Precedence none(pieces.count(), {});
    LineGuide line_guide(pieces, none, work_limit);
    GoalGuide guide(line_guide, goal);
    return sets::Solve({chained, pieces}, guide, search, work_limit);
  }
  sets::Incumbent incumbent(pieces, search.epsilon, work_limit.context());
  SetGoal(goal, incumbent);
  CuttingStock(pieces, work_limit).PackWithoutSearch(incumbent);
  PUNCTUAL_RETURN_IF_ERROR(work_limit.context().error());
  sets::Solution solution;
  incumbent.Conclude(Termination::kSizeLimit, solution);
  return solution;
}

}  // namespace

bool RequiresSetSearch(const sets::Search& search) {
  return search.table || search.method != sets::Method::kBest ||
         search.pruning.has_value() ||
         search.reconstruction != sets::Reconstruction::kBest;
}

absl::StatusOr<sets::Solution> Pack(const Pieces& pieces,
                                    std::span<const sets::Arc> chains,
                                    const sets::Search& search,
                                    WorkLimit& work_limit) {
  return PackFor(std::nullopt, pieces, chains, search, work_limit);
}

Fit FitInBins(const Pieces& pieces, int bins, int64_t effort,
              WorkLimit& work_limit) {
  const int searched = pieces.count() > sets::kMaxElements ? 0 : pieces.count();
  MemoryCharge charge(work_limit.context().memory());
  if (!work_limit.Charge(charge, 2 * sets::Precedence::BytesFor(searched, 0) +
                                     size_t{512} * pieces.count())) {
    return {};
  }
  SolveContext part(work_limit.context().SettingsForPart(1));
  WorkLimit own(part, effort);
  const auto solution = PackFor(bins, pieces, {}, {}, own);
  if (!solution.ok()) work_limit.context().Interrupt(solution.status());
  // The answer is valid even if finding it has used up the work limit.
  std::ignore =
      work_limit.Spend(own.spent() + kEffortPerPieceSetUp * pieces.count());
  if (!solution.ok()) return {};
  if (solution->bound > bins) return {Fit::Answer::kCannotFit};
  if (!(solution->value <= bins)) return {};
  Fit fit = {Fit::Answer::kFits, std::vector<int>(pieces.count())};
  for (int bin = 0;
       const auto& [held, load] : pieces.NextFit(solution->order)) {
    for (const int piece : held) fit.bins[piece] = bin;
    ++bin;
  }
  return fit;
}

}  // namespace punctual::packing
