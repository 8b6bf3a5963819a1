// A linear program that grows by constraints, within the limits on work and
// memory.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "core/base/work_limit.h"
#include "core/simplex/simplex.h"

namespace punctual::scheduling {

// Maximises c x subject to A x <= b and lower <= x <= upper, by the dual
// simplex method, with a warm start after rows are added. The caller must scale
// the numbers to order 1.
class LinearProgram {
 public:
  // On a larger program, Clp takes too long between checks of the work limit.
  static constexpr int kMaxRows = 200'000;
  static constexpr int kMaxEntries = 5'000'000;

  LinearProgram(std::vector<double> objective, double lower, double upper,
                WorkLimit& work_limit);

  // Adds the constraint that the row times x is at most `most`. AddRow and
  // Solve return RESOURCE_EXHAUSTED beyond the size limits or the work limit.
  absl::Status AddRow(std::span<const int> columns,
                      std::span<const double> entries, double most);
  // Returns INTERNAL if the program is unbounded or Clp gives up.
  absl::Status Solve();

  int rows() const { return rows_; }
  std::span<const double> solution() const { return solution_; }

 private:
  absl::Status RunSimplex();

  std::vector<double> objective_;
  const double lower_;
  const double upper_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  std::optional<Simplex> simplex_;
  std::vector<double> solution_;
  int rows_ = 0;
  int64_t entry_count_ = 0;

  // The rows that have not yet been passed to `simplex_`, and their bounds.
  SparseVectors new_rows_;
  std::vector<double> new_bounds_;
};

// Returns the error for a linear program that the work limit has stopped.
absl::Status ProgramTooLarge();

}  // namespace punctual::scheduling
