#pragma once

#include <string>

#include "core/distribution/grid.h"
#include "punctual/v1/service.pb.h"

namespace punctual::server {

// One solve of a request on one grid. A request for a guaranteed interval takes
// several tasks, on different grids.
struct Task {
  const v1::SolveRequest& request;
  Grid grid;
  // Whether only the value and the bound are needed, and no tables or extras.
  bool value_only = false;

  // Returns the tables that the request asks for, or none if `value_only`.
  const v1::TableOptions& tables() const;
};

// Returns the name of the field in SolveRequest.problem, or "none".
std::string ProblemName(v1::SolveRequest::ProblemCase kind);
inline std::string ProblemName(const v1::SolveRequest& request) {
  return ProblemName(request.problem_case());
}

}  // namespace punctual::server
