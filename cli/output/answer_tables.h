// An answer as tidy tables, in the user's unit: see docs/tables.md. Each is
// empty if the answer has no such thing.

#pragma once

#include <string>

#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

std::string PlanCsv(const v1::SavedAnswer& answer);
std::string ValuesCsv(const v1::SavedAnswer& answer);
std::string PolicyCsv(const v1::SavedAnswer& answer);

}  // namespace punctual::cli
