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
    "method", "How to solve it; the default suits the problem"};
inline constexpr TableSchema::FieldFlag kObjectiveFlag = {
    "objective", "What to minimise", true};
inline constexpr TableSchema::FieldFlag kCapacityFlag = {
    "capacity", "The room, in the table's unit", true};
inline constexpr TableSchema::FieldFlag kMachineCountFlag = {
    "machine_count", "The number of identical machines (1)"};
inline constexpr TableSchema::FieldFlag kModeFlag = {
    "mode", "How often an item may be used (repeat)"};

}  // namespace punctual::cli
