#include "core/deadline/discount.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <functional>

#include "absl/strings/str_cat.h"
#include "core/base/cap.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/deadline/work_costs.h"
#include "core/distribution/pieces.h"

namespace punctual::deadline {
namespace {

// Curves are interpolated if it would take more effort than this to evaluate
// them at each unit of time and each job's end.
PUNCTUAL_DEFINE_CAP(kMaxEffortOfCurves, "deadline.effort_without_interpolant",
                    5'000'000, 0);

constexpr size_t kBatch = 64;

// Quicksort that checks the meter before each partition. Returns false if the
// meter stops it.
template <typename T>
bool SortInSteps(std::span<T> entries, WorkMeter& meter) {
  constexpr size_t kAtOnce = 1 << 14;
  if (!meter.Spend(kNanosPerEntryPartitioned * std::ssize(entries)))
    return false;
  if (entries.size() <= kAtOnce) {
    std::sort(entries.begin(), entries.end());
    return true;
  }
  const size_t half = entries.size() / 2;
  std::nth_element(entries.begin(),
                   entries.begin() + static_cast<ptrdiff_t>(half),
                   entries.end());
  return SortInSteps(entries.first(half), meter) &&
         SortInSteps(entries.subspan(half), meter);
}

absl::Status CheckNeverRises(const TimeFunction& function) {
  PUNCTUAL_RETURN_IF_ERROR(
      Validate(function, "discount", "discount", kMaxMagnitude));
  const auto rise = std::ranges::adjacent_find(function.values, std::less());
  if (rise == function.values.end()) return absl::OkStatus();
  return InvalidField(
      Indexed("discount.values", rise - function.values.begin() + 1),
      "is " + FormatNumber(rise[1]) +
          ", must be at most the one before, which is " +
          FormatNumber(rise[0]));
}

}  // namespace

// A visitor for PieceWalker that splits a distribution into the piecewise
// linear part and the tails.
struct Discount::PieceCollector {
  // A jump or a change of slope in f. Breakpoints sort in reverse time order.
  struct Breakpoint {
    double time;
    double jump;
    double slope;

    bool operator<(const Breakpoint& other) const {
      return time > other.time || (time == other.time && slope < other.slope);
    }
  };

  void AddPoint(double time, double weight) {
    if (status.ok() && !meter.Spend(kNanosPerBreakpoint))
      status = context.error();
    if (status.ok()) status = charge.Add(4 * sizeof(Breakpoint));
    if (status.ok()) breakpoints.push_back({time, weight, 0});
  }

  void AddCurve(const CurvePiece& piece, double weight) {
    const auto* uniform = std::get_if<Uniform>(&piece.curve);
    if (uniform == nullptr)
      return tails.push_back({piece.curve, piece.shift, weight});
    const double from = uniform->min + piece.shift;
    const double to = uniform->max + piece.shift;
    if (from == to) return AddPoint(from, weight);
    if (status.ok()) status = charge.Add(8 * sizeof(Breakpoint));
    breakpoints.push_back({to, 0, weight / (to - from)});
    breakpoints.push_back({from, 0, -weight / (to - from)});
  }

  absl::StatusOr<TimeFunction> PiecewiseLinear() {
    if (!SortInSteps(std::span(breakpoints), meter)) return context.error();
    TimeFunction lines;
    long double value = 0;
    long double slope = 0;
    int open = 0;
    const auto add = [&](double time) {
      lines.times.push_back(time);
      lines.values.push_back(static_cast<double>(value));
    };
    for (auto breakpoint = breakpoints.begin();
         breakpoint != breakpoints.end();) {
      if (!meter.Spend(kNanosPerBreakpoint)) return context.error();
      const double time = breakpoint->time;
      if (!lines.times.empty()) value += slope * (lines.times.back() - time);
      add(time);
      for (; breakpoint != breakpoints.end() && breakpoint->time == time;
           ++breakpoint) {
        value += breakpoint->jump;
        open +=
            (breakpoint->slope > 0 ? 1 : 0) - (breakpoint->slope < 0 ? 1 : 0);
        slope = open > 0 ? slope + breakpoint->slope : 0;
      }
      if (static_cast<double>(value) != lines.values.back()) add(time);
    }
    std::ranges::reverse(lines.times);
    std::ranges::reverse(lines.values);
    return lines;
  }

