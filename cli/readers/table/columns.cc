#include "cli/readers/table/columns.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

using Cells = std::span<const std::string_view>;

std::vector<int> PlacesOf(Cells header, std::span<const std::string> names) {
  std::vector<int> places;
  for (int place = 0; place < std::ssize(header); ++place) {
    // "Duration (s)" and "duration [min]" are headings for a duration.
    const std::string_view cell = header[place];
    const std::string whole = Folded(cell);
    const std::string bare = Folded(cell.substr(0, cell.find_first_of("([")));
    if (std::ranges::any_of(names, [&](const std::string& name) {
          return Folded(name) == whole || Folded(name) == bare;
        })) {
      places.push_back(place);
    }
  }
  return places;
}

// Finds the header cells that could be this column. Its own name takes priority
// over its synonyms, and a heading that the user assigned to one column is not
// used for another.
std::vector<int> Candidates(Cells header, const Column& column,
                            const Headings& headings) {
  if (const auto given = headings.find(column.name); given != headings.end()) {
    if (given->second.empty()) return {};
    return FindHeading(header, given->second);
  }
  std::vector<int> places = PlacesOf(header, {&column.name, 1});
  if (places.empty()) places = PlacesOf(header, column.synonyms);
  std::erase_if(places, [&](int place) {
    return std::ranges::any_of(headings, [&](const auto& given) {
      return Folded(given.second) == Folded(header[place]);
    });
  });
  return places;
}

std::string List(Cells header) {
  constexpr size_t kMaxListed = 12;
  std::vector<std::string> quoted;
  for (const auto cell : header.first(std::min(header.size(), kMaxListed))) {
    quoted.push_back(Quote(cell));
  }
  if (header.size() > kMaxListed) quoted.emplace_back("...");
  return fmt::format("{}", fmt::join(quoted, ", "));
}

}  // namespace

absl::Status CheckHeadings(const Headings& headings,
                           std::span<const Column> columns) {
  std::vector<std::string> names;
  for (const Column& column : columns) names.push_back(column.name);
  for (const auto& [name, heading] : headings) {
    if (std::ranges::find(names, name) == names.end()) {
      return InvalidField("--column", Quote(name) + " is not a known column" +
                                          Suggest(name, names));
    }
  }
  return absl::OkStatus();
}

std::vector<int> FindHeading(Cells header, const std::string& heading) {
  if (std::ranges::count(header, heading) == 1) {
    return {
        static_cast<int>(std::ranges::find(header, heading) - header.begin())};
  }
  return PlacesOf(header, {&heading, 1});
}

int CountMatches(Cells row, std::span<const Column> columns,
                 const Headings& headings) {
  return static_cast<int>(
      std::ranges::count_if(columns, [&](const Column& column) {
        return !Candidates(row, column, headings).empty();
      }));
}

absl::StatusOr<std::vector<int>> MatchColumns(Cells header,
                                              std::span<const Column> columns,
                                              const Headings& headings) {
  std::vector<int> places;
  for (const Column& column : columns) {
    const std::vector<int> found = Candidates(header, column, headings);
    const auto given = headings.find(column.name);
    const bool named = given != headings.end() && !given->second.empty();
    if (found.size() > 1) {
      return absl::InvalidArgumentError(
          fmt::format("both {} and {} could be the {} column; choose with "
                      "--column {}=HEADING",
                      Quote(header[found[0]]), Quote(header[found[1]]),
                      column.name, column.name));
    }
    if (found.empty() && named) {
      NearNames near(given->second);
      for (const std::string_view heading : header) near.Consider(heading);
      if (const std::string hint = near.Hint(); !hint.empty()) {
        return absl::InvalidArgumentError("there is no column " +
                                          Quote(given->second) + hint);
      }
    }
    if (found.empty() && (column.required || named)) {
      return absl::InvalidArgumentError(fmt::format(
          "there is no column {} among {}; name one with --column {}=HEADING",
          Quote(named ? given->second : column.name), List(header),
          column.name));
    }
    places.push_back(found.empty() ? kAbsent : found[0]);
  }
  return places;
}

}  // namespace punctual::cli
