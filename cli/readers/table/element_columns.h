// Works out which columns to look for in the table of a problem.

#pragma once

#include <optional>
#include <vector>

#include "cli/readers/table/quantity_columns.h"
#include "cli/readers/table/table_schema.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// The columns that a problem's table may have, and their roles as indexes into
// `all`. The constructor adds the headings of `format.groups` to
// `format.headings`.
struct ElementColumns {
  ElementColumns(const TableSchema& schema, const v1::SolveRequest& request,
                 TableFormat& format);

  // Requires that `quantity` is set.
  const std::string& quantity_name() const { return all[own_quantity].name; }

  std::vector<Column> all;
  std::vector<int> keys;     // The columns that identify an element.
  std::vector<int> numbers;  // One for each of TableSchema::numbers.
  int predecessors = kAbsent;
  int own_quantity = kAbsent;  // The column named after TableSchema::quantity.
  std::optional<QuantityColumns> quantity;
};

}  // namespace punctual::cli
