#include "core/simplex/simplex.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cassert>
#include <limits>

namespace punctual {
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

// Clp writes infinity as the largest double.
double ClpBound(double bound) {
  return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

}  // namespace

Simplex::Simplex(int rows, int columns) : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->resize(rows, columns);
}

Simplex::~Simplex() = default;

void Simplex::SetPrimalTolerance(double tolerance) {
  clp_->setPrimalTolerance(tolerance);
}

void Simplex::SetDualTolerance(double tolerance) {
  clp_->setDualTolerance(tolerance);
}

void Simplex::SetCost(int column, double cost) {
  clp_->setObjectiveCoefficient(column, cost);
}

void Simplex::SetColumnBounds(int column, double lower, double upper) {
  clp_->setColumnBounds(column, ClpBound(lower), ClpBound(upper));
}

void Simplex::SetRowLowerBound(int row, double lower) {
  clp_->setRowLower(row, ClpBound(lower));
}

void Simplex::AddRows(const SparseVectors& rows,
                      std::span<const double> upper_bounds) {
  assert(std::ssize(upper_bounds) == rows.size());
  const std::vector<double> lower_bounds(rows.size(), -COIN_DBL_MAX);
  clp_->addRows(rows.size(), lower_bounds.data(), upper_bounds.data(),
                rows.starts.data(), rows.indices.data(), rows.values.data());
}

void Simplex::AddColumns(const SparseVectors& columns, double cost) {
  const std::vector<double> costs(columns.size(), cost);
  clp_->addColumns(columns.size(), nullptr, nullptr, costs.data(),
                   columns.starts.data(), columns.indices.data(),
                   columns.values.data());
}

void Simplex::DeleteColumns(std::span<const int> columns) {
  clp_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

int Simplex::RunPrimal(int max_pivots) {
  assert(clp_->numberRows() > 0);
  clp_->setMaximumIterations(max_pivots);
  clp_->primal();
  return clp_->numberIterations();
}

void Simplex::RunDual(int64_t effort_per_pivot, WorkLimit& work_limit) {
  assert(clp_->numberRows() > 0);
  const PivotCounter counter(work_limit, effort_per_pivot);
  clp_->passInEventHandler(&counter);  // Clp keeps a copy.
  clp_->setMaximumIterations(std::numeric_limits<int>::max());
  clp_->dual();
}

bool Simplex::is_optimal() const { return clp_->isProvenOptimal(); }

bool Simplex::is_out_of_pivots() const {
  return clp_->isIterationLimitReached();
}

double Simplex::objective() const { return clp_->objectiveValue(); }

std::span<const double> Simplex::values() const {
  return {clp_->primalColumnSolution(),
          static_cast<size_t>(clp_->numberColumns())};
}

std::span<const double> Simplex::reduced_costs() const {
  return {clp_->dualColumnSolution(),
          static_cast<size_t>(clp_->numberColumns())};
}

std::span<const double> Simplex::duals() const {
  return {clp_->dualRowSolution(), static_cast<size_t>(clp_->numberRows())};
}

bool Simplex::IsBasic(int column) const {
  return clp_->getColumnStatus(column) == ClpSimplex::basic;
}

int64_t Simplex::entry_count() const { return clp_->getNumElements(); }

}  // namespace punctual
