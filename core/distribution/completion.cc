#include "core/distribution/completion.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/distribution/pieces.h"
#include "core/distribution/work_costs.h"

namespace punctual {
namespace {

class ReciprocalSink {
 public:
  ReciprocalSink(const Grid& grid, WorkMeter& meter)
      : grid_(grid), meter_(meter) {}

  void AddPoint(double quotient, double weight) {
    const Steps steps = RoundSteps(quotient, grid_.rounding);
    if (steps > 0) sum_ += weight / (steps < kBeyondHorizon ? steps : quotient);
  }

  void AddCurve(const CurvePiece& piece, double weight) {
    constexpr int kBatch = 256;
    constexpr double kGroupShare = 1.0 / 32768;
    const double last = piece.last < kBeyondHorizon ? piece.last : HUGE_VAL;
    double rest = 1;  // The mass from `cell` on.
    // The loop ends once the remaining mass is negligible even for the largest
    // room.
    for (double cell = piece.first;
         cell <= last && rest * kMaxSteps / std::max(cell, 1.0) > 1e-13 &&
         running_;) {
      const double width = std::max(1.0, std::floor(cell * kGroupShare));
      std::array<double, kBatch> survival;
      for (int i = 0; i < kBatch; ++i) {
        survival[i] = (cell + (i + 1) * width - 1 + CellEnd(grid_.rounding)) *
                          grid_.step -
                      piece.shift;
      }
      ReplaceBySurvival(piece.curve, survival);
      for (const double beyond : survival) {
        if (cell > 0) {
          sum_ += weight * (rest - beyond) / (cell + (width - 1) / 2);
        }
        rest = beyond;
        cell += width;
      }
      running_ = meter_.Spend(kNanosPerCompletionTerm * kBatch);
    }
  }

  std::optional<double> sum() const {
    return running_ ? std::optional(static_cast<double>(sum_)) : std::nullopt;
  }

 private:
  const Grid& grid_;
  WorkMeter& meter_;
  long double sum_ = 0;
  bool running_ = true;
};

}  // namespace

std::optional<double> MeanReciprocal(const Distribution& size, const Grid& grid,
                                     WorkMeter& meter) {
  ReciprocalSink sink(grid, meter);
  PieceWalker(grid, sink).Walk(size, 1);
  return sink.sum();
}

void Completion::Fill(std::span<double> shares) {
  const convolution::Filter& filter = size_->filter;
  const double* masses = filter.weights();
  const auto count = static_cast<int>(shares.size());
  double fits = fits_;
  // The fast path applies when the next taps are contiguous from here on.
  if (!prorated_ && count > 0 && tap_ + count <= filter.size() &&
      size_->place(tap_ + count - 1) == room_ + count - 1) {
    // The loop is unrolled by four, since a running sum waits for each addition
    // in turn.
    const double* next = masses + tap_;
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      const double two = next[i] + next[i + 1];
      const double three = two + next[i + 2];
      shares[i] = fits + next[i];
      shares[i + 1] = fits + two;
      shares[i + 2] = fits + three;
      shares[i + 3] = fits += three + next[i + 3];
    }
    for (; i < count; ++i) shares[i] = fits += next[i];
    tap_ += count;
  } else {
    for (int room = room_; double& share : shares) {
      if (tap_ < filter.size() && size_->place(tap_) == room) {
        fits += masses[tap_];
        if (prorated_ && room > 0) {
          beyond_ -= static_cast<long double>(masses[tap_]) / room;
        }
        ++tap_;
      }
      // The part of an unfinished task is at most the chance that there is one.
      share = prorated_ ? fits + std::clamp(static_cast<double>(beyond_ * room),
                                            0.0, std::max(1 - fits, 0.0))
                        : fits;
      ++room;
    }
  }
  fits_ = fits;
  room_ += count;
}

}  // namespace punctual
