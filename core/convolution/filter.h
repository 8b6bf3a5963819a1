#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <span>

#include "core/base/arena.h"
#include "core/convolution/cost_model.h"

namespace punctual::convolution {

// The taps h[0], h[1], ... of a convolution: an array, or for short, sparse and
// fixed distributions a list of the nonzero ones. It is an immutable handle on
// memory in an arena.
class Filter {
 public:
  // Makes a filter that is all zeros.
  Filter() = default;

  // FromArray and FromList copy the taps in the form that is cheaper for
  // `outputs` outputs, and return nothing if the solve is interrupted. Offsets
  // strictly ascend.
  static std::optional<Filter> FromArray(std::span<const double> weights,
                                         int outputs, Strategy strategy,
                                         Arena& arena, SolveContext& context);
  static std::optional<Filter> FromList(std::span<const int32_t> offsets,
                                        std::span<const double> weights,
                                        int outputs, Strategy strategy,
                                        Arena& arena, SolveContext& context);

  static size_t ArrayBytes(int length);
  static size_t ListBytes(int nonzeros);

  bool is_list() const { return is_list_; }

  // The stored taps. In an array, tap k has offset k, and there are kTile
  // zeros on either side.
  int size() const { return size_; }
  const double* weights() const { return weights_; }
  std::span<const double> array() const {
    return {weights_, static_cast<size_t>(size_)};
  }
  // `offsets` is valid only for a list.
  const int32_t* offsets() const {
    assert(is_list_);
    return offsets_;
  }
  int offset(int tap) const { return is_list_ ? offsets_[tap] : tap; }

 private:
  struct Storage {
    double* weights;
    int32_t* offsets;
  };
  std::optional<Storage> Allocate(bool as_list, int size, Arena& arena,
                                  SolveContext& context);

  const double* weights_ = nullptr;
  const int32_t* offsets_ = nullptr;
  int size_ = 0;
  bool is_list_ = true;
};

}  // namespace punctual::convolution
