// Both objectives have the adjacent sequence interchange property (Monma and
// Sidney): strings of jobs have ranks, and of two adjacent strings the one of
// lower rank may go first. Each component of the decomposition reduces to a
// list of strings sorted by rank. Parallel composition merges the lists. Series
// composition concatenates the strings whose ranks contradict the precedence.

#include <algorithm>
#include <list>
#include <utility>

#include "core/sequencing/rules.h"
#include "core/sequencing/work_costs.h"

namespace punctual::sequencing {
namespace {

using sets::Set;

struct String {
  std::list<int> jobs;
  double time = 0;
  double weight = 0;
  double peak = 0;  // The latest time at which one of its jobs ends.
};
using Strings = std::list<String>;

class Decomposition {
 public:
  Decomposition(const Jobs& jobs, const sets::Precedence& precedence,
                WorkLimit& work_limit)
      : jobs_(jobs), precedence_(precedence), work_limit_(work_limit) {}

  // `part` is in topological order.
  std::optional<Strings> Solve(std::vector<int> part) {
    if (part.size() == 1) {
      const int job = part[0];
      return Strings{
          {{job}, jobs_.duration(job), jobs_.weight(job), jobs_.duration(job)}};
    }
    if (!work_limit_.Spend(
            std::ssize(part) *
            (kEffortPerJobSplit +
             kEffortPerWordSplit * std::ssize(precedence_.everything())))) {
      return std::nullopt;
    }
    std::vector<std::vector<int>> pieces = Split(part, /*in_series=*/false);
    const bool in_series = pieces.size() == 1;
    if (in_series) pieces = Split(part, /*in_series=*/true);
    if (pieces.size() == 1) return std::nullopt;
    part = {};
    Strings strings;
    for (std::vector<int>& piece : pieces) {
      std::optional<Strings> more = Solve(std::move(piece));
      if (!more.has_value()) return std::nullopt;
      if (in_series) JoinAcross(strings, *more);
      strings.splice(strings.end(), *more);
    }
    if (!in_series) {
      strings.sort([&](const String& one, const String& other) {
        return RankOf(one) < RankOf(other);
      });
    }
    return strings;
  }

 private:
  std::pair<bool, double> RankOf(const String& string) const {
    if (jobs_.objective() == Objective::kWeightedCompletion) {
      return {string.time > 0,
              string.time > 0 ? -string.weight / string.time : 0};
    }
    return {string.time > 0,
            string.time > 0 ? string.time - string.peak : string.peak};
  }

  // Afterwards all ranks in `first` are below all in `second`.
  void JoinAcross(Strings& first, Strings& second) const {
    const auto join = [](Strings& strings, Strings::iterator front) {
      String& back = *std::next(front);
      front->jobs.splice(front->jobs.end(), back.jobs);
      front->peak = std::max(front->peak, front->time + back.peak);
      front->time += back.time;
      front->weight += back.weight;
      strings.erase(std::next(front));
    };
    for (bool joined = false;; joined = true) {
      if (!first.empty() && RankOf(first.back()) >= RankOf(second.front())) {
        second.splice(second.begin(), first, std::prev(first.end()));
      } else if (!joined || second.size() == 1 ||
                 RankOf(second.front()) < RankOf(*std::next(second.begin()))) {
        return;
      }
      join(second, second.begin());
    }
  }

  // Returns the connected components of the comparability graph or, if
  // `in_series`, of its complement. The components, and the jobs in each, are
  // in the order of `part`.
  std::vector<std::vector<int>> Split(const std::vector<int>& part,
                                      bool in_series) {
    Set left(precedence_.everything().size());
    for (const int job : part) sets::Insert(left, job);
    const sets::Word flip = in_series ? ~sets::Word{0} : 0;
    std::vector<std::vector<int>> pieces;
    std::vector<int> reached;
    for (const int first : part) {
      if (sets::Contains(left, first)) {
        sets::Erase(left, first);
        reached = {first};
        pieces.emplace_back();
      }
      while (!reached.empty()) {
        const int job = reached.back();
        reached.pop_back();
        piece_of_[job] = pieces.size() - 1;
        const sets::SetView before = precedence_.predecessors().All(job);
        const sets::SetView after = precedence_.successors().All(job);
        sets::ForEachBit(
            left.size(),
            [&](size_t i) { return ((before[i] | after[i]) ^ flip) & left[i]; },
            [&](int other) {
              sets::Erase(left, other);
              reached.push_back(other);
            });
      }
      pieces[piece_of_[first]].push_back(first);
    }
    return pieces;
  }

  const Jobs& jobs_;
  const sets::Precedence& precedence_;
  WorkLimit& work_limit_;
  std::vector<size_t> piece_of_ = std::vector<size_t>(jobs_.size());
};

}  // namespace

Order OrderSeriesParallel(const Jobs& jobs, const sets::Precedence& precedence,
                          WorkLimit& work_limit) {
  const std::optional<Strings> strings =
      Decomposition(jobs, precedence, work_limit)
          .Solve(precedence.predecessors().order());
  if (!strings.has_value()) return std::nullopt;
  std::vector<int> order;
  for (const String& string : *strings) {
    order.insert(order.end(), string.jobs.begin(), string.jobs.end());
  }
  return order;
}

}  // namespace punctual::sequencing
