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
  // Other headings that are accepted for the column. Case, spaces and
  // punctuation do not matter.
  std::vector<std::string> synonyms;
  bool required = false;
  bool numeric = false;
};

// Maps a column's name to the user's heading for it. An empty heading means
// that the column is to be ignored, whatever the header says.
using Headings = std::map<std::string, std::string>;

// Returns an error if `headings` names an unknown column.
absl::Status CheckHeadings(const Headings& headings,
                           std::span<const Column> columns);

inline constexpr int kAbsent = -1;

// Returns the indexes of the cells of `header` that the user may mean by
// `heading`. An exact match comes before one in which case, spaces and
// punctuation do not matter.
std::vector<int> FindHeading(std::span<const std::string_view> header,
                             const std::string& heading);

// Counts the columns for which this row has a heading.
int CountMatches(std::span<const std::string_view> row,
                 std::span<const Column> columns, const Headings& headings);

// Returns each column's index in the header, or kAbsent.
absl::StatusOr<std::vector<int>> MatchColumns(
    std::span<const std::string_view> header, std::span<const Column> columns,
    const Headings& headings);

}  // namespace punctual::cli
