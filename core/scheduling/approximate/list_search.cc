#include "core/scheduling/approximate/list_search.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/base/cap.h"
#include "core/scheduling/policies/priority_rules.h"
#include "core/scheduling/simulation/simulator.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxScenarios, "scheduling.list_search_scenarios", 1024, 2);
// The search ends after this many times n^2 consecutive moves without a gain.
PUNCTUAL_DEFINE_CAP(kMaxFailures, "scheduling.list_search_failures", 6, 1);

class ListSearch {
 public:
  ListSearch(const Model& model, Scenarios scenarios, WorkLimit& work_limit)
      : model_(model),
        scenarios_(std::move(scenarios)),
        work_limit_(work_limit),
        simulator_(model),
        bits_(RandomBitsFor(model.problem().seed, Stream::kSearching)) {}

  // Keeps `list` if it is the best so far, and returns whether it is. Returns
  // nullopt if the work limit runs out.
  std::optional<bool> Offer(std::vector<int> list) {
    PriorityListRule rule(list);
    SampleStatistics change;
    trial_.clear();
    for (int scenario = 0; scenario < scenarios_.size(); ++scenario) {
      const std::optional<double> cost = simulator_.Run(
          model_.start(), kNoJob, scenarios_.From(model_.start(), scenario),
          rule, work_limit_);
      if (!cost.has_value()) return std::nullopt;
      trial_.push_back(*cost);
      if (costs_.empty()) continue;
      change.Add(*cost - costs_[scenario]);
      if (CanRejectEarly(change)) return false;
    }
    if (!costs_.empty() && !(change.mean() < -1e-12 * costs_[0])) return false;
    std::swap(costs_, trial_);
    best_ = std::move(list);
    return true;
  }

  void RunLocalSearch() {
    const int64_t size = model_.size();
    if (size < 2 || best_.empty()) return;
    for (int64_t failures = 0;
         !kMaxFailures.IsExceededBy(failures / (size * size) + 1);) {
      std::vector<int> list = Neighbour();
      if (!work_limit_.Spend(kEffortPerNeighbour +
                             kEffortPerJobOfNeighbour * size))
        return;
      const std::optional<bool> gains =
          list == best_ ? false : Offer(std::move(list));
      if (!gains.has_value()) return;
      failures = *gains ? 0 : failures + 1;
    }
  }

  const std::vector<int>& best() const { return best_; }

 private:
  // A sequential test that a move does not gain. Rare lateness may not show in
  // a few runs, so a move that changes nothing is rejected only after 32.
  static bool CanRejectEarly(const SampleStatistics& change) {
    const auto runs = static_cast<unsigned>(change.count());
    if (runs < 4 || !std::has_single_bit(runs)) return false;
    return runs < 32 ? change.mean() > 1.5 * change.standard_error()
                     : change.mean() >= change.standard_error();
  }

  // Returns the best list after one random move of log-uniform distance.
  std::vector<int> Neighbour() {
    const int size = model_.size();
    const auto distance = std::min(
        size - 1, static_cast<int>(std::pow(size, DrawUniform(bits_))));
    std::vector<int> list = best_;
    const std::span<int> stretch =
        std::span(list).subspan(bits_() % (size - distance), distance + 1);
    const sets::Precedence& precedence = model_.precedence();
    const uint64_t kind = bits_() % 3;
    if (const int job = stretch.back(); kind != 0) {
      std::ranges::stable_partition(stretch, [&](int other) {
        return other == job || precedence.Precedes(other, job);
      });
    }
    // Applying both moves swaps the two ends of the stretch.
    if (const int job = best_[stretch.data() - list.data()]; kind != 1) {
      std::ranges::stable_partition(stretch, [&](int other) {
        return other != job && !precedence.Precedes(job, other);
      });
    }
    return list;
  }

  const Model& model_;
  Scenarios scenarios_;
  WorkLimit& work_limit_;
  Simulator simulator_;
  RandomBits bits_;
  std::vector<int> best_;
  std::vector<double> costs_;  // The cost of `best_` in each scenario.
  std::vector<double> trial_;
};

}  // namespace

std::vector<int> SearchLists(const Model& model,
                             const std::vector<std::vector<int>>& lists,
                             WorkLimit& work_limit) {
  assert(!lists.empty());
  const int count =
      kMaxScenarios.Clamp(std::max(8000 / std::max(model.size(), 1), 32));
  std::optional<Scenarios> scenarios = Scenarios::Make(
      model, count, RandomBitsFor(model.problem().seed, Stream::kSearching),
      work_limit);
  if (!scenarios.has_value()) return lists[0];
  ListSearch search(model, *std::move(scenarios), work_limit);
  for (const std::vector<int>& list : lists) search.Offer(list);
  search.RunLocalSearch();
  return search.best().empty() ? lists[0] : search.best();
}

}  // namespace punctual::scheduling
