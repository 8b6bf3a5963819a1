// Two ideas make a vectorised real convolution out of KissFFT's complex
// transform.
//
// Real polynomials modulo x^2B + 1 are complex polynomials modulo x^B - i, with
// the upper B coefficients as imaginary parts. Putting x = w y, where w = exp(i
// pi / 2B), makes their product a cyclic convolution of length B. So a spectrum
// has exactly B bins and needs no post-processing. The terms that wrap around
// land in the real parts, and the imaginary parts are the answer.
//
// The B points form a matrix. Transforming its columns, multiplying by twiddle
// factors and transforming its rows is the whole transform (Bailey's four
// steps), and neighbouring columns or rows fill the lanes of a vector. So one
// transform alone runs at full width.

#include "core/convolution/fft.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <complex>
#include <numbers>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/convolution/fft.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "core/convolution/lane_fft-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::convolution::HWY_NAMESPACE {
namespace {

// kLanes vectors, few enough to stay in registers.
using Square = std::array<ComplexLanes, kLanes>;

// Each round rotates the bits of an element's index by one.
HWY_INLINE void Transpose([[maybe_unused]] Square& rows) {
#if HWY_TARGET != HWY_SCALAR
  for (int width = 1; width < kLanes; width *= 2) {
    Square next;
    for (int i = 0; i < kLanes / 2; ++i) {
      const ComplexLanes& low = rows[2 * i];
      const ComplexLanes& high = rows[2 * i + 1];
      next[i] = {hn::ConcatEven(kTag, high.re, low.re),
                 hn::ConcatEven(kTag, high.im, low.im)};
      next[i + kLanes / 2] = {hn::ConcatOdd(kTag, high.re, low.re),
                              hn::ConcatOdd(kTag, high.im, low.im)};
    }
    for (int i = 0; i < kLanes; ++i) rows[i] = next[i];
  }
#endif
}

// The number of rows is near the square root of `size`, and a power of four,
// which suits KissFFT best.
int RowsFor(int size) {
  const int bits = std::countr_zero(static_cast<unsigned>(size));
  return std::max(1 << (bits + 1) / 4 * 2, kMaxLanes);
}

class FourStepFft final : public BlockFft {
 public:
  explicit FourStepFft(int size)
      : size_(size),
        rows_(RowsFor(size)),
        columns_(size / rows_),
        column_forward_(rows_, false),
        column_inverse_(rows_, true),
        row_forward_(columns_, false),
        row_inverse_(columns_, true),
        twists_(rows_),
        twiddles_(size / kLanes),
        column_in_(rows_),
        column_out_(rows_),
        matrix_(size / kLanes),
        sum_(size / kLanes),
        padded_(2 * static_cast<size_t>(size)) {
    for (int row = 0; row < rows_; ++row) {
      const std::complex<double> twist = PowerOfW(int64_t{row} * columns_);
      twists_[row] = {twist.real(), twist.imag()};
    }
    // The factor of the twist that depends on the column is folded into the
    // twiddles.
    for (int column = 0; column < columns_; column += kLanes) {
      for (int row = 0; row < rows_; ++row) {
        std::array<double, kLanes> real;
        std::array<double, kLanes> imaginary;
        for (int lane = 0; lane < kLanes; ++lane) {
          const std::complex<double> twiddle =
              PowerOfW(int64_t{column + lane} * (1 - 4 * row));
          real[lane] = twiddle.real();
          imaginary[lane] = twiddle.imag();
        }
        TwiddlesOf(column)[row] = {hn::LoadU(kTag, real.data()),
                                   hn::LoadU(kTag, imaginary.data())};
      }
    }
  }

  void TransformBlock(const double* block, double* spectrum) override {
    Forward(block, nullptr, AsBins(spectrum));
  }

  void TransformWindow(std::span<const double> taps, int start,
                       double* spectrum) override {
    assert(start < std::ssize(taps) && start + 2 * size_ > 0);
    const int from = std::max(start, 0);
    const int to = std::min(start + 2 * size_, static_cast<int>(taps.size()));
    const double* window = taps.data() + from;
    // No output uses the first tap of a window, but all get its round-off. That
    // would drown the others where it holds nearly all the weight.
    const bool drops_first = start == 0 && taps[0] > 0.5;
    if (to - from < 2 * size_ || drops_first) {
      const auto after_zeros = std::fill_n(padded_.begin(), from - start, 0.0);
      std::fill(std::copy_n(window, to - from, after_zeros), padded_.end(),
                0.0);
      if (drops_first) padded_[0] = 0;
      window = padded_.data();
    }
    Forward(window, window + size_, AsBins(spectrum));
  }

  void AddProducts(std::span<const Product> products) override {
    for (; products.size() >= 4; products = products.subspan(4)) {
      AddSome<4>(products.data());
    }
    if (products.size() == 3) AddSome<3>(products.data());
    if (products.size() == 2) AddSome<2>(products.data());
    if (products.size() == 1) AddSome<1>(products.data());
  }

