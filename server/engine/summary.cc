#include "server/engine/summary.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "google/protobuf/util/time_util.h"

namespace punctual::server {
namespace {

int64_t EncodeBytes(size_t bytes) {
  return static_cast<int64_t>(
      std::min<size_t>(bytes, std::numeric_limits<int64_t>::max()));
}

}  // namespace

google::protobuf::Duration EncodeDuration(std::chrono::nanoseconds duration) {
  return google::protobuf::util::TimeUtil::NanosecondsToDuration(
      duration.count());
}

std::pair<v1::Termination, v1::Limit> EncodeTermination(
    Termination termination) {
  switch (termination) {
    case Termination::kOptimal:
      return {v1::TERMINATION_OPTIMAL, v1::LIMIT_UNSPECIFIED};
    case Termination::kWithinEpsilon:
      return {v1::TERMINATION_WITHIN_EPSILON, v1::LIMIT_UNSPECIFIED};
    case Termination::kTimeLimit:
      return {v1::TERMINATION_FEASIBLE, v1::LIMIT_TIME};
    case Termination::kMemoryLimit:
      return {v1::TERMINATION_FEASIBLE, v1::LIMIT_MEMORY};
    case Termination::kSizeLimit:
      return {v1::TERMINATION_FEASIBLE, v1::LIMIT_SIZE};
    case Termination::kMethodLimit:
      return {v1::TERMINATION_FEASIBLE, v1::LIMIT_METHOD};
    case Termination::kInfeasible:
      break;
  }
  return {v1::TERMINATION_INFEASIBLE, v1::LIMIT_UNSPECIFIED};
}

std::string LimitInWords(v1::Limit limit) {
  if (limit == v1::LIMIT_TIME) return "the time limit";
  if (limit == v1::LIMIT_METHOD) return "the choice of method";
  return limit == v1::LIMIT_MEMORY ? "the memory limit"
                                   : "the size of the problem";
}

void SetOutcome(Termination termination, std::optional<double> value,
                std::optional<double> bound, v1::Summary& summary) {
  const auto [ending, limit] = EncodeTermination(termination);
  summary.set_termination(ending);
  summary.set_limit(limit);
  if (value.has_value()) summary.set_value(*value);
  if (bound.has_value()) summary.set_bound(*bound);
  if (limit == v1::LIMIT_UNSPECIFIED || limit == v1::LIMIT_METHOD) return;
  AddWarning(
      v1::Warning::CODE_CUT_SHORT,
      LimitInWords(limit) + " ended the solve, so a better answer may exist",
      summary);
}

void WarnOfCoarseGrid(const std::string& where, v1::Summary& summary) {
  AddWarning(
      v1::Warning::CODE_COARSE_GRID,
      "the step is coarse for " + where +
          ": rounding moves its outcomes by more than 5%; use a smaller step",
      summary);
}

void WarnOfMissingTable(v1::Summary& summary) {
  AddWarning(v1::Warning::CODE_CUT_SHORT, "the time limit left no table",
             summary);
}

void WarnOfDroppedDigits(v1::Summary& summary) {
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             "some numbers have too many digits to be added exactly, so their "
             "last ones are dropped",
             summary);
}

void WarnOfSimilarNames(const Names& names, SolveContext& context,
                        v1::Summary& summary) {
  WorkMeter meter(context);
  if (std::string alike = names.DescribeSimilarNames(meter); !alike.empty()) {
    AddWarning(v1::Warning::CODE_SIMILAR_NAMES, std::move(alike), summary);
  }
}

void SetEstimate(const Estimate& estimate, const SolveContext& context,
                 v1::Summary& summary) {
  v1::Estimate& out = *summary.mutable_estimate();
  out.set_memory_bytes(EncodeBytes(estimate.bytes));
  out.set_max_memory_bytes(EncodeBytes(estimate.most_bytes));
  out.set_memory_limit_bytes(EncodeBytes(context.memory()->limit()));
  out.set_work(estimate.work);
}

void AddWarning(v1::Warning::Code code, std::string message,
                Warnings& warnings) {
  v1::Warning& warning = *warnings.Add();
  warning.set_code(code);
  warning.set_message(std::move(message));
}

void AddWarning(v1::Warning::Code code, std::string message,
                v1::Summary& summary) {
  AddWarning(code, std::move(message), *summary.mutable_warnings());
}

}  // namespace punctual::server
