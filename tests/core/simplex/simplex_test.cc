#include "core/simplex/simplex.h"

#include <gmock/gmock.h>
#include <cmath>

#include <array>
#include <vector>

namespace punctual {
namespace {

SparseVectors FromDense(const std::vector<std::vector<double>>& vectors) {
  SparseVectors sparse;
  for (const std::vector<double>& dense : vectors) {
    for (int index = 0; index < std::ssize(dense); ++index)
      sparse.Add(index, dense[index]);
    sparse.EndVector();
  }
  return sparse;
}

void ExpectEntries(std::span<const double> found,
                   const std::vector<double>& expected) {
  EXPECT_THAT(std::vector(found.begin(), found.end()),
              ::testing::Pointwise(::testing::DoubleNear(1e-9), expected));
}

TEST(Simplex, SolvesAProgramThatGainsAndLosesColumns) {
  // Minimise x + y + z, with 2x + y + z >= 4 and x + 3y + z >= 7.
  Simplex simplex(2, 0);
  simplex.SetRowLowerBound(0, 4);
  simplex.SetRowLowerBound(1, 7);
  simplex.AddColumns(FromDense({{2, 1}, {1, 3}, {1, 1}}), /*cost=*/1);
  simplex.RunPrimal(1);
  EXPECT_TRUE(simplex.is_out_of_pivots());
  simplex.RunPrimal(100);
  ASSERT_TRUE(simplex.is_optimal());
  // The duals solve 2u + v = 1 and u + 3v = 1, and z costs 1 - u - v too much.
  ExpectEntries(simplex.values(), {1, 2, 0});
  ExpectEntries(simplex.duals(), {0.4, 0.2});
  ExpectEntries(simplex.reduced_costs(), {0, 0, 0.4});
  EXPECT_TRUE(simplex.IsBasic(0));
  EXPECT_FALSE(simplex.IsBasic(2));

  // A column that covers both rows twice over replaces z.
  simplex.DeleteColumns(std::array{2});
  simplex.AddColumns(FromDense({{8, 14}}), /*cost=*/1);
  simplex.RunPrimal(100);
  ExpectEntries(simplex.values(), {0, 0, 0.5});
  EXPECT_NEAR(simplex.objective(), 0.5, 1e-9);
}

TEST(Simplex, SolvesAProgramThatGainsRowsAndCountsItsPivots) {
  SolveContext context;
  WorkLimit work_limit(context);
  // Maximise 2x + 3y. With x + 2y <= 8, x earns more for each unit of the row.
  Simplex simplex(0, 2);
  simplex.SetCost(0, -2);
  simplex.SetCost(1, -3);
  simplex.AddRows(FromDense({{1, 2}}), std::array{8.0});
  simplex.RunDual(/*effort_per_pivot=*/10, work_limit);
  ExpectEntries(simplex.values(), {8, 0});

  // 3x + 2y <= 12 crosses the first row at (2, 3), one pivot away.
  const int64_t before = work_limit.spent();
  simplex.AddRows(FromDense({{3, 2}}), std::array{12.0});
  simplex.RunDual(/*effort_per_pivot=*/10, work_limit);
  ASSERT_TRUE(simplex.is_optimal());
  ExpectEntries(simplex.values(), {2, 3});
  EXPECT_EQ(work_limit.spent() - before, 10);

  simplex.SetColumnBounds(0, 5, HUGE_VAL);  // 3x alone would be 15.
  simplex.RunDual(/*effort_per_pivot=*/10, work_limit);
  EXPECT_FALSE(simplex.is_optimal());
}

}  // namespace
}  // namespace punctual
