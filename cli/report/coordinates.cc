#include "cli/report/coordinates.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "absl/container/flat_hash_set.h"
#include "cli/readers/table/table_reader.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli::page {
namespace {

enum PositionColumn : uint8_t { kNode, kNodeId, kName, kX, kY, kLon, kLat };

using NodeSet = absl::flat_hash_set<std::string_view>;

absl::StatusOr<TableReader> OpenPositions(std::string_view text, Notes& notes) {
  const std::vector<Column> columns = {
      {"node", {}},
      {"id", {"node_id", "osmid"}},
      {"name", {}},
      {"x", {"easting"}, false, true},
      {"y", {"northing"}, false, true},
      {"lon", {"longitude", "lng", "long"}, false, true},
      {"lat", {"latitude"}, false, true}};
  return TableReader::Open(text, columns, {}, notes);
}

// A table often has both ids and names, and the problem may use either.
absl::StatusOr<int> FindNodeColumn(std::string_view text,
                                   const NodeSet& nodes) {
  Notes told_later;
  PUNCTUAL_ASSIGN_OR_RETURN(TableReader table, OpenPositions(text, told_later));
  if (!table.Has(kNode) && !table.Has(kNodeId) && !table.Has(kName)) {
    return ErrorAtLine(table.line(), "there must be a column node, id or name");
  }
  std::array<int, 3> matches = {};
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    for (const int column : {kNode, kNodeId, kName}) {
      if (nodes.contains(table.Text(column))) ++matches[column];
    }
  }
  return static_cast<int>(std::ranges::max_element(matches) - matches.begin());
}

absl::StatusOr<Point> ReadPosition(const TableReader& table, bool in_degrees) {
  PUNCTUAL_ASSIGN_OR_RETURN(const double x,
                            table.Number(in_degrees ? kLon : kX));
  PUNCTUAL_ASSIGN_OR_RETURN(const double y,
                            table.Number(in_degrees ? kLat : kY));
  if (in_degrees && std::abs(x) > 360) {
    return table.Error(kLon, "must be from -360 to 360");
  }
  if (in_degrees && std::abs(y) > 90) {
    return table.Error(kLat, "must be from -90 to 90");
  }
  return Point{x, y};
}

// Applies an equirectangular projection that is true to scale halfway between
// the extreme latitudes.
void ProjectDegrees(Positions& positions) {
  double south = 90;
  double north = -90;
  for (const auto& [node, point] : positions) {
    south = std::min(south, point[1]);
    north = std::max(north, point[1]);
  }
  const double scale = std::cos((south + north) / 2 * std::numbers::pi / 180);
  for (auto& [node, point] : positions) point[0] *= scale;
}

absl::Status CheckCoverage(const Positions& positions,
                           const std::vector<std::string>& nodes,
                           Notes& notes) {
  const auto missing = std::ranges::find_if(
      nodes,
      [&](const std::string& node) { return !positions.contains(node); });
  if (missing == nodes.end()) return absl::OkStatus();
  if (positions.empty()) {
    return absl::InvalidArgumentError(
        "has none of the problem's nodes, such as " + Quote(*missing));
  }
  notes.push_back(fmt::format(
      "the map leaves out nodes without coordinates: {}, such as {}",
      NodeSet(nodes.begin(), nodes.end()).size() - positions.size(),
      Quote(*missing)));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Positions> ReadPositions(std::string_view text,
                                        const std::vector<std::string>& nodes,
                                        Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(TableReader table, OpenPositions(text, notes));
  const bool in_degrees = table.Has(kLon) && table.Has(kLat);
  if (!in_degrees && !(table.Has(kX) && table.Has(kY))) {
    return ErrorAtLine(table.line(),
                       "there must be columns x and y, or lon and lat");
  }
  const NodeSet wanted(nodes.begin(), nodes.end());
  PUNCTUAL_ASSIGN_OR_RETURN(const int column, FindNodeColumn(text, wanted));
  Positions positions;
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    PUNCTUAL_ASSIGN_OR_RETURN(const Point point,
                              ReadPosition(table, in_degrees));
    const std::string node(table.Text(column));
    if (wanted.contains(node) &&
        positions.try_emplace(node, point).first->second != point) {
      return table.Error(column, Quote(node) + " already has another position");
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckCoverage(positions, nodes, notes));
  if (in_degrees) ProjectDegrees(positions);
  return positions;
}

MapMaker::MapMaker(const Positions& positions)
    : positions_(positions), top_left_(positions.begin()->second) {
  for (const auto& [node, point] : positions) {
    top_left_ = {std::min(top_left_[0], point[0]),
                 std::max(top_left_[1], point[1])};
  }
  for (const auto& [node, point] : positions) {
    extent_ =
        std::max({extent_, point[0] - top_left_[0], top_left_[1] - point[1]});
  }
}

std::vector<int> MapMaker::Places(const std::vector<std::string>& nodes) {
  // Whole numbers keep the page small.
  const auto scaled = [&](double offset) {
    return extent_ > 0 ? std::round(offset / extent_ * 99'999) : 0;
  };
  std::vector<int> places;
  for (const std::string& node : nodes) {
    const auto position = positions_.find(node);
    if (position == positions_.end()) continue;
    const auto [place, is_new] =
        places_.try_emplace(node, static_cast<int>(places_.size()));
    if (is_new) {
      const auto [x, y] = position->second;
      map.names.push_back(node);
      map.points.push_back(
          {scaled(x - top_left_[0]), scaled(top_left_[1] - y)});
    }
    places.push_back(place->second);
  }
  return places;
}

}  // namespace punctual::cli::page
