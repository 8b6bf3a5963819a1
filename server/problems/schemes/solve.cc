#include "server/problems/schemes/solve.h"

#include "punctual/v1/schemes.pb.h"
#include "server/engine/summary.h"

namespace punctual::server {

std::string NameOfMethod(lists::Method method) {
  return v1::Schemes::Method_Name(static_cast<int>(method));
}

void EncodeSchemeOutcome(const lists::Solution& solution,
                         v1::Summary& summary) {
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  summary.set_method(NameOfMethod(solution.method));
  if (solution.rounded) WarnOfDroppedDigits(summary);
  summary.mutable_statistics()->set_states(solution.states);
  (*summary.mutable_statistics()->mutable_counters())["thinned"] =
      solution.thinned;
}

}  // namespace punctual::server
