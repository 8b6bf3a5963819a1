// The CSV files of a routing answer, which docs/tables.md describes. A table
// without rows is an empty string.

#pragma once

#include <string>

#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

std::string RoutingValuesCsv(const v1::SavedAnswer& answer);
std::string RoutingPolicyCsv(const v1::SavedAnswer& answer);
std::string LikeliestRouteCsv(const v1::SavedAnswer& answer);
std::string DiversionsCsv(const v1::SavedAnswer& answer);
std::string DepartureChancesCsv(const v1::SavedAnswer& answer);
std::string ScenarioChancesCsv(const v1::SavedAnswer& answer);

}  // namespace punctual::cli
