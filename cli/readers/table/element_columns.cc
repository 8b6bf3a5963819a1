#include "cli/readers/table/element_columns.h"

#include <utility>

namespace punctual::cli {

ElementColumns::ElementColumns(const TableSchema& schema,
                               const v1::SolveRequest& request,
                               TableFormat& format) {
  const auto add = [&](Column column) {
    all.push_back(std::move(column));
    return static_cast<int>(all.size()) - 1;
  };
  if (schema.is_graph()) {
    for (Column& end : EndColumns()) keys.push_back(add(std::move(end)));
  } else if (format.groups.empty()) {
    keys.push_back(
        add({"name",
             {"id", "job", "task", "item", "activity", "job_id", "task_id",
              "item_id", "job_name", "task_name", "item_name"}}));
  }
  for (const std::string& heading : format.groups) {
    const std::string name = "group" + std::to_string(keys.size() + 1);
    format.headings[name] = heading;
    keys.push_back(add({name, {}, /*required=*/true}));
  }
  for (const Column& column : schema.numbers) numbers.push_back(add(column));
  if (schema.has_predecessors()) {
    predecessors =
        add({"predecessors",
             {"predecessor", "immediate_predecessors", "after", "depends_on",
              "dependencies", "prerequisites", "requires", "preds", "pred"}});
  }
  if (schema.quantity.empty()) return;
  const int chosen =
      schema.choose_quantity == nullptr ? 0 : schema.choose_quantity(request);
  if (chosen == kAbsent) return;
  own_quantity = static_cast<int>(all.size());
  quantity.emplace(schema.quantity[chosen], all);
}

}  // namespace punctual::cli
