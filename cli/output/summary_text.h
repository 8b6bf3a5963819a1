#pragma once

#include <string>

#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// An answer in a few lines, for a person.
std::string Describe(const v1::SolveRequest& request,
                     const v1::Summary& summary);

}  // namespace punctual::cli
