#include "cli/output/items_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/errors.h"

namespace punctual::cli {

bool HasArrivals(const v1::SolveRequest& request) {
  return std::ranges::any_of(
      request.stochastic_knapsack().items(), [](const auto& item) {
        return item.arrival_case() !=
               v1::StochasticKnapsack::Item::ARRIVAL_NOT_SET;
      });
}

Objective DescribeProblem(const v1::StochasticKnapsack& problem, Lines& lines) {
  const char* mode = "with repeats";
  if (problem.mode() == v1::StochasticKnapsack::MODE_ONCE_IN_ORDER) {
    mode = "once each, in order";
  }
  if (problem.mode() == v1::StochasticKnapsack::MODE_ONCE_ANY_ORDER) {
    mode = "once each, in any order";
  }
  lines.Add("Knapsack",
            fmt::format("capacity {}; {}, {}", FormatNumber(problem.capacity()),
                        Counted(problem.items_size(), "item"), mode));
  return Maximise("Expected value");
}

Objective DescribeProblem(const v1::StochasticCover& problem, Lines& lines) {
  lines.Add("Cover", fmt::format("demand {}; {}, with repeats",
                                 FormatNumber(problem.demand()),
                                 Counted(problem.items_size(), "item")));
  return Minimise("Expected cost");
}

Objective DescribeProblem(const v1::TargetKnapsack& problem, Lines& lines) {
  const std::string items =
      fmt::format("{}, {}", Counted(problem.items_size(), "item"),
                  problem.mode() == v1::TargetKnapsack::MODE_ONCE_IN_ORDER
                      ? "once each, in order"
                      : "with repeats");
  if (problem.has_demand()) {
    lines.Add("Cover", fmt::format("demand {}, budget {}; {}",
                                   FormatNumber(problem.demand()),
                                   FormatNumber(problem.budget()), items));
    return MaximiseChance("Chance in budget");
  }
  lines.Add("Knapsack", fmt::format("capacity {}, target {}; {}",
                                    FormatNumber(problem.capacity()),
                                    FormatNumber(problem.target()), items));
  return MaximiseChance("Chance of target");
}

void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                  const v1::ItemSummary& answer, Lines& lines) {
  const char* none =
      summary.limit() == v1::LIMIT_TIME ? "not yet known" : "none";
  lines.Add(HasArrivals(request) ? "Accept at first" : "First item",
            answer.first_items().empty()
                ? none
                : ShowList(answer.first_items(), ", else "));
  if (!answer.order().empty()) {
    lines.Add("Order", fmt::format("{}", fmt::join(answer.order(), ", ")));
  }
}

}  // namespace punctual::cli
