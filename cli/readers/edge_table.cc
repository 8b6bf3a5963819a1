#include "cli/readers/edge_table.h"

#include <fmt/core.h>

#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

enum EdgeColumn : uint8_t {
  kSource,
  kTarget,
  kId,
  kDuration,
  kMean,
  kSd,
  kMin
};

std::vector<Column> EdgeColumns() {
  return {
      {"source",
       {"from", "origin", "src", "u", "tail", "source_id", "from_id",
        "from_node", "source_node", "start_node"},
       /*required=*/true},
      {"target",
       {"to", "destination", "dst", "dest", "v", "head", "target_id", "to_id",
        "dst_id", "to_node", "target_node", "end_node"},
       /*required=*/true},
      {"id", {"edge_id", "link_id", "key"}},
      {"duration", {"travel_time", "time", "seconds", "minutes"}, false, true},
      {"mean",
       {"average", "avg", "mean_travel_time", "mean_duration", "mean_time"},
       false,
       true},
      {"sd",
       {"std", "stdev", "std_dev", "standard_deviation",
        "standard_deviation_travel_time"},
       false,
       true},
      {"min", {"minimum", "min_travel_time", "min_duration"}, false, true},
  };
}

// Whether rows are observations, and not summaries by mean and deviation.
absl::StatusOr<bool> HoldsObservations(const TableReader& table,
                                       const Headings& headings) {
  const bool summaries = table.Has(kMean) && table.Has(kSd);
  if (table.Has(kDuration) != summaries) return !summaries;
  if (!summaries) {
    return ErrorAtLine(table.line(),
                       "there must be a duration column, or both mean and sd; "
                       "name them as in --column duration=HEADING");
  }
  const bool summaries_named =
      headings.contains("mean") || headings.contains("sd");
  if (headings.contains("duration") != summaries_named) return !summaries_named;
  return ErrorAtLine(
      table.line(),
      "there is a duration column as well as mean and sd; choose "
      "with --column duration=HEADING or --column mean=HEADING");
}

void Fit(FittedLaw law, double mean, double sd, v1::Distribution& out) {
  switch (law) {
    case FittedLaw::kLognormal:
      out.mutable_lognormal()->set_mean(mean);
      out.mutable_lognormal()->set_sd(sd);
      break;
    case FittedLaw::kGamma:
      out.mutable_gamma()->set_shape((mean / sd) * (mean / sd));
      out.mutable_gamma()->set_scale(sd * (sd / mean));
      break;
    case FittedLaw::kNormal:
      out.mutable_normal()->set_mean(mean);
      out.mutable_normal()->set_sd(sd);
      break;
  }
}

absl::Status ReadSummary(const TableReader& table, FittedLaw law,
                         v1::Distribution& out) {
  PUNCTUAL_ASSIGN_OR_RETURN(const double mean, table.Time(kMean));
  PUNCTUAL_ASSIGN_OR_RETURN(const double sd, table.Time(kSd));
  double least = 0;
  if (!table.Text(kMin).empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(least, table.Time(kMin));
  }
  if (mean < least || (mean == least && sd > 0)) {
    return table.Error(
        kMean,
        fmt::format("is {}, must be {} the minimum of {}", FormatNumber(mean),
                    sd > 0 ? "above" : "at least", FormatNumber(least)));
  }
  if (sd == 0) {
    out.set_fixed(mean);
  } else {
    out.set_shift(least);
    Fit(law, mean - least, sd, out);
  }
  return absl::OkStatus();
}

// Finds the edge that a row is about, or adds it.
class EdgeIndex {
 public:
  explicit EdgeIndex(EdgeTable& edges) : edges_(edges) {}

  absl::StatusOr<int> EdgeOf(const TableReader& table) {
    const Key key(table.Text(kSource), table.Text(kTarget), table.Text(kId));
    if (last_ >= 0 && key == KeyOf(last_)) return last_;
    if (const auto found = index_.find(key); found != index_.end()) {
      return last_ = found->second;
    }
    for (const int column : {kSource, kTarget}) {
      if (table.Text(column).empty()) return table.Error(column, "is empty");
    }
    v1::Routing::Edge& edge = *edges_.routing.add_edges();
    edge.set_source(std::string(table.Text(kSource)));
    edge.set_target(std::string(table.Text(kTarget)));
    if (table.Has(kId)) edge.set_id(std::string(table.Text(kId)));
    edges_.lines.push_back(table.line());
    last_ = edges_.routing.edges_size() - 1;
    index_.emplace(KeyOf(last_), last_);
    return last_;
  }

 private:
  // The stored ones point into the edges, which do not move.
  using Key = std::tuple<std::string_view, std::string_view, std::string_view>;

  Key KeyOf(int index) const {
    const v1::Routing::Edge& edge = edges_.routing.edges(index);
    return {edge.source(), edge.target(), edge.id()};
  }

  EdgeTable& edges_;
  absl::flat_hash_map<Key, int> index_;
  int last_ = -1;  // Observations of an edge tend to come together.
};

// An id that numbers the rows of a log would make each observation an edge of
// its own, and a traveller who may pick the fastest is far too punctual.
bool IdsSplitEveryObservation(const v1::Routing& routing) {
  absl::flat_hash_set<std::pair<std::string_view, std::string_view>> ends;
  for (const v1::Routing::Edge& edge : routing.edges()) {
    if (edge.duration().samples().values_size() > 1) return false;
    ends.emplace(edge.source(), edge.target());
  }
  return std::ssize(ends) < routing.edges_size();
}

}  // namespace

absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedLaw law, Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      TableReader table, TableReader::Open(text, EdgeColumns(), format, notes));
  PUNCTUAL_ASSIGN_OR_RETURN(const bool observations,
                            HoldsObservations(table, format.headings));
  EdgeTable edges;
  EdgeIndex index(edges);
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    PUNCTUAL_ASSIGN_OR_RETURN(const int edge, index.EdgeOf(table));
    v1::Distribution& duration =
        *edges.routing.mutable_edges(edge)->mutable_duration();
    if (observations) {
      PUNCTUAL_ASSIGN_OR_RETURN(const double time, table.Time(kDuration));
      duration.mutable_samples()->add_values(time);
    } else if (edges.lines[edge] == table.line()) {
      PUNCTUAL_RETURN_IF_ERROR(ReadSummary(table, law, duration));
    } else {
      return ErrorAtLine(
          table.line(),
          fmt::format(
              "the edge from {} to {} is on line {} too; parallel edges "
              "need an id column that tells them apart",
              Quote(table.Text(kSource)), Quote(table.Text(kTarget)),
              edges.lines[edge]));
    }
  }
  if (edges.lines.empty()) {
    return absl::InvalidArgumentError("has no rows below its header");
  }
  if (observations && table.Has(kId) &&
      IdsSplitEveryObservation(edges.routing)) {
    notes.emplace_back(
        "no id repeats, so each row is an edge of its own with a fixed "
        "duration; if rows are observations, ignore the ids with --column id=");
  }
  return edges;
}

}  // namespace punctual::cli
