#include "core/scheduling/linear_programs/linear_program.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/base/status_macros.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

absl::Status ProgramTooLarge() {
  return absl::ResourceExhaustedError(
      "the linear program is too large; use a larger grid.step, fewer "
      "linear_program.samples, a smaller basis or generated constraints, or "
      "leave the method out");
}

LinearProgram::LinearProgram(std::vector<double> objective, double lower,
                             double upper, WorkLimit& work_limit)
    : objective_(std::move(objective)),
      lower_(lower),
      upper_(upper),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()) {}

absl::Status LinearProgram::AddRow(std::span<const int> columns,
                                   std::span<const double> entries,
                                   double most) {
  assert(columns.size() == entries.size());
  // Clp holds the matrix by row and by column, and factors a basis.
  entry_count_ += std::ssize(columns);
  if (++rows_ > kMaxRows || entry_count_ > kMaxEntries ||
      !work_limit_.Charge(charge_, 600 + 120 * columns.size()) ||
      !work_limit_.Spend(kEffortPerConstraint +
                         kEffortPerConstraintEntry * std::ssize(columns))) {
    return ProgramTooLarge();
  }
  for (size_t i = 0; i < columns.size(); ++i)
    new_rows_.Add(columns[i], entries[i]);
  new_rows_.EndVector();
  new_bounds_.push_back(most);
  return absl::OkStatus();
}

absl::Status LinearProgram::Solve() {
  if (rows_ > 0) {
    PUNCTUAL_RETURN_IF_ERROR(RunSimplex());
  } else {
    solution_ = objective_;
    for (double& entry : solution_) entry = entry > 0 ? upper_ : lower_;
  }
  const auto is_finite = [](double value) { return std::abs(value) < 1e30; };
  return (rows_ == 0 || simplex_->is_optimal()) &&
                 std::ranges::all_of(solution_, is_finite)
             ? absl::OkStatus()
             : absl::InternalError("the linear program failed");
}

absl::Status LinearProgram::RunSimplex() {
  const int count = static_cast<int>(objective_.size());
  if (!simplex_.has_value()) {
    if (!work_limit_.Charge(charge_, (1 << 20) + size_t{400} * count)) {
      return ProgramTooLarge();
    }
    simplex_.emplace(0, count);
    simplex_->SetPrimalTolerance(1e-9);
    simplex_->SetDualTolerance(1e-9);
    for (int column = 0; column < count; ++column) {
      simplex_->SetColumnBounds(column, lower_, upper_);
      simplex_->SetCost(column, -objective_[column]);
    }
  }
  simplex_->AddRows(std::exchange(new_rows_, {}),
                    std::exchange(new_bounds_, {}));

  const int64_t pivot = kEffortPerPivot +
                        kEffortPerPivotRowOrColumn * (rows_ + count) +
                        kEffortPerPivotEntry * entry_count_;
  if (work_limit_.Spend(kPivotsPerStart * pivot))
    simplex_->RunDual(pivot, work_limit_);
  if (!work_limit_.Spend(0) || work_limit_.is_interrupted()) {
    return ProgramTooLarge();
  }
  const std::span<const double> found = simplex_->values();
  solution_.assign(found.begin(), found.end());
  return absl::OkStatus();
}

}  // namespace punctual::scheduling
