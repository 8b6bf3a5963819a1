// Which columns and flags make up each problem that can be read from a table.
// They bear the names of the request's fields.

#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/readers/table/columns.h"
#include "google/protobuf/descriptor.h"

namespace punctual::cli {

struct TableProblem {
  struct Flag {
    const char* field;
    const char* help;
    bool required = false;
  };

  const char* field;  // In SolveRequest.
  const char* help;
  const char* list;  // Of which a row becomes an element, or joins one.
  // The field that may be random, or be given as if it were. If there are two,
  // the second is for a request with a budget.
  std::vector<Column> quantity;
  std::vector<Column> numbers;  // The other fields.
  std::vector<Flag> flags;

  const google::protobuf::FieldDescriptor& descriptor() const;
  // Whether its elements go by a source and a target, and not by a name.
  bool is_graph() const { return std::string_view(list) == "edges"; }
  // Whether its elements can have predecessors.
  bool has_predecessors() const;
  // Whether its quantity stays random.
  bool has_grid() const;
};

std::span<const TableProblem> TableProblems();

// "name, size, value".
std::string ColumnsInWords(const TableProblem& problem);

// The two ends of an edge.
std::vector<Column> EndColumns();

}  // namespace punctual::cli
