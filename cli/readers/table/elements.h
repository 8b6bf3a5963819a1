// Holds the elements (items, jobs or edges) that were read from a table, and
// writes them into a request.

#pragma once

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/element_columns.h"

namespace punctual::cli {

// The mean of a numeric field over the rows of one element.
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
  double first = 0;  // The first value that was added.
  long double sum = 0;
  bool varies = false;  // Whether any value differs from `first`.
};

// The data from all rows that have the same key.
struct Element {
  std::string Name() const;

  std::vector<std::string> key;  // The cells of ElementColumns::keys.
  int line = 0;                  // The first line that mentions the element.
  int rows = 0;                  // Not counting rows that lack the quantity.
  v1::Distribution distribution = {};
  Average quantity = {};
  std::vector<Average> numbers = {};
  std::vector<std::pair<int, std::string>> predecessors = {};  // Line, cell.
};

// Adds the elements and their precedences to the request. Returns the first
// line that mentions each element.
absl::StatusOr<std::vector<int>> WriteElements(std::vector<Element> elements,
                                               const TableSchema& schema,
                                               const ElementColumns& columns,
                                               v1::SolveRequest& request);

}  // namespace punctual::cli
