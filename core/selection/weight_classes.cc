#include "core/selection/weight_classes.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "absl/strings/str_format.h"

namespace punctual::selection {

WeightClasses::WeightClasses(std::span<const SizedJob> jobs, double guess,
                             double accuracy, double least_expensive)
    : values(jobs.size()) {
  std::map<double, std::vector<int>> classes;
  const double growth = std::log1p(accuracy);
  for (int job = 0; job < std::ssize(jobs); ++job) {
    const double value = jobs[job].value;
    if (value <= accuracy * guess / static_cast<double>(jobs.size())) continue;
    const double power = std::floor(std::log(value / guess) / growth);
    values[job] =
        std::isfinite(power) ? guess * std::exp(power * growth) : value;
    (value >= least_expensive ? classes[values[job]] : cheap).push_back(job);
  }
  for (auto& [value, members] : classes) {
    std::ranges::stable_sort(members, {},
                             [&](int job) { return jobs[job].duration; });
    expensive.push_back(std::move(members));
  }
  std::ranges::stable_sort(cheap, {}, [&](int job) {
    return -values[job] / static_cast<double>(jobs[job].duration);
  });
  for (const int job : cheap) {
    cheap_ends.push_back(
        std::min(cheap_ends.back() + jobs[job].duration, int64_t{1} << 61));
    cheap_totals.push_back(cheap_totals.back() + values[job]);
  }
}

size_t WeightClasses::CheapCountIn(int64_t time) const {
  return std::ranges::upper_bound(cheap_ends, time) - cheap_ends.begin() - 1;
}

double WeightClasses::CheapValueIn(int64_t time) const {
  const size_t whole = CheapCountIn(time);
  if (whole == cheap.size()) return cheap_totals.back();
  return cheap_totals[whole] +
         values[cheap[whole]] * static_cast<double>(time - cheap_ends[whole]) /
             static_cast<double>(cheap_ends[whole + 1] - cheap_ends[whole]);
}

std::vector<double> GuessesAtOptimum(double best_job, double least,
                                     double most) {
  std::vector<double> guesses;
  for (int doublings = 0; best_job > 0; ++doublings) {
    const double guess = std::ldexp(best_job, doublings);
    if (doublings > 0 && guess > most) break;
    if (2 * guess >= least) guesses.push_back(guess);
  }
  return guesses;
}

absl::Status CheckPrefixWork(double steps) {
  if (steps <= kMaxPrefixWork) return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrFormat(
      "METHOD_PREFIX_SETS would take %s steps and the limit is %.0e; use a "
      "larger epsilon, or leave the method out",
      std::isfinite(steps) ? absl::StrFormat("%.1e", steps) : "over 1e308",
      kMaxPrefixWork));
}

}  // namespace punctual::selection
