// Fast approximation of survival functions that are slow to evaluate.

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

// A piecewise Chebyshev interpolant of a nonincreasing, nonnegative function of
// time. It is valid at whole units of time. Its relative error is about 1e-14,
// plus the error from rounding the time itself.
class Interpolant {
 public:
  // The effort of one evaluation, in the units of WorkLimit::Spend.
  static constexpr int64_t kEffort = 60;
  static constexpr size_t kMaxBytes = 512 << 10;

  struct Function {
    // Replaces each time by the value there.
    absl::FunctionRef<void(std::span<double>)> apply;
    int64_t effort = 0;           // The effort of one evaluation.
    double negligible_error = 0;  // An absolute error that the fit may add.
  };

  // Fits the times from 0 to `last` units, or only the earlier ones if that
  // would take thousands of pieces. Returns false if the meter stops it.
  [[nodiscard]] bool Fit(const Function& function, const ExactUnit& time,
                         int64_t last, WorkMeter& meter);

  // Returns nullopt for a time that the fit does not cover.
  std::optional<double> operator()(double time) const;

 private:
  static constexpr int kDegree = 16;
  using Terms = std::array<double, kDegree + 1>;

  struct Piece {
    double middle;
    double scale;  // Maps the piece onto [-1, 1].
    Terms coefficients;
  };

  // Returns nullopt if no polynomial of degree kDegree is accurate enough.
  static std::optional<Piece> PieceFor(const Function& function, double from,
                                       double to);

  std::vector<double> ends_;  // The last time of each piece.
  std::vector<Piece> pieces_;
};

}  // namespace punctual::deadline
