// Columns and flags that the tables of several problems have in common.

#pragma once

#include <string>
#include <vector>

#include "cli/readers/table/columns.h"
#include "cli/readers/table/table_schema.h"

namespace punctual::cli {

Column NumericColumn(std::string name, std::vector<std::string> synonyms);

// Returns the column as one that the table must have.
Column RequiredColumn(Column column);

Column DurationColumn();
Column SizeColumn();
Column ValueColumn();
Column CostColumn();
Column WeightColumn();
Column DueColumn();
Column CountColumn();

inline constexpr TableSchema::FieldFlag kMethodFlag = {
    "method",
    "Solve by this method. The default is chosen to suit the problem."};
inline constexpr TableSchema::FieldFlag kObjectiveFlag = {
    "objective", "Minimise this objective.", true};
inline constexpr TableSchema::FieldFlag kCapacityFlag = {
    "capacity", "This is the capacity, in the table's unit.", true};
inline constexpr TableSchema::FieldFlag kMachineCountFlag = {
    "machine_count", "Use this many identical machines. The default is 1."};
inline constexpr TableSchema::FieldFlag kModeFlag = {
    "mode", "Choose how often an item may be used. The default is repeat."};

}  // namespace punctual::cli
