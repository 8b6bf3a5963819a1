#include "core/sequencing/variants.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/base/cap.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/lattice.h"
#include "core/feasible_sets/search.h"
#include "core/feasible_sets/table.h"
#include "core/sequencing/job_guide.h"
#include "core/sequencing/rules.h"

namespace punctual::sequencing {
namespace {

using sets::Method;

// Up to this many links, a pass over the lattice is about as quick as a
// search's set-up.
PUNCTUAL_DEFINE_CAP(kMaxLatticeLinks, "sequencing.lattice_links", 1'000'000,
                    20);

std::vector<double> CompletionTimes(const Problem& problem,
                                    std::span<const int> order) {
  std::vector<double> times;
  const auto is_timed = [](const Job& job) { return job.duration.has_value(); };
  const Variant by_time = {Objective::kWeightedCompletion};
  if (!std::ranges::all_of(problem.jobs, is_timed) ||
      !TimeUnitOf(ViewsOf(problem, by_time), by_time.objective, problem.state)
           .ok()) {
    return times;
  }
  const Jobs jobs(problem, by_time);
  double end = 0;
  for (const int job : order)
    times.push_back(jobs.ToUserTime(end += jobs.duration(job)));
  return times;
}

// Adds back the cost that Jobs::RemoveLargeFixedCost took out of every order.
// `jobs` still includes that cost.
void RestoreFixedCost(const Jobs& jobs, double fixed,
                      sets::Solution& solution) {
  if (solution.bound.has_value()) *solution.bound += fixed;
  if (!solution.value.has_value()) return;
  solution.value = jobs.unit().ratio(jobs.CostOf(solution.order));
  if (solution.termination == Termination::kOptimal ||
      solution.bound > solution.value) {
    solution.bound = solution.value;
  }
}

void KeepBetter(sets::Solution& kept, sets::Solution found) {
  if (kept.value.has_value() && found.termination != Termination::kOptimal) {
    found.bound = std::max(found.bound, kept.bound);
    if (kept.value < found.value) {
      found.value = kept.value;
      found.order = std::move(kept.order);
    }
  }
  kept = std::move(found);
}

// Solves the problem and its variants over one precedence graph. Index 0 is the
// problem itself, and index i + 1 is variants[i].
class VariantSolver {
 public:
  VariantSolver(const Problem& problem, SolveContext& context)
      : problem_(problem),
        unfinished_(UnfinishedJobs(problem)),
        precedence_(static_cast<int>(unfinished_.size()),
                    RemainingElements(problem, unfinished_).precedences),
        context_(context),
        work_limit_(context) {}

  absl::StatusOr<Solution> Run() {
    const Jobs jobs(problem_, {problem_.objective});
    if (problem_.search.table) {
      PUNCTUAL_RETURN_IF_ERROR(
          sets::CheckTableMayFit({precedence_, jobs}, work_limit_));
    }
    Solution solution;
    solution.variants.resize(problem_.variants.size());
    PUNCTUAL_RETURN_IF_ERROR(SolveAll(solution));
    lattice_.reset();
    if (problem_.search.table) {
      PUNCTUAL_RETURN_IF_ERROR(
          sets::AddTable({precedence_, jobs}, work_limit_, solution));
    }
    solution.completion_times = CompletionTimes(problem_, solution.order);
    if (problem_.state.done.empty()) return solution;
    sets::Renumber(unfinished_, solution);
    for (sets::Solution& variant : solution.variants) {
      sets::Renumber(unfinished_, variant);
    }
    return solution;
  }

 private:
  // The variants share the time limit. The time that the quick ones leave goes
  // to the others, which start over.
  absl::Status SolveAll(Solution& solution) {
    const auto solution_of = [&](size_t index) -> sets::Solution& {
      return index == 0 ? solution : solution.variants[index - 1];
    };
    std::vector<size_t> open(problem_.variants.size() + 1);
    std::iota(open.begin(), open.end(), 0);
    do {
      for (size_t left = open.size(); const size_t index : open) {
        PUNCTUAL_ASSIGN_OR_RETURN(sets::Solution found,
                                  SolveOne(index, left--));
        KeepBetter(solution_of(index), std::move(found));
      }
      std::erase_if(open, [&](size_t index) {
        return solution_of(index).termination != Termination::kTimeLimit;
      });
    } while (!open.empty() && !context_.ShouldStop());
    for (const sets::Solution& variant : solution.variants)
      solution.rounded |= variant.rounded;
    return context_.error();
  }

