#include "cli/problems/shared/columns.h"

#include <string>
#include <utility>
#include <vector>

namespace punctual::cli {

Column NumericColumn(std::string name, std::vector<std::string> synonyms) {
  return {std::move(name), std::move(synonyms), /*required=*/false,
          /*numeric=*/true};
}

Column RequiredColumn(Column column) {
  column.required = true;
  return column;
}

Column DurationColumn() {
  return NumericColumn(
      "duration", {"time", "processing_time", "task_time", "elapsed", "seconds",
                   "minutes", "hours", "days"});
}

Column SizeColumn() {
  return NumericColumn("size", {"duration", "time", "weight", "length",
                                "seconds", "minutes", "hours", "days"});
}

Column ValueColumn() {
  return NumericColumn("value",
                       {"profit", "revenue", "reward", "worth", "benefit"});
}

Column CostColumn() { return NumericColumn("cost", {"price"}); }

Column WeightColumn() {
  return NumericColumn("weight", {"penalty", "importance"});
}

Column DueColumn() {
  return NumericColumn("due", {"due_date", "due_time", "deadline"});
}

Column CountColumn() {
  return NumericColumn("count", {"quantity", "qty", "copies", "demand"});
}

}  // namespace punctual::cli
