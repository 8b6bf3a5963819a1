#include "core/scheduling/linear_programs/linear_program.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/status_macros.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// Counts each pivot, and stops Clp when the work limit runs out.
class PivotCounter final : public ClpEventHandler {
 public:
  PivotCounter(WorkLimit& work_limit, int64_t effort)
      : work_limit_(&work_limit), effort_(effort) {}

  int event(Event which) override {
    constexpr int kGoOn = -1;
    return which != endOfIteration || work_limit_->Spend(effort_) ? kGoOn : 0;
  }
  ClpEventHandler* clone() const override { return new PivotCounter(*this); }

 private:
  WorkLimit* work_limit_;
  int64_t effort_;
};

}  // namespace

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
      upper_(std::min(upper, COIN_DBL_MAX)),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()) {}

LinearProgram::~LinearProgram() = default;

absl::Status LinearProgram::AddRow(std::span<const int> columns,
                                   std::span<const double> entries,
                                   double most) {
  // Clp holds the matrix by row and by column, and factors a basis.
  entry_count_ += std::ssize(columns);
  if (++rows_ > kMaxRows || entry_count_ > kMaxEntries ||
      !work_limit_.Charge(charge_, 600 + 120 * columns.size()) ||
      !work_limit_.Spend(kEffortPerConstraint +
                         kEffortPerConstraintEntry * std::ssize(columns))) {
    return ProgramTooLarge();
  }
  columns_.insert(columns_.end(), columns.begin(), columns.end());
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  starts_.push_back(static_cast<int>(columns_.size()));
  limits_.push_back(most);
  return absl::OkStatus();
}

absl::Status LinearProgram::Solve() {
  // Clp crashes on a program without rows.
  if (rows_ > 0) {
    PUNCTUAL_RETURN_IF_ERROR(RunSimplex());
  } else {
    solution_ = objective_;
    for (double& entry : solution_) entry = entry > 0 ? upper_ : lower_;
  }
  const auto is_finite = [](double value) { return std::abs(value) < 1e30; };
  return (rows_ == 0 || simplex_->isProvenOptimal()) &&
                 std::ranges::all_of(solution_, is_finite)
             ? absl::OkStatus()
             : absl::InternalError("the linear program failed");
}

absl::Status LinearProgram::RunSimplex() {
  const int count = static_cast<int>(objective_.size());
  if (simplex_ == nullptr) {
    if (!work_limit_.Charge(charge_, (1 << 20) + size_t{400} * count)) {
      return ProgramTooLarge();
    }
    simplex_ = std::make_unique<ClpSimplex>();
    simplex_->setLogLevel(0);
    simplex_->scaling(0);
    simplex_->setPrimalTolerance(1e-9);
    simplex_->setDualTolerance(1e-9);
    simplex_->resize(0, count);
    for (int column = 0; column < count; ++column) {
      simplex_->setColumnBounds(column, lower_, upper_);
      simplex_->setObjectiveCoefficient(column, -objective_[column]);
    }
  }
  const std::vector<double> floors(limits_.size(), -COIN_DBL_MAX);
  simplex_->addRows(static_cast<int>(limits_.size()), floors.data(),
                    limits_.data(), starts_.data(), columns_.data(),
                    entries_.data());
  starts_.resize(1);
  columns_.clear();
  entries_.clear();
  limits_.clear();

  const int64_t pivot = kEffortPerPivot +
                        kEffortPerPivotRowOrColumn * (rows_ + count) +
                        kEffortPerPivotEntry * entry_count_;
  const PivotCounter counter(work_limit_, pivot);
  simplex_->passInEventHandler(&counter);
  if (work_limit_.Spend(kPivotsPerStart * pivot)) simplex_->dual();
  if (!work_limit_.Spend(0) || work_limit_.is_interrupted()) {
    return ProgramTooLarge();
  }
  const double* found = simplex_->primalColumnSolution();
  solution_.assign(found, found + count);
  return absl::OkStatus();
}

}  // namespace punctual::scheduling
