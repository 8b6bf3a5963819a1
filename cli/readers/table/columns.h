// Matches the header of a table to the columns that a reader wants.

#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace punctual::cli {

struct Column {
  std::string name;
  // Other headings for it. Case, spaces and punctuation do not matter.
  std::vector<std::string> synonyms;
  bool required = false;
  bool numeric = false;
};

// From a column's name to the user's heading for it. An empty heading means
// that the table does not have the column, whatever its header says.
using Headings = std::map<std::string, std::string>;

// An error if `headings` names a column that there is not.
absl::Status CheckHeadings(const Headings& headings,
                           std::span<const Column> columns);

inline constexpr int kAbsent = -1;

// How many of the columns this row has headings for.
int CountMatches(std::span<const std::string_view> row,
                 std::span<const Column> columns, const Headings& headings);

// Each column's place in the header, or kAbsent.
absl::StatusOr<std::vector<int>> PlaceColumns(
    std::span<const std::string_view> header, std::span<const Column> columns,
    const Headings& headings);

}  // namespace punctual::cli
