#include "core/sequencing/sidney.h"

#include <algorithm>
#include <map>
#include <utility>

namespace punctual::sequencing {
namespace {

// Jobs above the mean rate pay for their predecessors that are below it. Those
// that have something left when no more can be paid, go first.
class Payments {
 public:
  Payments(const Jobs& jobs, const sets::Precedence& precedence,
           std::span<const int> part)
      : precedence_(precedence),
        part_(part),
        surplus_(part.size()),
        paid_(part.size()) {
    double weight = 0;
    double duration = 0;
    for (const int job : part)
      weight += jobs.weight(job), duration += jobs.duration(job);
    for (size_t i = 0; i < part.size(); ++i) {
      surplus_[i] =
          jobs.weight(part[i]) * duration - jobs.duration(part[i]) * weight;
    }
  }

  // By position in the part. Empty if the work limit runs out.
  std::vector<bool> FindFirst(WorkLimit& work_limit) {
    for (int payer = 0; payer < std::ssize(part_); ++payer) {
      while (surplus_[payer] > 0 && !is_first_[payer]) {
        if (!work_limit.Spend(PayOnce(payer))) return {};
      }
    }
    return is_first_;
  }

 private:
  // Along a shortest chain of payers that take over each other's payments. If
  // there is none, all that it has seen go first. Returns the work.
  int64_t PayOnce(int payer) {
    std::vector<int> from(part_.size(), sets::kNoElement);
    from[payer] = payer;
    std::vector<int> payers = {payer};
    for (size_t next = 0; next < payers.size(); ++next) {
      for (int i = 0; i < std::ssize(part_); ++i) {
        if (from[i] != sets::kNoElement || is_first_[i] ||
            !precedence_.Precedes(part_[i], part_[payers[next]])) {
          continue;
        }
        from[i] = payers[next];
        if (surplus_[i] < 0) {
          Shift(from, i);
          return 3 * std::ssize(part_) * static_cast<int64_t>(next + 2);
        }
        payers.push_back(i);
      }
      for (const auto& [other, amount] : paid_[payers[next]]) {
        if (from[other] != sets::kNoElement || is_first_[other] || amount <= 0)
          continue;
        from[other] = payers[next];
        payers.push_back(other);
      }
    }
    for (const int seen : payers) is_first_[seen] = true;
    return 3 * std::ssize(part_) * std::ssize(payers);
  }

  void Shift(std::span<const int> from, int debtor) {
    const auto is_refund = [&](int at) {
      return precedence_.Precedes(part_[from[at]], part_[at]);
    };
    double amount = -surplus_[debtor];
    int at = debtor;
    for (; from[at] != at; at = from[at]) {
      if (is_refund(at)) amount = std::min(amount, paid_[from[at]][at]);
    }
    amount = std::min(amount, surplus_[at]);
    surplus_[at] -= amount;
    surplus_[debtor] += amount;
    for (at = debtor; from[at] != at; at = from[at]) {
      if (is_refund(at)) {
        paid_[from[at]][at] -= amount;
      } else {
        paid_[at][from[at]] += amount;
      }
    }
  }

  const sets::Precedence& precedence_;
  std::span<const int> part_;
  std::vector<double> surplus_;
  std::vector<std::map<int, double>> paid_;  // To each job, by whom.
  std::vector<bool> is_first_ = std::vector<bool>(part_.size());
};

}  // namespace

std::vector<sets::Arc> DecomposeByRate(const Jobs& jobs,
                                       const sets::Precedence& precedence,
                                       WorkLimit& work_limit) {
  std::vector<sets::Arc> arcs = precedence.DirectArcs();
  // The last first.
  std::vector<std::vector<int>> parts = {precedence.predecessors().order()};
  std::vector<int> previous;
  while (!parts.empty()) {
    std::vector<int> part = std::move(parts.back());
    parts.pop_back();
    const std::vector<bool> is_first =
        Payments(jobs, precedence, part).FindFirst(work_limit);
    std::vector<int> first;
    std::vector<int> rest;
    for (size_t i = 0; i < is_first.size(); ++i)
      (is_first[i] ? first : rest).push_back(part[i]);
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
