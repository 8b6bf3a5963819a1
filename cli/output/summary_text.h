// Answers in a few lines, for a person.

#pragma once

#include <string>

#include "punctual/v1/service.pb.h"

namespace punctual::cli {

std::string Describe(const v1::SolveRequest& request,
                     const v1::Summary& summary);
std::string Describe(const v1::SolveRequest& problem,
                     const v1::Evaluation& evaluation);

}  // namespace punctual::cli
