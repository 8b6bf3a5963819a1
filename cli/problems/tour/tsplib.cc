#include "cli/problems/tour/tsplib.h"

#include <fmt/format.h>

#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "cli/problems/tour/tsplib_entries.h"
#include "cli/problems/tour/tsplib_weights.h"
#include "cli/readers/text/words.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The API allows no more nodes than this. Without the check, a short list of
// coordinates could demand a huge matrix.
constexpr int kMaxTsplibNodes = 2048;

// In row i and column j of an SOP matrix, this value says that j comes before
// i.
constexpr double kPrecedenceMark = -1;

absl::StatusOr<TextSpan> RequiredEntry(const TsplibEntries& entries,
                                       const std::string& keyword) {
  const auto found = entries.find(keyword);
  if (found != entries.end()) return found->second;
  return absl::InvalidArgumentError("has no " + keyword);
}

// `besides` goes in front of the choices that an error lists.
template <typename Choice>
absl::StatusOr<Choice> ChooseByName(TextSpan value, std::string_view keyword,
                                    std::span<const Choice> choices,
                                    std::string_view besides = "") {
  std::vector<std::string_view> names;
  for (const Choice& choice : choices) {
    if (IsChoice(value, choice.name)) return choice;
    names.push_back(choice.name);
  }
  return BadWord(Stripped(value), keyword,
                 fmt::format("one of {}{}", besides, fmt::join(names, ", ")));
}

void AddTourNode(int number, int size, v1::Tour& tour) {
  tour.add_nodes(std::to_string(number));
  tour.add_matrix()->mutable_lengths()->Resize(size, 0);
}

void SetBothWays(int from, int to, double length, v1::Tour& tour) {
  tour.mutable_matrix(from)->set_lengths(to, length);
  tour.mutable_matrix(to)->set_lengths(from, length);
}

absl::StatusOr<Coordinates> ReadPoint(TextSpan line,
                                      const DistanceFunction& function) {
  Coordinates point = {};
  for (int axis = 0; axis < function.axes; ++axis) {
    PUNCTUAL_ASSIGN_OR_RETURN(point[axis],
                              ReadReal(TakeWord(line), "a coordinate"));
  }
  if (line.text.empty()) return point;
  return ErrorAtLine(line.line,
                     fmt::format("has more than the {} coordinates of {}",
                                 function.axes, function.name));
}

// Returns the coordinates of each node, keyed by its number.
absl::StatusOr<std::map<int, Coordinates>> ReadPoints(
    TextSpan section, int size, const DistanceFunction& function) {
  std::map<int, Coordinates> points;
  for (TextSpan line = TakeLine(section); !line.text.empty();
       line = TakeLine(section)) {
    PUNCTUAL_ASSIGN_OR_RETURN(const int node,
                              ReadInteger(TakeWord(line), "the node", 0,
                                          std::numeric_limits<int>::max()));
    if (points.contains(node)) {
      return ErrorAtLine(line.line,
                         fmt::format("node {} is given twice", node));
    }
    if (std::ssize(points) == size) {
      return ErrorAtLine(
          line.line,
          fmt::format("there are more nodes than the DIMENSION of {}", size));
    }
    PUNCTUAL_ASSIGN_OR_RETURN(points[node], ReadPoint(line, function));
  }
  if (std::ssize(points) == size) return points;
  return ErrorAtLine(section.line,
                     fmt::format("NODE_COORD_SECTION ends after {} of {} nodes",
                                 points.size(), size));
}

absl::StatusOr<v1::Tour> TourFromPoints(const TsplibEntries& entries,
                                        TextSpan weight_type, int size) {
  PUNCTUAL_ASSIGN_OR_RETURN(const DistanceFunction function,
                            ChooseByName(weight_type, "EDGE_WEIGHT_TYPE",
                                         DistanceFunctions(), "EXPLICIT, "));
  if (entries.contains("EDGE_WEIGHT_SECTION")) {
    return BadWord(Stripped(weight_type), "EDGE_WEIGHT_TYPE",
                   "EXPLICIT, since there is an EDGE_WEIGHT_SECTION");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan section,
                            RequiredEntry(entries, "NODE_COORD_SECTION"));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto points,
                            ReadPoints(section, size, function));
  v1::Tour tour;
  std::vector<Coordinates> earlier;
  for (const auto& [number, point] : points) {
    const int node = tour.nodes_size();
    AddTourNode(number, size, tour);
    for (int other = 0; other < node; ++other) {
      SetBothWays(other, node, function.between(earlier[other], point), tour);
    }
    earlier.push_back(point);
  }
  return tour;
}

// Counts the weights first, so that a wrong DIMENSION or layout is reported as
// such.
absl::Status CheckWeightCount(TextSpan section, const MatrixLayout& layout,
                              int size) {
  int count = 0;
  while (!TakeWord(section).text.empty()) ++count;
  if (count == layout.Entries(size)) return absl::OkStatus();
  return ErrorAtLine(
      section.line,
      fmt::format("EDGE_WEIGHT_SECTION ends after {} weights, but {} with a "
                  "DIMENSION of {} has {}",
                  count, layout.name, size, layout.Entries(size)));
}

