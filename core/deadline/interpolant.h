#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/exact_unit.h"
#include "core/base/solve_context.h"

namespace punctual::deadline {

// A piecewise Chebyshev interpolant of a function of time that is costly, never
// rises and is never below 0. It holds at whole units of time. Its error is
// about 1e-14 of the value, plus what rounding the time itself causes.
class Interpolant {
 public:
  // Of one value, in the terms of WorkLimit::Spend.
  static constexpr int64_t kEffort = 60;
  static constexpr size_t kMaxBytes = 512 << 10;

  struct Function {
    // Replaces each time by the value there.
    absl::FunctionRef<void(std::span<double>)> apply;
    int64_t effort = 0;  // Of one value.
    double negligible_error = 0;
  };

  // Covers the times from 0 to `last` units, unless that takes thousands of
  // pieces. False if the meter stops it.
  [[nodiscard]] bool Fit(const Function& function, const ExactUnit& time,
                         int64_t last, WorkMeter& meter);

  // Nothing for a time that it does not cover.
  std::optional<double> operator()(double time) const;

 private:
  static constexpr int kDegree = 16;
  using Terms = std::array<double, kDegree + 1>;

  struct Piece {
    double middle;
    double scale;  // Maps the piece onto [-1, 1].
    Terms coefficients;
  };

  // Nothing if no polynomial is close enough.
  static std::optional<Piece> PieceFor(const Function& function, double from,
                                       double to);

  std::vector<double> ends_;
  std::vector<Piece> pieces_;
};

}  // namespace punctual::deadline
