#include "core/packing/bins.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/search.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/table.h"
#include "core/feasible_sets/validate.h"
#include "core/packing/check.h"
#include "core/packing/cutting_stock.h"
#include "core/packing/packer.h"

namespace punctual::packing {
namespace {

absl::StatusOr<int> CheckFields(const BinProblem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("items", problem.items.size(), sets::kMaxElements));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("precedences", problem.precedences.size(), 0));
  int64_t copies = 0;
  for (size_t i = 0; i < problem.items.size(); ++i) {
    absl::Status status = CheckNonNegative("size", problem.items[i].size);
    status.Update(CheckNonNegative("count", problem.items[i].count));
    PUNCTUAL_RETURN_IF_ERROR(Within("items", i, status));
    copies += problem.items[i].count;
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("capacity", problem.capacity));
  const bool requires_set_search = RequiresSetSearch(problem.search);
  if (const int most = requires_set_search ? sets::kMaxElements : kMaxCopies;
      copies > most) {
    return InvalidField(
        "items",
        absl::StrCat(
            "have ", copies, " copies, must have at most ", most,
            requires_set_search ? " for a table or a chosen method" : ""));
  }
  PUNCTUAL_RETURN_IF_ERROR(sets::Validate(problem, 0));
  return static_cast<int>(copies);
}

// Validates the problem, and returns its number of copies.
absl::StatusOr<int> Check(const BinProblem& problem) {
  return Within("bin_packing", CheckFields(problem));
}

size_t SetUpBytes(const BinProblem& problem, int copies) {
  const int searched = copies > sets::kMaxElements ? 0 : copies;
  return 2 * sets::Precedence::BytesFor(searched, searched) +
         size_t{96} * copies + 512 * problem.items.size();
}

// The item of each copy.
std::vector<int> ItemsOfCopies(const BinProblem& problem) {
  std::vector<int> items;
  for (int item = 0; item < std::ssize(problem.items); ++item) {
    items.insert(items.end(), problem.items[item].count, item);
  }
  return items;
}

// Breaks symmetry: copies of an item are interchangeable, so they are chained
// in a fixed order.
std::vector<sets::Arc> ChainsOf(std::span<const int> items) {
  std::vector<sets::Arc> arcs;
  for (int copy = 1; copy < std::ssize(items); ++copy) {
    if (items[copy - 1] == items[copy]) arcs.push_back({copy - 1, copy});
  }
  return arcs;
}

absl::StatusOr<Pieces> PiecesOf(const BinProblem& problem,
                                std::span<const int> items) {
  std::vector<double> sizes;
  for (const int item : items) sizes.push_back(problem.items[item].size);
  return Within("bin_packing.items",
                Pieces::Of(sizes, problem.capacity, "sizes"));
}

std::string TooLarge(const BinProblem& problem, int item) {
  return absl::StrCat("item ", NameOf(problem.names, item), " has size ",
                      FormatNumber(problem.items[item].size),
                      ", more than the capacity of ",
                      FormatNumber(problem.capacity));
}

std::vector<Bin> BinsOf(const Pieces& pieces, std::span<const int> order,
                        std::span<const int> items) {
  std::vector<Bin> bins;
  std::map<std::vector<Bin::Part>, size_t> known;
  std::vector<int> held;
  std::vector<Bin::Part> parts;
  for (const auto& [copies, load] : pieces.NextFit(order)) {
    held.clear();
    parts.clear();
    for (const int copy : copies) held.push_back(items[copy]);
    std::ranges::sort(held);
    for (const int item : held) {
      if (parts.empty() || parts.back().item != item)
        parts.push_back({item, 0});
      ++parts.back().count;
    }
    const auto [found, is_new] = known.try_emplace(parts, bins.size());
    if (is_new) bins.push_back({parts, 0, pieces.Quantity(load)});
    ++bins[found->second].count;
  }
  return bins;
}

