// KissFFT over SIMD registers: one call makes an independent transform in every
// lane. Highway includes this header once per instruction set.

#if defined(PUNCTUAL_CONVOLUTION_LANE_FFT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PUNCTUAL_CONVOLUTION_LANE_FFT_INL_H
#undef PUNCTUAL_CONVOLUTION_LANE_FFT_INL_H
#else
#define PUNCTUAL_CONVOLUTION_LANE_FFT_INL_H
#endif

// These are all that kissfft.hh includes. They must come first, outside the
// namespace below.
#include <cmath>
#include <complex>
#include <utility>
#include <vector>

#include "core/convolution/kernels.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::convolution::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kMaxLanes>;
using Vector = hn::Vec<Tag>;
inline constexpr Tag kTag;
inline constexpr int kLanes = static_cast<int>(hn::MaxLanes(kTag));

// A real number per lane. Like ComplexLanes, it has the operators that KissFFT
// uses and no more.
struct RealLanes {
  Vector lanes;
};

HWY_INLINE RealLanes operator+(RealLanes a, RealLanes b) {
  return {hn::Add(a.lanes, b.lanes)};
}
HWY_INLINE RealLanes operator-(RealLanes a, RealLanes b) {
  return {hn::Sub(a.lanes, b.lanes)};
}
HWY_INLINE RealLanes operator-(RealLanes a) { return {hn::Neg(a.lanes)}; }
HWY_INLINE RealLanes operator*(RealLanes a, RealLanes b) {
  return {hn::Mul(a.lanes, b.lanes)};
}
HWY_INLINE RealLanes operator*(RealLanes a, double b) {
  return {hn::Mul(a.lanes, hn::Set(kTag, b))};
}

// A complex number per lane. The alignment is spelled out because std::vector
// is compiled for the baseline, which knows nothing of wide vectors.
struct alignas(sizeof(Vector)) ComplexLanes {
  ComplexLanes() = default;
  HWY_INLINE ComplexLanes(Vector real, Vector imaginary)
      : re(real), im(imaginary) {}
  HWY_INLINE ComplexLanes(RealLanes real, RealLanes imaginary)
      : re(real.lanes), im(imaginary.lanes) {}
  HWY_INLINE ComplexLanes(double real, double imaginary)
      : re(hn::Set(kTag, real)), im(hn::Set(kTag, imaginary)) {}
  ComplexLanes(const ComplexLanes&) = default;
  // GCC would copy the struct in 16-byte pieces, and the wide load that follows
  // would wait until they had all reached the cache.
  ComplexLanes& operator=(const ComplexLanes& other) {
    hn::Store(other.re, kTag, reinterpret_cast<double*>(&re));
    hn::Store(other.im, kTag, reinterpret_cast<double*>(&im));
    return *this;
  }

  HWY_INLINE RealLanes real() const { return {re}; }
  HWY_INLINE RealLanes imag() const { return {im}; }
  HWY_INLINE void imag(RealLanes value) { im = value.lanes; }

  Vector re;
  Vector im;
};

HWY_INLINE ComplexLanes operator+(const ComplexLanes& a,
                                  const ComplexLanes& b) {
  return {hn::Add(a.re, b.re), hn::Add(a.im, b.im)};
}
HWY_INLINE ComplexLanes operator-(const ComplexLanes& a,
                                  const ComplexLanes& b) {
  return {hn::Sub(a.re, b.re), hn::Sub(a.im, b.im)};
}
HWY_INLINE ComplexLanes operator*(const ComplexLanes& a,
                                  const ComplexLanes& b) {
  return {hn::NegMulAdd(a.im, b.im, hn::Mul(a.re, b.re)),
          hn::MulAdd(a.im, b.re, hn::Mul(a.re, b.im))};
}
HWY_INLINE ComplexLanes operator*(const ComplexLanes& a, double b) {
  return {a.real() * b, a.imag() * b};
}
HWY_INLINE void operator+=(ComplexLanes& a, const ComplexLanes& b) {
  a = a + b;
}
HWY_INLINE void operator*=(ComplexLanes& a, RealLanes b) {
  a = {a.real() * b, a.imag() * b};
}

// a b + c.
HWY_INLINE ComplexLanes MulAdd(const ComplexLanes& a, const ComplexLanes& b,
                               const ComplexLanes& c) {
  return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, c.re)),
          hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, c.im))};
}

// a times the conjugate of b.
HWY_INLINE ComplexLanes TimesConjugate(const ComplexLanes& a,
                                       const ComplexLanes& b) {
  return {hn::MulAdd(a.im, b.im, hn::Mul(a.re, b.re)),
          hn::NegMulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}

// kissfft<T> computes on std::complex<T>, which the standard defines only for
// floating-point types. Included here, its `std::` finds the namespace below,
// where complex<double> is ComplexLanes. Each instruction set thereby also gets
// a class of its own, which the linker cannot merge with another's.
namespace kiss {
namespace std {

using ::std::acos;
using ::std::size_t;
using ::std::swap;
using ::std::vector;

template <typename>
using complex = ComplexLanes;

// KissFFT calls this only for twiddle factors, whose exponents are imaginary
// and equal in all lanes.
HWY_INLINE ComplexLanes exp(const ComplexLanes& exponent) {
  const double angle = hn::GetLane(exponent.im);
  return {::std::cos(angle), ::std::sin(angle)};
}

HWY_INLINE ComplexLanes conj(const ComplexLanes& z) {
  return {z.re, hn::Neg(z.im)};
}

}  // namespace std

#undef KISSFFT_CLASS_HH
#include <kissfft/kissfft.hh>

}  // namespace kiss

using LaneFft = kiss::kissfft<double>;

}  // namespace punctual::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
