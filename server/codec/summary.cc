#include "server/codec/summary.h"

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

void SetTermination(Termination termination, v1::Summary& summary) {
  switch (termination) {
    case Termination::kOptimal:
      summary.set_termination(v1::TERMINATION_OPTIMAL);
      break;
    case Termination::kTimeLimit:
      summary.set_termination(v1::TERMINATION_FEASIBLE);
      summary.set_limit(v1::LIMIT_TIME);
      AddWarning(v1::Warning::CODE_CUT_SHORT,
                 "the time limit came first, so a better answer may exist",
                 summary);
      break;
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
                v1::Summary& summary) {
  v1::Warning& warning = *summary.add_warnings();
  warning.set_code(code);
  warning.set_message(std::move(message));
}

}  // namespace punctual::server