absl::Status CheckCounts(const BinProblem& problem,
                         std::span<const double> counts) {
  for (int item = 0; item < std::ssize(counts); ++item) {
    if (counts[item] == problem.items[item].count) continue;
    return InvalidField(
        "plan", absl::StrCat("has ", FormatNumber(counts[item]), " of item ",
                             NameOf(problem.names, item), ", must have ",
                             problem.items[item].count));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<BinSolution> Solve(const BinProblem& problem,
                                  SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const int copies, Check(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const MemoryCharge charge,
      sets::ChargeSetUp(SetUpBytes(problem, copies), context));
  const std::vector<int> items = ItemsOfCopies(problem);
  PUNCTUAL_ASSIGN_OR_RETURN(const Pieces pieces, PiecesOf(problem, items));
  if (const std::optional<int> copy = pieces.FindOversized()) {
    return BinSolution{
        sets::Infeasible(TooLarge(problem, items[*copy]), problem.search), {}};
  }
  WorkLimit work_limit(context);
  PUNCTUAL_ASSIGN_OR_RETURN(
      sets::Solution found,
      Pack(pieces, ChainsOf(items), problem.search, work_limit));
  BinSolution solution = {std::move(found), {}};
  solution.rounded = pieces.is_rounded();
  solution.bins = BinsOf(pieces, solution.order, items);
  sets::Renumber(items, solution);
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const BinProblem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const int copies, Check(problem));
  const int searched = copies > sets::kMaxElements ? 0 : copies;
  sets::Elements chains;
  if (searched > 0) chains.precedences = ChainsOf(ItemsOfCopies(problem));
  return sets::EstimateLayers(chains, searched,
                              {.set_up_bytes = SetUpBytes(problem, copies),
                               .guide_bytes = CuttingStock::kMaxBytes},
                              context);
}

absl::StatusOr<double> ValueOf(const BinProblem& problem,
                               std::span<const int> order,
                               SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const int copies, Check(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const MemoryCharge charge,
      sets::ChargeSetUp(SetUpBytes(problem, copies), context));
  std::vector<double> counts(problem.items.size());
  for (const int item : order) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckIndex("plan", item, static_cast<int>(counts.size())));
    ++counts[item];
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckCounts(problem, counts));
  PUNCTUAL_ASSIGN_OR_RETURN(const Pieces pieces, PiecesOf(problem, order));
  if (const std::optional<int> copy = pieces.FindOversized()) {
    return InvalidField(
        "plan", "cannot be carried out: " + TooLarge(problem, order[*copy]));
  }
  std::vector<int> in_turn(order.size());
  std::iota(in_turn.begin(), in_turn.end(), 0);
  return pieces.CostOf(in_turn);
}

absl::StatusOr<double> ValueOf(const BinProblem& problem,
                               std::span<const Bin> bins,
                               SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const int copies, Check(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const MemoryCharge charge,
      sets::ChargeSetUp(SetUpBytes(problem, copies), context));
  const std::vector<int> items = ItemsOfCopies(problem);
  PUNCTUAL_ASSIGN_OR_RETURN(const Pieces pieces, PiecesOf(problem, items));
  std::vector<double> integer_sizes(problem.items.size());
  for (int copy = 0; copy < pieces.count(); ++copy)
    integer_sizes[items[copy]] = static_cast<double>(pieces.sizes()[copy]);
  std::vector<double> counts(integer_sizes.size());
  double total = 0;
  for (size_t i = 0; i < bins.size(); ++i) {
    double load = 0;
    double size = 0;
    for (const auto& [item, count] : bins[i].parts) {
      PUNCTUAL_RETURN_IF_ERROR(
          CheckIndex("plan", item, static_cast<int>(counts.size())));
      PUNCTUAL_RETURN_IF_ERROR(
          CheckPositive("plan", std::min(count, bins[i].count)));
      counts[item] += static_cast<double>(count) * bins[i].count;
      load += count * integer_sizes[item];
      size += count * problem.items[item].size;
    }
    if (load > static_cast<double>(pieces.capacity())) {
      return InvalidField(
          "plan",
          absl::StrCat("gives ", Indexed("bins", i), " a load of ",
                       FormatNumber(size), ", more than the capacity of ",
                       FormatNumber(problem.capacity)));
    }
    total += bins[i].count;
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckCounts(problem, counts));
  return total;
}

}  // namespace punctual::packing
