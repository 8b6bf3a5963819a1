#include "core/distribution/normal_tail.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/distribution/normal_tail.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "hwy/contrib/math/math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr size_t kLanes = hn::MaxLanes(kTag);

// Pr[Z > z] exp(z^2 / 2) on [0, 9] as a polynomial in 5 / (5 + z) - 11/16,
// highest power first: its Chebyshev interpolant, with an error of 3e-16.
constexpr double kLargestDeviate = 9;
constexpr std::array kScaledTail = {
    0.001682492154398643,   0.008322283599809261, -0.0044881134372921115,
    -0.021774466163267184,  0.008930362999436751, 0.05466718123831437,
    -8.885190308405053e-05, -0.1461684626169265,  -0.14182494772815835,
    0.2574429292227321,     0.9772602566987939,   1.6280009288546444,
    1.844119002589306,      1.5741975457698987,   1.0513475539827362,
    0.5549785604862298,     0.15245096387640691};

HWY_INLINE Vector Splat(double value) { return hn::Set(kTag, value); }

// Each stage below is a loop of its own. Its iterations are then short enough
// for the processor to overlap several, which one long chain would prevent.
template <typename Function>
HWY_INLINE void Map(const double* from, double* to, size_t count,
                    Function function) {
  for (size_t i = 0; i < count; i += kLanes) {
    hn::StoreU(function(hn::LoadU(kTag, from + i), hn::LoadU(kTag, to + i)),
               kTag, to + i);
  }
}

struct Standardise {
  double centre;
  double scale;
  HWY_INLINE Vector operator()(Vector x, Vector /*unused*/) const {
    return hn::Div(hn::Sub(x, Splat(centre)), Splat(scale));
  }
};

struct StandardiseLogarithm {
  double median;
  double inverse_sigma;
  HWY_INLINE Vector operator()(Vector x, Vector /*unused*/) const {
    const Vector ratio = hn::Min(
        hn::Max(hn::Div(x, Splat(median)), Splat(1e-300)), Splat(1e300));
    return hn::Mul(hn::Log(kTag, ratio), Splat(inverse_sigma));
  }
};

HWY_INLINE Vector Magnitude(Vector z) {
  return hn::Min(hn::Abs(z), Splat(kLargestDeviate));
}

struct Gaussian {
  HWY_INLINE Vector operator()(Vector z, Vector /*unused*/) const {
    const Vector size = Magnitude(z);
    return hn::Exp(kTag, hn::Mul(hn::Mul(size, size), Splat(-0.5)));
  }
};

struct Tail {
  HWY_INLINE Vector operator()(Vector z, Vector gaussian) const {
    const Vector argument = hn::Sub(
        hn::Div(Splat(5), hn::Add(Splat(5), Magnitude(z))), Splat(11.0 / 16));
    Vector scaled = Splat(kScaledTail[0]);
    HWY_UNROLL(16)
    for (size_t i = 1; i < kScaledTail.size(); ++i) {
      scaled = hn::MulAdd(scaled, argument, Splat(kScaledTail[i]));
    }
    const Vector tail = hn::Mul(scaled, gaussian);
    return hn::IfThenElse(hn::Lt(z, hn::Zero(kTag)), hn::Sub(Splat(1), tail),
                          tail);
  }
};

template <typename ToDeviate>
HWY_INLINE void ReplaceByTail(ToDeviate to_deviate, std::span<double> points) {
  constexpr size_t kBatch = 256;
  HWY_ALIGN std::array<double, kBatch> deviates;
  HWY_ALIGN std::array<double, kBatch> tails;
  for (size_t done = 0; done < points.size(); done += kBatch) {
    const size_t count = std::min(kBatch, points.size() - done);
    const size_t padded = (count + kLanes - 1) / kLanes * kLanes;
    std::fill_n(&deviates[padded - kLanes], kLanes, 1.0);
    std::copy_n(&points[done], count, deviates.data());
    std::fill_n(tails.data(), padded, 0.0);
    Map(deviates.data(), deviates.data(), padded, to_deviate);
    Map(deviates.data(), tails.data(), padded, Gaussian());
    Map(deviates.data(), tails.data(), padded, Tail());
    std::copy_n(tails.data(), count, &points[done]);
  }
}

}  // namespace

void NormalTail(double mean, double sd, std::span<double> points) {
  ReplaceByTail(Standardise{mean, sd}, points);
}

void LognormalTail(double median, double sigma, std::span<double> points) {
  ReplaceByTail(StandardiseLogarithm{median, 1 / sigma}, points);
}

}  // namespace punctual::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual {

HWY_EXPORT(NormalTail);
HWY_EXPORT(LognormalTail);

void ReplaceByNormalTail(double mean, double sd, std::span<double> points) {
  HWY_DYNAMIC_DISPATCH(NormalTail)(mean, sd, points);
}

void ReplaceByLognormalTail(double median, double sigma,
                            std::span<double> points) {
  HWY_DYNAMIC_DISPATCH(LognormalTail)(median, sigma, points);
}

}  // namespace punctual
#endif
