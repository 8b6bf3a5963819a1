// The on-time jobs can go first in order of due date, so choosing them is a job
// selection problem.

#include <algorithm>
#include <numeric>

#include "core/selection/estimate.h"
#include "core/selection/schemes.h"
#include "core/sequencing/rules.h"

namespace punctual::sequencing {

void SelectOnTime(const Jobs& jobs, sets::Incumbent& incumbent,
                  WorkLimit& work_limit) {
  std::vector<int> order(jobs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int job) { return jobs.due(job); });
  std::vector<int> candidates;
  std::vector<selection::Piece> pieces;
  double total = 0;
  for (const int job : order) {
    total += jobs.weight(job);
    if (jobs.duration(job) > jobs.due(job)) continue;
    candidates.push_back(job);
    pieces.push_back({static_cast<int64_t>(jobs.duration(job)),
                      static_cast<int64_t>(jobs.weight(job)),
                      static_cast<int64_t>(jobs.due(job))});
  }
  const auto adopt = [&](const selection::Incumbent& on_time) {
    std::vector<bool> is_on_time(jobs.size());
    for (const int piece : on_time.taken())
      is_on_time[candidates[piece]] = true;
    std::vector<int> plan = order;
    std::ranges::stable_partition(plan,
                                  [&](int job) { return is_on_time[job]; });
    incumbent.Offer(plan);
    incumbent.RaiseBound(total - static_cast<double>(on_time.bound()));
  };
  SolveContext quiet;
  selection::Incumbent relaxed(pieces, {}, 0, quiet);
  const selection::LinearRelaxation relaxation(pieces, relaxed);
  adopt(relaxed);
  if (incumbent.is_settled()) return;
  // Our epsilon is relative to the late weight, but that of job selection is
  // relative to the on-time weight.
  const auto most = static_cast<double>(relaxed.bound());
  selection::Incumbent on_time(
      pieces, {}, std::min(incumbent.epsilon() * (total - most) / most, 0.5),
      quiet);
  lists::Solution counts;
  SolveByLists(pieces, lists::Method::kSearch, on_time, counts, work_limit);
  adopt(on_time);
}

Estimate EstimateOnTime(const Jobs& jobs) {
  std::vector<selection::Piece> pieces;
  for (int job = 0; job < jobs.size(); ++job) {
    if (jobs.duration(job) > jobs.due(job)) continue;
    pieces.push_back(
        {.limit = static_cast<int64_t>(std::min(jobs.due(job), jobs.total()))});
  }
  std::ranges::sort(pieces, {}, &selection::Piece::limit);
  return selection::EstimateLists(pieces, 0);
}

}  // namespace punctual::sequencing
