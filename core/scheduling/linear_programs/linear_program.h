#pragma once

#include <memory>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "core/base/work_limit.h"

class ClpSimplex;

namespace punctual::scheduling {

// Maximises c x subject to A x <= b and lower <= x <= upper, by Clp's dual
// simplex method, which goes on from its last basis when rows are added. The
// numbers are to be of order 1.
class LinearProgram {
 public:
  // Beyond these, Clp takes too long between looks at the work limit.
  static constexpr int kMaxRows = 200'000;
  static constexpr int kMaxEntries = 5'000'000;

  LinearProgram(std::vector<double> objective, double lower, double upper,
                WorkLimit& work_limit);
  ~LinearProgram();

  // These two fail with RESOURCE_EXHAUSTED past those limits or the work limit.
  absl::Status AddRow(std::span<const int> columns,
                      std::span<const double> entries, double most);
  // INTERNAL if it is unbounded or Clp gives up.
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
  std::unique_ptr<ClpSimplex> simplex_;
  std::vector<double> solution_;
  int rows_ = 0;
  int64_t entry_count_ = 0;

  // The rows that Clp does not have yet.
  std::vector<int> starts_ = {0};
  std::vector<int> columns_;
  std::vector<double> entries_;
  std::vector<double> limits_;
};

// For a linear program that the work limit has stopped.
absl::Status ProgramTooLarge();

}  // namespace punctual::scheduling
