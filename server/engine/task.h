#pragma once

#include <string>

#include "core/distribution/grid.h"
#include "punctual/v1/service.pb.h"

namespace punctual::server {

// One solve of a request. A guaranteed interval takes several, on other grids.
struct Task {
  const v1::SolveRequest& request;
  Grid grid;
  // No tables or fixed paths.
  bool value_only = false;

  const v1::TableOptions& tables() const;
};

// The name of the request's problem field, or "none".
std::string ProblemName(const v1::SolveRequest& request);

}  // namespace punctual::server
