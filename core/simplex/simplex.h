// The simplex method for linear programs, by Clp. No other file includes Clp.

#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/base/work_limit.h"

class ClpSimplex;

namespace punctual {

// Rows or columns of a matrix, in compressed sparse form.
struct SparseVectors {
  // Adds an entry to the vector that the next EndVector completes.
  void Add(int index, double value) {
    indices.push_back(index);
    values.push_back(value);
  }
  void EndVector() { starts.push_back(static_cast<int>(indices.size())); }
  int size() const { return static_cast<int>(starts.size()) - 1; }

  std::vector<int> starts = {0};
  std::vector<int> indices;
  std::vector<double> values;
};

// Minimises c x subject to bounds on x and on each row of A x. The program may
// change between solves, and each solve starts from the last basis. Nothing is
// scaled, so the caller must keep the numbers near 1. The caller also charges
// the memory. A bound may be infinite.
class Simplex {
 public:
  // Starts with a matrix of zeros, free rows, and variables from 0 up that cost
  // nothing.
  Simplex(int rows, int columns);
  ~Simplex();

  // The violation of a bound, or of the sign of a reduced cost, that counts as
  // none.
  void SetPrimalTolerance(double tolerance);
  void SetDualTolerance(double tolerance);

  void SetCost(int column, double cost);
  void SetColumnBounds(int column, double lower, double upper);
  void SetRowLowerBound(int row, double lower);

  // Adds rows, each with an upper bound and no lower one.
  void AddRows(const SparseVectors& rows, std::span<const double> upper_bounds);
  // Adds variables from 0 up, each with this cost.
  void AddColumns(const SparseVectors& columns, double cost);
  // The remaining columns keep their order.
  void DeleteColumns(std::span<const int> columns);

  // Runs the primal method, which suits a program that has gained columns, for
  // at most `max_pivots`. Returns the number of pivots made. Both methods
  // require at least one row, since Clp crashes without.
  int RunPrimal(int max_pivots);
  // Runs the dual method, which suits a program that has gained rows, until it
  // ends or the work limit runs out. `work_limit` must outlive this object.
  void RunDual(int64_t effort_per_pivot, WorkLimit& work_limit);

  // How the last run ended. If neither holds, the program is infeasible or
  // unbounded, the work limit ran out, or Clp gave up.
  bool is_optimal() const;
  bool is_out_of_pivots() const;

  // The results of the last run. A change to the program invalidates the spans.
  double objective() const;
  std::span<const double> values() const;         // By column.
  std::span<const double> reduced_costs() const;  // By column.
  std::span<const double> duals() const;          // By row.
  bool IsBasic(int column) const;

  // The number of entries stored for A.
  int64_t entry_count() const;

 private:
  const std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace punctual
