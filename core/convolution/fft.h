#pragma once

#include <memory>
#include <span>

namespace punctual::convolution {

// Convolves a block of B samples with a window of 2B taps through spectra:
//
//   out[i] = sum over s in [0, B) of block[s] * window[B + i - s],  0 <= i < B.
//
// A spectrum is 2B doubles, aligned to 64 bytes, in an order that only this
// object knows. Products of spectra may be summed before the one inverse
// transform. Thread-compatible: it holds scratch space.
class BlockFft {
 public:
  static constexpr int kSmallestBlock = 64;

  // `block_size` is a power of two, at least kSmallestBlock. Uses the best
  // instruction set that this processor has.
  static std::unique_ptr<BlockFft> Create(int block_size);

  // The most memory that such an object holds.
  static size_t Bytes(int block_size);

  static constexpr size_t SpectrumSize(int block_size) {
    return 2 * static_cast<size_t>(block_size);
  }

  virtual ~BlockFft() = default;

  virtual void TransformBlock(const double* block, double* spectrum) = 0;

  // The window is the taps from `start` on, which may be negative. There are
  // zeros beyond the taps on either side, and it holds at least one.
  virtual void TransformWindow(std::span<const double> taps, int start,
                               double* spectrum) = 0;

  // Adds products to the sum that this object holds. Several at once take one
  // pass over the sum, and keep more loads from memory in flight.
  struct Product {
    const double* block_spectrum;
    const double* window_spectrum;
  };
  virtual void AddProducts(std::span<const Product> products) = 0;
  void AddProduct(const double* block_spectrum, const double* window_spectrum) {
    const Product product = {block_spectrum, window_spectrum};
    AddProducts({&product, 1});
  }

  // out = base + the convolutions summed since the last call, of which there
  // is at least one. A null `base` is all zeros, and `base` may be `out`.
  virtual void FinishSum(const double* base, double* out) = 0;
};

}  // namespace punctual::convolution
