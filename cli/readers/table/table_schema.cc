#include "cli/readers/table/table_schema.h"

#include <string>
#include <utility>
#include <vector>

namespace punctual::cli {

const google::protobuf::FieldDescriptor& TableSchema::descriptor() const {
  return *v1::SolveRequest::descriptor()->FindFieldByNumber(kind);
}

bool TableSchema::has_predecessors() const {
  return !is_graph() &&
         descriptor().message_type()->FindFieldByName("precedences") != nullptr;
}

bool TableSchema::has_grid() const {
  const google::protobuf::Descriptor& element =
      *descriptor().message_type()->FindFieldByName(list)->message_type();
  return !quantity.empty() &&
         element.FindFieldByName(quantity[0].name)->message_type() != nullptr;
}

std::string ColumnsInWords(const TableSchema& schema) {
  std::string words = schema.is_graph() ? "source, target" : "name";
  for (const char* between = ", "; const Column& column : schema.quantity) {
    words += std::exchange(between, " or ") + column.name;
  }
  for (const Column& column : schema.numbers) words += ", " + column.name;
  return schema.has_predecessors() ? words + ", predecessors" : words;
}

std::vector<Column> EndColumns() {
  return {{"source",
           {"from", "origin", "src", "u", "tail", "source_id", "from_id",
            "from_node", "source_node", "start_node"},
           /*required=*/true},
          {"target",
           {"to", "destination", "dst", "dest", "v", "head", "target_id",
            "to_id", "dst_id", "to_node", "target_node", "end_node"},
           /*required=*/true}};
}

}  // namespace punctual::cli
