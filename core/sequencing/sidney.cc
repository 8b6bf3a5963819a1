#include "core/sequencing/sidney.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/sequencing/work_costs.h"

namespace punctual::sequencing {
namespace {

// Finds a maximum-weight closure by augmenting paths. Jobs above the part's
// ratio of weight to duration have an excess, which flows to their predecessors
// below that ratio. The jobs that the remaining excess can reach in the
// residual graph form the initial set.
class MaxWeightClosure {
 public:
  MaxWeightClosure(const Jobs& jobs, const sets::Precedence& precedence,
                   std::span<const int> part)
      : precedence_(precedence),
        part_(part),
        excess_(part.size()),
        flow_(part.size()) {
    double weight = 0;
    double duration = 0;
    for (const int job : part)
      weight += jobs.weight(job), duration += jobs.duration(job);
    for (size_t i = 0; i < part.size(); ++i) {
      excess_[i] =
          jobs.weight(part[i]) * duration - jobs.duration(part[i]) * weight;
    }
  }

  // Returns whether each position of the part is in the initial set, or an
  // empty list if the work limit runs out.
  std::vector<bool> FindInitialSet(WorkLimit& work_limit) {
    for (int source = 0; source < std::ssize(part_); ++source) {
      while (excess_[source] > 0 && !is_initial_[source]) {
        if (!work_limit.Spend(Augment(source))) return {};
      }
    }
    return is_initial_;
  }

 private:
  // Pushes flow from `source` along a shortest augmenting path. If there is
  // none, every job reached joins the initial set. Returns the work done.
  int64_t Augment(int source) {
    std::vector<int> from(part_.size(), sets::kNoElement);
    from[source] = source;
    std::vector<int> reached = {source};
    for (size_t next = 0; next < reached.size(); ++next) {
      for (int i = 0; i < std::ssize(part_); ++i) {
        if (from[i] != sets::kNoElement || is_initial_[i] ||
            !precedence_.Precedes(part_[i], part_[reached[next]])) {
          continue;
        }
        from[i] = reached[next];
        if (excess_[i] < 0) {
          PushFlow(from, i);
          return kEffortPerFlowArcScanned * std::ssize(part_) *
                 static_cast<int64_t>(next + 2);
        }
        reached.push_back(i);
      }
      for (const auto& [other, amount] : flow_[reached[next]]) {
        if (from[other] != sets::kNoElement || is_initial_[other] ||
            amount <= 0)
          continue;
        from[other] = reached[next];
        reached.push_back(other);
      }
    }
    for (const int seen : reached) is_initial_[seen] = true;
    return kEffortPerFlowArcScanned * std::ssize(part_) * std::ssize(reached);
  }

  void PushFlow(std::span<const int> from, int sink) {
    const auto is_reverse_arc = [&](int at) {
      return precedence_.Precedes(part_[from[at]], part_[at]);
    };
    double amount = -excess_[sink];
    int at = sink;
    for (; from[at] != at; at = from[at]) {
      if (is_reverse_arc(at)) amount = std::min(amount, flow_[from[at]][at]);
    }
    amount = std::min(amount, excess_[at]);
    excess_[at] -= amount;
    excess_[sink] += amount;
    for (at = sink; from[at] != at; at = from[at]) {
      if (is_reverse_arc(at)) {
        flow_[from[at]][at] -= amount;
      } else {
        flow_[at][from[at]] += amount;
      }
    }
  }

  const sets::Precedence& precedence_;
  std::span<const int> part_;
  std::vector<double> excess_;
  // flow_[to][from], by position in the part.
  std::vector<std::map<int, double>> flow_;
  std::vector<bool> is_initial_ = std::vector<bool>(part_.size());
};

}  // namespace

std::vector<sets::Arc> SidneyDecomposition(const Jobs& jobs,
                                           const sets::Precedence& precedence,
                                           WorkLimit& work_limit) {
  std::vector<sets::Arc> arcs = precedence.DirectArcs();
  // A stack of the parts still to split, with the earliest on top.
  std::vector<std::vector<int>> parts = {precedence.predecessors().order()};
  std::vector<int> previous;
  while (!parts.empty()) {
    std::vector<int> part = std::move(parts.back());
    parts.pop_back();
    const std::vector<bool> is_initial =
        MaxWeightClosure(jobs, precedence, part).FindInitialSet(work_limit);
    std::vector<int> first;
    std::vector<int> rest;
    for (size_t i = 0; i < is_initial.size(); ++i)
      (is_initial[i] ? first : rest).push_back(part[i]);
    if (!first.empty() && !rest.empty()) {
      parts.push_back(std::move(rest));
      parts.push_back(std::move(first));
      continue;
    }
    for (const int before : previous) {
      for (const int after : part) arcs.push_back({before, after});
    }
    previous = std::move(part);
  }
  return arcs;
}

}  // namespace punctual::sequencing
