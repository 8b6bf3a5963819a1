#include "core/deadline/discount.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/pieces.h"

namespace punctual::deadline {
namespace {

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

// For PieceWalker.
struct Discount::Parts {
  // Going back in time, f jumps or bends here.
  struct Bend {
    double time;
    double jump;
    double slope;
  };

  void AddPoint(double time, double weight) {
    if (status.ok()) status = charge.Add(4 * sizeof(Bend));
    if (status.ok()) bends.push_back({time, weight, 0});
  }

  void AddCurve(const CurvePiece& piece, double weight) {
    const auto* uniform = std::get_if<Uniform>(&piece.curve);
    if (uniform == nullptr)
      return tails.push_back({piece.curve, piece.shift, weight});
    const double from = uniform->min + piece.shift;
    const double to = uniform->max + piece.shift;
    if (from == to) return AddPoint(from, weight);
    if (status.ok()) status = charge.Add(8 * sizeof(Bend));
    bends.push_back({to, 0, weight / (to - from)});
    bends.push_back({from, 0, -weight / (to - from)});
  }

  TimeFunction Lines() {
    std::ranges::sort(bends, {}, [](const Bend& bend) {
      return std::pair(-bend.time, bend.slope);
    });
    TimeFunction lines;
    long double value = 0;
    long double slope = 0;
    int open = 0;
    const auto add = [&](double time) {
      lines.times.push_back(time);
      lines.values.push_back(static_cast<double>(value));
    };
    for (auto bend = bends.begin(); bend != bends.end();) {
      const double time = bend->time;
      if (!lines.times.empty()) value += slope * (lines.times.back() - time);
      add(time);
      for (; bend != bends.end() && bend->time == time; ++bend) {
        value += bend->jump;
        open += (bend->slope > 0 ? 1 : 0) - (bend->slope < 0 ? 1 : 0);
        slope = open > 0 ? slope + bend->slope : 0;
      }
      if (static_cast<double>(value) != lines.values.back()) add(time);
    }
    std::ranges::reverse(lines.times);
    std::ranges::reverse(lines.values);
    return lines;
  }

  MemoryCharge& charge;
  std::vector<Tail>& tails;
  std::vector<Bend> bends = {};
  absl::Status status = absl::OkStatus();
};

absl::StatusOr<Discount> Discount::Of(const Problem& problem,
                                      MemoryCharge& charge) {
  Discount discount;
  if (const auto* function = std::get_if<TimeFunction>(&problem.discount)) {
    PUNCTUAL_RETURN_IF_ERROR(CheckNeverRises(*function));
    PUNCTUAL_RETURN_IF_ERROR(
        charge.Add(2 * sizeof(double) * function->times.size()));
    discount.lines_ = *function;
    return discount;
  }
  const auto& deadline = std::get<Distribution>(problem.discount);
  PUNCTUAL_RETURN_IF_ERROR(Within("deadline", Validate(deadline)));
  Parts parts = {charge, discount.tails_};
  const Grid grid;
  PieceWalker(grid, parts).Walk(deadline, 1);
  PUNCTUAL_RETURN_IF_ERROR(parts.status);
  if (discount.tails_.size() > kMaxCurves) {
    return InvalidField(
        "deadline",
        absl::StrCat(
            "has ", discount.tails_.size(),
            " continuous laws that are not uniform, must have at most ",
            kMaxCurves));
  }
  discount.lines_ = parts.Lines();
  for (const Tail& tail : discount.tails_) {
    const auto* gamma = std::get_if<Gamma>(&tail.curve);
    discount.effort_ +=
        gamma == nullptr ? 60 : 600 + std::lround(5 * std::sqrt(gamma->shape));
  }
  return discount;
}

double Discount::operator()(double time) const {
  Apply({&time, 1});
  return time;
}

void Discount::Apply(std::span<double> times) const {
  constexpr size_t kBatch = 64;
  for (size_t first = 0; first < times.size(); first += kBatch) {
    const std::span<double> batch =
        times.subspan(first, std::min(kBatch, times.size() - first));
    std::array<double, kBatch> sums;
    std::array<double, kBatch> points;
    std::ranges::transform(batch, sums.begin(), std::cref(lines_));
    for (const Tail& tail : tails_) {
      for (size_t i = 0; i < batch.size(); ++i)
        points[i] = std::max(batch[i] - tail.shift, 0.0);
      ReplaceBySurvival(tail.curve, std::span(points).first(batch.size()));
      for (size_t i = 0; i < batch.size(); ++i)
        sums[i] += tail.weight * points[i];
    }
    std::copy_n(sums.begin(), batch.size(), batch.begin());
  }
}

bool Discount::IsLinear(double from, double to) const {
  if (!tails_.empty()) return false;
  const double first = lines_(from);
  const double slope = to > from ? (lines_(to) - first) / (to - from) : 0;
  for (size_t i = 0; i < lines_.times.size(); ++i) {
    const double time = lines_.times[i];
    if (time >= from * (1 - 1e-12) && time < to &&
        std::abs(first + slope * (time - from) - lines_.values[i]) >
            1e-15 * first) {
      return false;
    }
  }
  return true;
}

std::optional<double> Discount::ExponentialMean(double from) const {
  if (tails_.size() != 1 || tails_[0].shift > from || lines_(from) > 0)
    return std::nullopt;
  return std::visit(
      []<typename Law>(const Law& law) -> std::optional<double> {
        if constexpr (std::is_same_v<Law, Exponential>) {
          return law.mean;
        } else if constexpr (requires { law.shape; }) {
          if (law.shape == 1) return law.scale;
        }
        return std::nullopt;
      },
      tails_[0].curve);
}

}  // namespace punctual::deadline
