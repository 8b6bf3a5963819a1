// The distance functions and matrix layouts of TSPLIB (Reinelt, "TSPLIB 95",
// sections 2 and 1.1.7).

#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace punctual::cli {

// The third coordinate of a point in the plane is 0.
using Coordinates = std::array<double, 3>;

// An EDGE_WEIGHT_TYPE that is computed from coordinates. Each is symmetric and
// gives whole numbers.
struct DistanceFunction {
  std::string_view name;
  int axes;
  double (*between)(const Coordinates&, const Coordinates&);
};
std::span<const DistanceFunction> DistanceFunctions();

// An EDGE_WEIGHT_FORMAT, described by which entries of each row it lists. A
// triangle stands for a symmetric matrix, so the upper triangle by columns is
// the lower triangle by rows, and vice versa.
struct MatrixLayout {
  enum class Part : uint8_t { kFull, kUpper, kLower };

  // The columns of `row` are from Begin up to but not including End.
  int Begin(int row) const;
  int End(int row, int size) const;
  int Entries(int size) const;

  std::string_view name;
  Part part;
  bool diagonal;
};
std::span<const MatrixLayout> MatrixLayouts();

}  // namespace punctual::cli