  void FinishSum(const double* base, double* out) override {
    assert(summing_);
    summing_ = false;
    for (int at = 0; at < size_ / kLanes; at += columns_) {
      row_inverse_.transform(&sum_[at], &matrix_[at]);
    }
    const Vector scale = hn::Set(kTag, 1.0 / size_);
    for (int column = 0; column < columns_; column += kLanes) {
      const ComplexLanes* twiddles = TwiddlesOf(column);
      for (int row = 0; row < rows_; row += kLanes) {
        const ComplexLanes* from = SquareAt(row, column);
        Square square;
        for (int i = 0; i < kLanes; ++i) square[i] = from[i];
        Transpose(square);
        ComplexLanes* to = &column_in_[row];
        for (int i = 0; i < kLanes; ++i) {
          to[i] = TimesConjugate(square[i], twiddles[row + i]);
        }
      }
      column_inverse_.transform(column_in_.data(), column_out_.data());
      for (int row = 0; row < rows_; ++row) {
        const int at = row * columns_ + column;
        const Vector value = TimesConjugate(column_out_[row], twists_[row]).im;
        hn::StoreU(hn::MulAdd(value, scale, LoadOrZero(base, at)), kTag,
                   out + at);
      }
    }
  }

 private:
  static HWY_INLINE Vector LoadOrZero(const double* values, int at) {
    return values == nullptr ? hn::Zero(kTag) : hn::LoadU(kTag, values + at);
  }
  static ComplexLanes* AsBins(double* spectrum) {
    return reinterpret_cast<ComplexLanes*>(spectrum);
  }
  static const ComplexLanes* AsBins(const double* spectrum) {
    return reinterpret_cast<const ComplexLanes*>(spectrum);
  }

  template <int kCount>
  void AddSome(const Product* products) {
    std::array<Product, kCount> own;
    std::copy_n(products, kCount, own.begin());
    ComplexLanes* HWY_RESTRICT sum = sum_.data();
    const bool summing = std::exchange(summing_, true);
    for (int i = 0, bins = size_ / kLanes; i < bins; ++i) {
      ComplexLanes total = summing ? sum[i] : ComplexLanes(0, 0);
      for (const auto& [block, window] : own) {
        total = MulAdd(AsBins(block)[i], AsBins(window)[i], total);
      }
      sum[i] = total;
    }
  }

  std::complex<double> PowerOfW(int64_t exponent) const {
    return std::polar(
        1.0, std::numbers::pi * static_cast<double>(exponent) / (2.0 * size_));
  }

  // The twiddle factors of the kLanes columns that start at `column`, by row.
  ComplexLanes* TwiddlesOf(int column) {
    return twiddles_.data() + column / kLanes * rows_;
  }

  // In `matrix_` a vector holds kLanes rows of one column.
  ComplexLanes* SquareAt(int row, int column) {
    return matrix_.data() + row / kLanes * columns_ + column;
  }

  void Forward(const double* lower, const double* upper, ComplexLanes* bins) {
    for (int column = 0; column < columns_; column += kLanes) {
      for (int row = 0; row < rows_; ++row) {
        const int at = row * columns_ + column;
        column_in_[row] =
            ComplexLanes(hn::LoadU(kTag, lower + at), LoadOrZero(upper, at)) *
            twists_[row];
      }
      column_forward_.transform(column_in_.data(), column_out_.data());
      const ComplexLanes* twiddles = TwiddlesOf(column);
      for (int row = 0; row < rows_; row += kLanes) {
        Square square;
        for (int i = 0; i < kLanes; ++i) {
          square[i] = column_out_[row + i] * twiddles[row + i];
        }
        Transpose(square);
        ComplexLanes* to = SquareAt(row, column);
        for (int i = 0; i < kLanes; ++i) to[i] = square[i];
      }
    }
    for (int at = 0; at < size_ / kLanes; at += columns_) {
      row_forward_.transform(&matrix_[at], bins + at);
    }
  }

  const int size_;
  const int rows_;
  const int columns_;
  const LaneFft column_forward_;
  const LaneFft column_inverse_;
  const LaneFft row_forward_;
  const LaneFft row_inverse_;
  std::vector<ComplexLanes> twists_;
  std::vector<ComplexLanes> twiddles_;
  std::vector<ComplexLanes> column_in_;
  std::vector<ComplexLanes> column_out_;
  std::vector<ComplexLanes> matrix_;
  std::vector<ComplexLanes> sum_;
  std::vector<double> padded_;
  bool summing_ = false;
};

}  // namespace

std::unique_ptr<BlockFft> CreateTargetFft(int block_size) {
  return std::make_unique<FourStepFft>(block_size);
}

}  // namespace punctual::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::convolution {

HWY_EXPORT(CreateTargetFft);

std::unique_ptr<BlockFft> BlockFft::Create(int block_size) {
  assert(block_size >= kSmallestBlock);
  assert(std::has_single_bit(static_cast<unsigned>(block_size)));
  return HWY_DYNAMIC_DISPATCH(CreateTargetFft)(block_size);
}

size_t BlockFft::Bytes(int block_size) {
  // Four arrays of a spectrum each, and tables of a row's length.
  const auto side = static_cast<size_t>(std::sqrt(4.0 * block_size));
  return 2 * sizeof(double) *
         (4 * static_cast<size_t>(block_size) + 8 * side * kMaxLanes);
}

}  // namespace punctual::convolution
#endif
