// Describes how a table and flags make up a request. Columns and flags have the
// names of the request's fields, which are set by reflection.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/readers/table/columns.h"
#include "google/protobuf/descriptor.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

struct TableSchema {
  // A flag that sets the problem's field of the same name.
  struct FieldFlag {
    const char* field;
    const char* help;
    bool required = false;
  };

  v1::SolveRequest::ProblemCase kind = v1::SolveRequest::PROBLEM_NOT_SET;
  const char* help = "";  // What the command does.
  // The problem's repeated field, such as "jobs", whose elements the rows give.
  const char* list = "";
  // The element's field that rows may give as observations or as a
  // distribution, such as its duration. If the field is a plain number, it gets
  // the mean. With several entries, `choose_quantity` picks one.
  std::vector<Column> quantity = {};
  std::vector<Column> numbers = {};  // The element's other numeric fields.
  std::vector<FieldFlag> flags = {};
  // Returns the index in `quantity` that suits a request whose flags are set,
  // or kAbsent if the request needs no quantity. Null always chooses the first.
  int (*choose_quantity)(const v1::SolveRequest& request) = nullptr;

  // The problem's field in SolveRequest.
  const google::protobuf::FieldDescriptor& descriptor() const;
  // Whether a source and a target identify an element, instead of a name.
  bool is_graph() const { return std::string_view(list) == "edges"; }
  bool has_predecessors() const;
  // Whether the quantity is a distribution in the request, and so is
  // discretised.
  bool has_grid() const;
};

// Lists the columns for the help, as in "name, size, value".
std::string ColumnsInWords(const TableSchema& schema);

// The columns for the source and the target of an edge.
std::vector<Column> EndColumns();

}  // namespace punctual::cli
