#include "core/sequencing/derived_precedence.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <ranges>
#include <tuple>

#include "core/sequencing/work_costs.h"

namespace punctual::sequencing {
namespace {

class DominanceRules {
 public:
  DominanceRules(const Jobs& jobs, const sets::Precedence& precedence)
      : jobs_(jobs),
        everything_(precedence.everything()),
        before_(jobs.size()),
        after_(jobs.size()),
        windows_(precedence, jobs.durations()),
        arcs_(precedence.DirectArcs()) {
    for (int job = 0; job < jobs.size(); ++job) {
      sets::Assign(before_[job], precedence.predecessors().All(job));
      sets::Assign(after_[job], precedence.successors().All(job));
    }
  }

  std::vector<sets::Arc> Run(WorkLimit& work_limit) && {
    // Urgent jobs come first, so that the arcs on which a pair depends are
    // already known.
    std::vector<int> order(jobs_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int job) {
      return std::tuple(jobs_.due(job), jobs_.duration(job),
                        -jobs_.weight(job));
    });
    for (size_t known = SIZE_MAX;
         std::exchange(known, arcs_.size()) != arcs_.size();) {
      for (const int first : order) {
        if (!work_limit.Spend(kEffortPerPairTested * jobs_.size()))
          return std::move(arcs_);
        for (const int second : std::views::reverse(order)) {
          if (CanFixBefore(first, second)) Add(first, second);
        }
      }
    }
    return std::move(arcs_);
  }

 private:
  // Two times in an order that has `second` before `first`.
  struct Corner {
    double start;  // When `second` starts.
    double end;    // When `first` ends.
  };

  bool CanFixBefore(int first, int second) const {
    if (first == second || sets::Contains(before_[first], second) ||
        sets::Contains(after_[first], second)) {
      return false;
    }
    const bool may_advance = sets::IsSubset(before_[first], before_[second]);
    const bool may_delay = sets::IsSubset(after_[second], after_[first]);
    const double length = jobs_.duration(first);
    const double other = jobs_.duration(second);
    // Whether it never costs more if the two jobs end at these times instead,
    // and the other jobs lose `loss`.
    const auto gains = [&](auto first_end, auto second_end, double loss) {
      return AtAllCorners(first, second, [&](const Corner& corner) {
        return jobs_.Cost(first, corner.end) -
                   jobs_.Cost(first, first_end(corner)) >=
               jobs_.Cost(second, second_end(corner)) -
                   jobs_.Cost(second, corner.start + other) + loss;
      });
    };
    const auto at_end = [](const Corner& corner) { return corner.end; };
    const auto at_start = [&](const Corner& corner) {
      return corner.start + length;
    };
    if (may_delay &&
        gains([&](const Corner& corner) { return corner.end - other; }, at_end,
              0)) {
      return true;
    }
    if (!may_advance) return false;
    if (may_delay && length <= other) return gains(at_start, at_end, 0);
    // The move must pay off even with no job in between, which is quicker to
    // test.
    const auto behind = [&](const Corner& corner) {
      return corner.start + length + other;
    };
    if (!gains(at_start, behind, 0)) return false;
    const double weight = WeightBetween(first, second);
    return gains(at_start, behind, length * weight) ||
           (may_delay && gains(at_start, at_end, (length - other) * weight));
  }

  // The total weight of the jobs that can lie between `second` and `first` and
  // be late there.
  double WeightBetween(int first, int second) const {
    double weight = 0;
    sets::ForEachBit(
        everything_.size(),
        [&](size_t i) {
          return everything_[i] & ~before_[second][i] & ~after_[first][i];
        },
        [&](int job) {
          if (job != first && job != second &&
              jobs_.due(job) < windows_.latest[first]) {
            weight += jobs_.weight(job);
          }
        });
    return weight;
  }

  // Tests `holds` wherever the boundaries of the feasible region meet each
  // other or a breakpoint of the gain.
  template <typename Holds>
  bool AtAllCorners(int first, int second, Holds holds) const {
    const double length = jobs_.duration(first);
    const double other = jobs_.duration(second);
    const double both = length + other;
    const double least_start = windows_.earliest[second] - other;
    const double least_end =
        std::max(windows_.earliest[first] + other, least_start + both);
    const double most_end = windows_.latest[first];
    const double most_start =
        std::min(most_end - both, windows_.latest[second] - both);
    const std::array ends = {most_end, least_end, jobs_.due(first),
                             jobs_.due(second), jobs_.due(first) + other};
    const auto holds_from = [&](double start) {
      start = std::min(std::max(start, least_start), most_start);
      const double from = std::max(least_end, start + both);
      return std::ranges::all_of(ends, [&](double end) {
        return holds(Corner{start, std::min(std::max(end, from), most_end)});
      });
    };
    return holds_from(least_start) && holds_from(most_start) &&
           holds_from(jobs_.due(first) - length) &&
           holds_from(jobs_.due(second) - other) &&
           std::ranges::all_of(
               ends, [&](double end) { return holds_from(end - both); });
  }

  void Add(int first, int second) {
    arcs_.push_back({first, second});
    sets::Set earlier(before_[first].begin(), before_[first].end());
    sets::Set later(after_[second].begin(), after_[second].end());
    sets::Insert(earlier, first);
    sets::Insert(later, second);
    sets::ForEachMember(earlier, [&](int before) {
      sets::ForEachOutside(after_[before], later, [&](int after) {
        sets::Insert(after_[before], after);
        sets::Insert(before_[after], before);
        windows_.earliest[after] += jobs_.duration(before);
        windows_.latest[before] -= jobs_.duration(after);
      });
    });
  }

  const Jobs& jobs_;
  sets::SetView everything_;
  sets::Relation before_;
  sets::Relation after_;
  CompletionWindows windows_;
  std::vector<sets::Arc> arcs_;
};

}  // namespace

std::vector<sets::Arc> DerivePrecedence(const Jobs& jobs,
                                        const sets::Precedence& precedence,
                                        WorkLimit& work_limit) {
  return DominanceRules(jobs, precedence).Run(work_limit);
}

}  // namespace punctual::sequencing