  // `left` is the number of variants still to solve in this round, including
  // this one.
  absl::StatusOr<sets::Solution> SolveOne(size_t index, size_t left) {
    const Jobs whole = index == 0
                           ? Jobs(problem_, {problem_.objective})
                           : Jobs(problem_, problem_.variants[index - 1]);
    Jobs jobs = whole;
    // Epsilon is relative to the whole cost, so it forbids removing a part.
    const double fixed =
        problem_.search.epsilon == 0 ? jobs.RemoveLargeFixedCost() : 0;
    SolveSettings settings =
        context_.SettingsForPart(1 / static_cast<double>(left));
    if (index == 0) {
      settings.on_progress = [&](Progress progress) {
        if (progress.value.has_value()) *progress.value += fixed;
        if (progress.bound.has_value()) *progress.bound += fixed;
        context_.Report(progress);
      };
    }
    SolveContext own(std::move(settings));
    SolveContext& part =
        problem_.variants.empty() && fixed == 0 ? context_ : own;
    PUNCTUAL_ASSIGN_OR_RETURN(sets::Solution solution,
                              SolveInContext(jobs, index, part));
    context_.ShouldStop();
    PUNCTUAL_RETURN_IF_ERROR(context_.error());
    PUNCTUAL_RETURN_IF_ERROR(part.error());
    solution.rounded = jobs.is_rounded();
    if (fixed != 0) RestoreFixedCost(whole, fixed, solution);
    return solution;
  }

  absl::StatusOr<sets::Solution> SolveInContext(const Jobs& jobs, size_t index,
                                                SolveContext& part) {
    sets::Search search = problem_.search;
    search.table = false;
    WorkLimit work_limit(part);
    JobGuide guide(jobs, precedence_, work_limit);
    sets::Incumbent incumbent(jobs, search.epsilon, part);
    const bool is_automatic = IsAutomatic(search);
    sets::Solution solution;
    solution.method = Method::kRule;
    const bool has_rule = (is_automatic || search.method == Method::kRule) &&
                          SolveByRule(jobs, precedence_, incumbent, work_limit);
    if (!has_rule && search.method == Method::kRule &&
        !work_limit.is_interrupted()) {
      return NoRuleError(index);
    }
    if (!has_rule && (search.method == Method::kLattice ||
                      (is_automatic && !problem_.variants.empty()))) {
      solution.method = Method::kLattice;
      SolveByLattice(jobs, incumbent);
      if (lattice_.has_value()) solution.states = lattice_->sets();
    }
    if (!incumbent.has_plan()) {
      if (search.method != solution.method)
        return sets::Solve({precedence_, jobs}, guide, search, work_limit);
      guide.Start(incumbent);
    }
    incumbent.Conclude(work_limit_.is_interrupted() ? Termination::kTimeLimit
                                                    : Termination::kMemoryLimit,
                       solution);
    return solution;
  }

  // The lattice serves all variants, so it may use the whole time limit.
  void SolveByLattice(const Jobs& jobs, sets::Incumbent& incumbent) {
    if (!std::exchange(tried_lattice_, true)) MakeLattice();
    if (!lattice_.has_value()) return;
    const Enumeration search(work_limit_);
    const Order order = lattice_->Solve(jobs, work_limit_);
    if (!order.has_value()) return;
    incumbent.Offer(*order);
    incumbent.ProveBySearch(search);
  }

  // The lattice is either complete or not built at all.
  void MakeLattice() {
    const bool is_capped = IsAutomatic(problem_.search);
    lattice_ = sets::Lattice::Make(
        precedence_,
        is_capped ? static_cast<double>(kMaxLatticeLinks.value()) : kInfinity,
        work_limit_);
    if (is_capped && !lattice_.has_value() && work_limit_.refusals() == 0)
      kMaxLatticeLinks.MarkReached();
  }

  const Problem& problem_;
  const std::vector<int> unfinished_;
  const sets::Precedence precedence_;
  SolveContext& context_;
  WorkLimit work_limit_;
  std::optional<sets::Lattice> lattice_;
  bool tried_lattice_ = false;
};

}  // namespace

absl::StatusOr<Solution> SolveVariants(const Problem& problem,
                                       SolveContext& context) {
  return VariantSolver(problem, context).Run();
}

sets::Elements RemainingElements(const Problem& problem,
                                 std::span<const int> unfinished) {
  std::vector<int> places(problem.jobs.size(), sets::kNoElement);
  for (int place = 0; const int job : unfinished) places[job] = place++;
  sets::Elements rest = {{}, {}, problem.search};
  for (const auto [before, after] : problem.precedences) {
    if (places[before] == sets::kNoElement) continue;
    rest.precedences.push_back({places[before], places[after]});
  }
  for (const auto [running, age] : problem.state.running) {
    for (const int job : unfinished) {
      if (job == running) continue;
      rest.precedences.push_back({places[running], places[job]});
    }
  }
  return rest;
}

bool IsAutomatic(const sets::Search& search) {
  return search.method == Method::kBest && !search.pruning.has_value() &&
         search.reconstruction == sets::Reconstruction::kBest;
}

absl::Status NoRuleError(size_t index) {
  return InvalidField(
      "sequencing.method",
      "is METHOD_RULE, but no rule solves " +
          (index == 0 ? "this objective" : Indexed("variants", index - 1)) +
          " under these precedences; leave the method out");
}

}  // namespace punctual::sequencing