absl::Status ReadWeights(TextSpan section, const MatrixLayout& layout,
                         bool is_sop, v1::Tour& tour) {
  const int size = tour.nodes_size();
  for (int from = 0; from < size; ++from) {
    for (int to = layout.Begin(from); to < layout.End(from, size); ++to) {
      const TextSpan word = TakeWord(section);
      PUNCTUAL_ASSIGN_OR_RETURN(const double weight,
                                ReadReal(word, "a weight"));
      if (from == to) continue;
      if (weight < 0 && !(is_sop && weight == kPrecedenceMark)) {
        return BadWord(
            word, fmt::format("the weight from {} to {}", from + 1, to + 1),
            "at least 0, or with TYPE SOP, -1 for a precedence");
      }
      if (layout.part == MatrixLayout::Part::kFull) {
        tour.mutable_matrix(from)->set_lengths(to, weight);
      } else {
        SetBothWays(from, to, weight, tour);
      }
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::Tour> TourFromWeights(const TsplibEntries& entries, int size,
                                         bool is_sop) {
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan format,
                            RequiredEntry(entries, "EDGE_WEIGHT_FORMAT"));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const MatrixLayout layout,
      ChooseByName(format, "EDGE_WEIGHT_FORMAT", MatrixLayouts()));
  PUNCTUAL_ASSIGN_OR_RETURN(TextSpan section,
                            RequiredEntry(entries, "EDGE_WEIGHT_SECTION"));
  if (is_sop) {
    if (layout.part != MatrixLayout::Part::kFull) {
      return BadWord(Stripped(format), "EDGE_WEIGHT_FORMAT",
                     "FULL_MATRIX for an SOP");
    }
    // A repeated dimension in front of the weights is recognised by its value.
    // Going by the count would mistake a file that lacks its last weight for a
    // file without the repeated dimension.
    TextSpan after = section;
    if (TakeWord(after).text == std::to_string(size)) section = after;
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckWeightCount(section, layout, size));
  v1::Tour tour;
  for (int node = 1; node <= size; ++node) AddTourNode(node, size, tour);
  PUNCTUAL_RETURN_IF_ERROR(ReadWeights(section, layout, is_sop, tour));
  return tour;
}

void MakeOrderedPath(v1::Tour& tour) {
  const int last = tour.nodes_size() - 1;
  tour.set_start(tour.nodes(0));
  tour.set_end(tour.nodes(last));
  for (int after = 0; after <= last; ++after) {
    v1::Tour::Row& row = *tour.mutable_matrix(after);
    for (int before = 0; before <= last; ++before) {
      if (row.lengths(before) != kPrecedenceMark) continue;
      row.set_lengths(before, std::numeric_limits<double>::infinity());
      if (before == 0 || after == last) continue;
      v1::Precedence& precedence = *tour.add_precedences();
      precedence.set_before(tour.nodes(before));
      precedence.set_after(tour.nodes(after));
    }
  }
}

void NoteAsymmetry(const v1::Tour& tour, Notes& notes) {
  for (int from = 0; from < tour.nodes_size(); ++from) {
    for (int to = 0; to < from; ++to) {
      if (tour.matrix(from).lengths(to) != tour.matrix(to).lengths(from)) {
        notes.push_back(
            fmt::format("TYPE is TSP, but the weights between {} and {} differ "
                        "by direction, so the file was read as an ATSP",
                        tour.nodes(to), tour.nodes(from)));
        return;
      }
    }
  }
}

}  // namespace

absl::StatusOr<v1::Tour> ParseTsplib(std::string bytes, Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  PUNCTUAL_ASSIGN_OR_RETURN(const TsplibEntries entries,
                            SplitTsplib(text, notes));
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan dimension,
                            RequiredEntry(entries, "DIMENSION"));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int size,
      ReadInteger(Stripped(dimension), "DIMENSION", 1, kMaxTsplibNodes));
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan weight_type,
                            RequiredEntry(entries, "EDGE_WEIGHT_TYPE"));
  const TextSpan type = RequiredEntry(entries, "TYPE").value_or(TextSpan());
  const bool is_sop = IsChoice(type, "SOP");
  PUNCTUAL_ASSIGN_OR_RETURN(v1::Tour tour,
                            IsChoice(weight_type, "EXPLICIT")
                                ? TourFromWeights(entries, size, is_sop)
                                : TourFromPoints(entries, weight_type, size));
  if (is_sop) MakeOrderedPath(tour);
  if (IsChoice(type, "TSP")) NoteAsymmetry(tour, notes);
  if (type.text.empty()) {
    notes.emplace_back(
        "there is no TYPE, so the file was read as a closed tour");
  }
  return tour;
}

}  // namespace punctual::cli
