// The items, jobs or edges of a table, on their way into a request.

#pragma once

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/element_columns.h"

namespace punctual::cli {

// Of a field that takes one number, over the rows of an element.
struct Average {
  void Add(double value) {
    varies |= count > 0 && value != first;
    if (count++ == 0) first = value;
    sum += value;
  }
  double value() const {
    return varies ? static_cast<double>(sum / count) : first;
  }

  int count = 0;
  double first = 0;
  long double sum = 0;
  bool varies = false;
};

// What the rows with one key say.
struct Element {
  std::string Name() const;

  std::vector<std::string> key;
  int line = 0;
  int rows = 0;  // That count.
  v1::Distribution law = {};
  Average quantity = {};
  std::vector<Average> numbers = {};
  std::vector<std::pair<int, std::string>> predecessors = {};  // With the line.
};

// Adds them to the request, with their precedences. Returns the first line
// about each.
absl::StatusOr<std::vector<int>> WriteElements(std::vector<Element> elements,
                                               const TableSchema& schema,
                                               const ElementColumns& columns,
                                               v1::SolveRequest& request);

}  // namespace punctual::cli