  MemoryCharge& charge;
  std::vector<Tail>& tails;
  SolveContext& context;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  std::vector<Breakpoint> breakpoints = {};
  absl::Status status = absl::OkStatus();
};

absl::StatusOr<Discount> Discount::Of(const Problem& problem,
                                      MemoryCharge& charge,
                                      SolveContext& context) {
  Discount discount;
  if (const auto* function = std::get_if<TimeFunction>(&problem.discount)) {
    PUNCTUAL_RETURN_IF_ERROR(CheckNeverRises(*function));
    PUNCTUAL_RETURN_IF_ERROR(
        charge.Add(2 * sizeof(double) * function->times.size()));
    discount.piecewise_linear_ = *function;
    return discount;
  }
  const auto& deadline = std::get<Distribution>(problem.discount);
  PUNCTUAL_RETURN_IF_ERROR(Within("deadline", Validate(deadline)));
  PieceCollector parts = {charge, discount.tails_, context};
  const Grid grid;
  PieceWalker(grid, parts).Walk(deadline, 1);
  PUNCTUAL_RETURN_IF_ERROR(parts.status);
  if (discount.tails_.size() > kMaxCurves) {
    return InvalidField("deadline",
                        absl::StrCat("has ", discount.tails_.size(),
                                     " continuous distributions that are not "
                                     "uniform, must have at most ",
                                     kMaxCurves));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(discount.piecewise_linear_,
                            parts.PiecewiseLinear());
  for (const Tail& tail : discount.tails_) {
    const auto* gamma = std::get_if<Gamma>(&tail.curve);
    discount.effort_of_tails_ +=
        gamma == nullptr
            ? kEffortPerTail
            : kEffortPerGammaTail + std::lround(kEffortPerGammaShapeRoot *
                                                std::sqrt(gamma->shape));
  }
  return discount;
}

absl::Status Discount::Interpolate(std::span<const Job> jobs,
                                   const ExactUnit& time, MemoryCharge& charge,
                                   SolveContext& context) {
  if (jobs.empty() || effort_of_tails_ <= Interpolant::kEffort) {
    return absl::OkStatus();
  }
  int64_t total = 0;
  double values = 0;
  for (const auto& [value, duration] : jobs) {
    total += time.Count(duration);
    values += value;
  }
  if (!kMaxEffortOfCurves.IsExceededBy((total + std::ssize(jobs)) *
                                       effort_of_tails_)) {
    return absl::OkStatus();
  }
  // An error in f is negligible if, summed over all jobs, it is below the
  // round-off in what one job earns.
  double earned = 0;
  for (const Job& job : {std::ranges::max(jobs, {}, &Job::value),
                         std::ranges::min(jobs, {}, &Job::duration)}) {
    earned = std::max(earned, job.value * (*this)(job.duration));
  }
  const double negligible = earned > 0 ? 1e-15 * earned / values : 0;
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(Interpolant::kMaxBytes));
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const auto tails = [&](std::span<double> times) { ReplaceByTails(times); };
  if (!interpolant_.Fit({tails, effort_of_tails_, std::max(negligible, 1e-300)},
                        time, total, meter)) {
    return context.error();
  }
  if (interpolant_(time.Quantity(total)).has_value()) {
    effort_of_tails_ = Interpolant::kEffort;
  }
  return absl::OkStatus();
}

void Discount::ReplaceByTails(std::span<double> times) const {
  std::array<double, kBatch> sums;
  std::array<double, kBatch> points;
  std::fill_n(sums.begin(), times.size(), 0);
  for (const Tail& tail : tails_) {
    for (size_t i = 0; i < times.size(); ++i)
      points[i] = std::max(times[i] - tail.shift, 0.0);
    ReplaceBySurvival(tail.curve, std::span(points).first(times.size()));
    for (size_t i = 0; i < times.size(); ++i)
      sums[i] += tail.weight * points[i];
  }
  std::copy_n(sums.begin(), times.size(), times.begin());
}

double Discount::operator()(double time) const {
  std::optional<double> tails = interpolant_(time);
  if (!tails.has_value()) ReplaceByTails({&tails.emplace(time), 1});
  return piecewise_linear_(time) + *tails;
}

bool Discount::Apply(std::span<double> times, WorkMeter& meter) const {
  assert(std::ranges::is_sorted(times));
  for (size_t first = 0; first < times.size(); first += kBatch) {
    const std::span<double> batch =
        times.subspan(first, std::min(kBatch, times.size() - first));
    if (!meter.Spend(std::ssize(batch) * effort())) return false;
    if (interpolant_(batch.front()).has_value()) {
      for (double& time : batch) time = (*this)(time);
      continue;
    }
    std::array<double, kBatch> tails;
    std::ranges::copy(batch, tails.begin());
    ReplaceByTails(std::span(tails).first(batch.size()));
    for (size_t i = 0; i < batch.size(); ++i)
      batch[i] = piecewise_linear_(batch[i]) + tails[i];
  }
  return true;
}

bool Discount::IsLinear(double from, double to) const {
  if (!tails_.empty()) return false;
  const double first = piecewise_linear_(from);
  const double slope =
      to > from ? (piecewise_linear_(to) - first) / (to - from) : 0;
  for (size_t i = 0; i < piecewise_linear_.times.size(); ++i) {
    const double time = piecewise_linear_.times[i];
    if (time >= from * (1 - 1e-12) && time < to &&
        std::abs(first + slope * (time - from) - piecewise_linear_.values[i]) >
            1e-15 * first) {
      return false;
    }
  }
  return true;
}

std::optional<double> Discount::ExponentialMean(double from) const {
  if (tails_.size() != 1 || tails_[0].shift > from ||
      piecewise_linear_(from) > 0)
    return std::nullopt;
  return std::visit(
      []<typename Family>(const Family& family) -> std::optional<double> {
        if constexpr (std::is_same_v<Family, Exponential>) {
          return family.mean;
        } else if constexpr (requires { family.shape; }) {
          if (family.shape == 1) return family.scale;
        }
        return std::nullopt;
      },
      tails_[0].curve);
}

}  // namespace punctual::deadline
