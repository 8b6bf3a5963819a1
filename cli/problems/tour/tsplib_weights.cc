#include "cli/problems/tour/tsplib_weights.h"

#include <algorithm>
#include <cmath>

namespace punctual::cli {
namespace {

double NearestInteger(double length) { return std::floor(length + 0.5); }

Coordinates Offsets(const Coordinates& a, const Coordinates& b) {
  return {std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])};
}

double SquaredDistance(const Coordinates& a, const Coordinates& b) {
  const auto [x, y, z] = Offsets(a, b);
  return x * x + y * y + z * z;
}

double Euclidean(const Coordinates& a, const Coordinates& b) {
  return NearestInteger(std::sqrt(SquaredDistance(a, b)));
}

double EuclideanCeiling(const Coordinates& a, const Coordinates& b) {
  return std::ceil(std::sqrt(SquaredDistance(a, b)));
}

double PseudoEuclidean(const Coordinates& a, const Coordinates& b) {
  return std::ceil(std::sqrt(SquaredDistance(a, b) / 10));
}

double Manhattan(const Coordinates& a, const Coordinates& b) {
  const auto [x, y, z] = Offsets(a, b);
  return NearestInteger(x + y + z);
}

double Chebyshev(const Coordinates& a, const Coordinates& b) {
  return NearestInteger(std::ranges::max(Offsets(a, b)));
}

// Converts DDD.MM, which is degrees and minutes, to radians. The published
// optima depend on this short value of pi, and on truncating the degrees where
// the specification rounds them.
double GeoRadians(double angle) {
  constexpr double kShortPi = 3.141592;
  const double degrees = std::trunc(angle);
  return kShortPi * (degrees + 5 * (angle - degrees) / 3) / 180;
}

// The distance in kilometres between points given by latitude and longitude.
double Geographical(const Coordinates& a, const Coordinates& b) {
  constexpr double kEarthRadius = 6378.388;
  const double q1 = std::cos(GeoRadians(a[1]) - GeoRadians(b[1]));
  const double q2 = std::cos(GeoRadians(a[0]) - GeoRadians(b[0]));
  const double q3 = std::cos(GeoRadians(a[0]) + GeoRadians(b[0]));
  const double cosine = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3);
  return std::floor(kEarthRadius * std::acos(std::clamp(cosine, -1.0, 1.0)) +
                    1);
}

}  // namespace

std::span<const DistanceFunction> DistanceFunctions() {
  static constexpr DistanceFunction kFunctions[] = {
      {"EUC_2D", 2, Euclidean},         {"EUC_3D", 3, Euclidean},
      {"MAN_2D", 2, Manhattan},         {"MAN_3D", 3, Manhattan},
      {"MAX_2D", 2, Chebyshev},         {"MAX_3D", 3, Chebyshev},
      {"CEIL_2D", 2, EuclideanCeiling}, {"GEO", 2, Geographical},
      {"ATT", 2, PseudoEuclidean}};
  return kFunctions;
}

int MatrixLayout::Begin(int row) const {
  if (part != Part::kUpper) return 0;
  return diagonal ? row : row + 1;
}

int MatrixLayout::End(int row, int size) const {
  if (part != Part::kLower) return size;
  return diagonal ? row + 1 : row;
}

int MatrixLayout::Entries(int size) const {
  if (part == Part::kFull) return size * size;
  return size * (diagonal ? size + 1 : size - 1) / 2;
}

std::span<const MatrixLayout> MatrixLayouts() {
  using enum MatrixLayout::Part;
  static constexpr MatrixLayout kLayouts[] = {
      {"FULL_MATRIX", kFull, true},     {"UPPER_ROW", kUpper, false},
      {"LOWER_ROW", kLower, false},     {"UPPER_DIAG_ROW", kUpper, true},
      {"LOWER_DIAG_ROW", kLower, true}, {"UPPER_COL", kLower, false},
      {"LOWER_COL", kUpper, false},     {"UPPER_DIAG_COL", kLower, true},
      {"LOWER_DIAG_COL", kUpper, true}};
  return kLayouts;
}

}  // namespace punctual::cli
