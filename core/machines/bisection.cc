#include "core/machines/bisection.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "core/packing/cutting_stock.h"
#include "core/packing/packer.h"

namespace punctual::machines {

bool CanBisect(const Instance& instance) {
  return instance.is_identical() && !instance.is_weighted_completion() &&
         !instance.has_ranks() && instance.machines() > 2;
}

size_t MaxBytesToBisect(const Instance& instance) {
  return CanBisect(instance) ? packing::CuttingStock::kMaxBytes : 0;
}

void Bisect(const Instance& instance, int64_t effort, Incumbent& incumbent,
            WorkLimit& work_limit) {
  using Answer = packing::Fit::Answer;
  std::vector<int64_t> sizes(instance.jobs());
  for (const int job : instance.order()) sizes[job] = instance.MinWork(job);
  const auto least = [&] {
    return std::max(static_cast<int64_t>(incumbent.bound()),
                    sizes[instance.order().front()]);
  };
  const auto most = [&] { return static_cast<int64_t>(incumbent.cutoff()); };
  const auto is_open = [&](int64_t low, int64_t high) {
    return low <= high && !incumbent.is_settled() &&
           !work_limit.is_interrupted();
  };
  if (!is_open(least(), most())) return;
  const auto range = static_cast<uint64_t>(most() - least() + 1);
  const int64_t each = effort / static_cast<int64_t>(std::bit_width(range));
  // The smallest and the largest size that were left undecided.
  int64_t first = INT64_MAX;
  int64_t last = 0;
  const auto probe = [&](int64_t size) {
    const packing::Fit fit =
        packing::FitInBins(packing::Pieces::FromIntegers(sizes, size),
                           instance.machines(), each, work_limit);
    if (fit.answer == Answer::kFits) {
      incumbent.Offer(fit.bins);
    } else if (fit.answer == Answer::kCannotFit) {
      incumbent.RaiseBound(static_cast<double>(size + 1));
    } else {
      first = std::min(first, size);
      last = std::max(last, size);
    }
  };
  // Better plans are sought above the undecided sizes, and better bounds below.
  while (is_open(std::max(least(), last + 1), most()))
    probe(std::midpoint(std::max(least(), last + 1), most()));
  while (is_open(least(), std::min(first - 1, most())))
    probe(std::midpoint(least(), std::min(first - 1, most())));
}

}  // namespace punctual::machines
