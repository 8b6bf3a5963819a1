#include "cli/problems/routing/edge_table.h"

#include <fmt/core.h>

#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "cli/problems/routing/edge_labels.h"
#include "cli/readers/table/table_schema.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

enum EdgeColumn : uint8_t { kSource, kTarget, kId };

// Finds the edge that a row is about, or adds it.
class EdgeIndex {
 public:
  explicit EdgeIndex(EdgeTable& edges) : edges_(edges) {}

  int EdgeOf(const TableReader& table) {
    const Key key(table.Text(kSource), table.Text(kTarget), table.Text(kId));
    if (last_ >= 0 && IsSameName(std::get<0>(key), std::get<0>(last_key_)) &&
        IsSameName(std::get<1>(key), std::get<1>(last_key_)) &&
        IsSameName(std::get<2>(key), std::get<2>(last_key_))) {
      return last_;
    }
    if (const auto found = index_.find(key); found != index_.end()) {
      last_key_ = found->first;
      return last_ = found->second;
    }
    v1::Routing::Edge& edge = *edges_.routing.add_edges();
    edge.set_source(std::string(table.Text(kSource)));
    edge.set_target(std::string(table.Text(kTarget)));
    if (table.Has(kId)) edge.set_id(std::string(table.Text(kId)));
    edges_.lines.edges.push_back(table.line());
    last_ = edges_.routing.edges_size() - 1;
    last_key_ = {edge.source(), edge.target(), edge.id()};
    index_.emplace(last_key_, last_);
    return last_;
  }

 private:
  // A stored key points into the strings of its edge, which do not move.
  using Key = std::tuple<std::string_view, std::string_view, std::string_view>;

  // Names are short, so this loop is quicker than a call to memcmp.
  static bool IsSameName(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    for (size_t i = 0; i < a.size(); ++i) {
      if (a[i] != b[i]) return false;
    }
    return true;
  }

  EdgeTable& edges_;
  absl::flat_hash_map<Key, int> index_;
  int last_ = -1;  // Observations of an edge tend to come together.
  Key last_key_;
};

// An id that numbers the rows of a log would make each observation an edge of
// its own. The policy could then choose the fastest, and the chance of arriving
// on time would be far too high.
bool IdsSplitEveryObservation(const v1::Routing& routing) {
  absl::flat_hash_set<std::pair<std::string_view, std::string_view>> ends;
  for (const v1::Routing::Edge& edge : routing.edges()) {
    if (edge.duration().samples().values_size() > 1) return false;
    ends.emplace(edge.source(), edge.target());
  }
  return std::ssize(ends) < routing.edges_size();
}

class EdgeReader {
 public:
  EdgeReader(const TableFormat& format, const QuantityColumns& durations,
             FittedFamily family, EdgeLabels& labels,
             UnusedColumnReader& unused, EdgeTable& edges)
      : format_(format),
        durations_(durations),
        family_(family),
        labels_(labels),
        unused_(unused),
        edges_(edges),
        index_(edges) {}

  absl::Status ReadRow(const TableReader& table) {
    for (const int column : {kSource, kTarget}) {
      if (!table.Text(column).empty()) continue;
      unnamed_.Add(table.line());
      return format_.skips_incomplete ? absl::OkStatus()
                                      : table.MissingNameError(column);
    }
    if (!durations_.holds_observations()) return ReadDistribution(table);
    PUNCTUAL_ASSIGN_OR_RETURN(const std::optional<double> time,
                              durations_.Observation(table));
    if (time.has_value()) {
      const int edge = index_.EdgeOf(table);
      DurationOf(edge).mutable_samples()->add_values(*time);
      int period = kNoLabel;
      if (labels_.has_columns()) {
        PUNCTUAL_ASSIGN_OR_RETURN(period,
                                  labels_.LabelObservation(table, edge));
      }
      unused_.AddObservation(table, {edge, period, *time});
      return absl::OkStatus();
    }
    unmeasured_.Add(table.line());
    if (!format_.skips_incomplete) index_.EdgeOf(table);
    return absl::OkStatus();
  }

  absl::Status Finish(Notes& notes) const {
    for (int i = 0; i < edges_.routing.edges_size(); ++i) {
      const v1::Routing::Edge& edge = edges_.routing.edges(i);
      if (edge.has_duration() || !edge.conditional_durations().empty())
        continue;
      return ErrorAtLine(
          edges_.lines.edges[i],
          fmt::format("the edge from {} to {} has no duration in any row; "
                      "--skip-incomplete leaves it out",
                      Quote(edge.source()), Quote(edge.target())));
    }
    unnamed_.Note("a source or a target", notes);
    unmeasured_.Note("a duration", notes);
    return absl::OkStatus();
  }

 private:
  v1::Distribution& DurationOf(int edge) {
    return *edges_.routing.mutable_edges(edge)->mutable_duration();
  }

  absl::Status ReadDistribution(const TableReader& table) {
    const int edge = index_.EdgeOf(table);
    unused_.AddDistribution(table, edge);
    PUNCTUAL_ASSIGN_OR_RETURN(v1::Distribution* const duration,
                              labels_.AddDistribution(table, edge));
    return durations_.ReadDistribution(table, family_, *duration);
  }

  const TableFormat& format_;
  const QuantityColumns& durations_;
  const FittedFamily family_;
  EdgeLabels& labels_;
  UnusedColumnReader& unused_;
  EdgeTable& edges_;
  EdgeIndex index_;
  SkippedRows unnamed_;
  SkippedRows unmeasured_;
};

// A heading such as "time" may be a synonym of a column, but once the user has
// named it for periods or scenarios it is not that column. A timestamp may
// still be the start or the end of a duration.
void ReserveHeading(std::string_view heading, std::vector<Column>& columns) {
  if (heading.empty()) return;
  const std::string word =
      Folded(heading.substr(0, heading.find_first_of("([")));
  for (Column& column : columns) {
    if (column.name == "started" || column.name == "ended") continue;
    std::erase_if(column.synonyms, [&](const std::string& synonym) {
      return Folded(synonym) == word;
    });
  }
}

}  // namespace

absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedFamily family, Notes& notes,
                                        const LabelOptions& labels) {
  std::vector<Column> columns = EndColumns();
  columns.push_back({"id", {"edge_id", "link_id", "key"}});
  QuantityColumns durations(
      {"duration", {"travel_time", "time", "elapsed", "seconds", "minutes"}},
      columns);
  ReserveHeading(labels.period, columns);
  ReserveHeading(labels.scenario, columns);
  PUNCTUAL_ASSIGN_OR_RETURN(TableReader table,
                            TableReader::Open(text, columns, format, notes));
  PUNCTUAL_RETURN_IF_ERROR(durations.Choose(table, format.headings));
  std::vector<int> used = {kSource, kTarget, kId};
  Notes on_durations;
  durations.ListUsedColumns(table, used, on_durations);
  PUNCTUAL_RETURN_IF_ERROR(table.CheckUnit(used));
  EdgeTable edges;
  PUNCTUAL_ASSIGN_OR_RETURN(
      EdgeLabels row_labels,
      EdgeLabels::Open(labels, table, used,
                       durations.holds_timestamps() ? kId + 1 : used.size(),
                       edges));
  UnusedColumnReader unused(used, /*wants_days=*/labels.scenario.empty(),
                            /*wants_times_of_day=*/labels.period.empty(),
                            edges.unused);
  EdgeReader reader(format, durations, family, row_labels, unused, edges);
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    PUNCTUAL_RETURN_IF_ERROR(reader.ReadRow(table));
  }
  PUNCTUAL_RETURN_IF_ERROR(reader.Finish(notes));
  if (edges.routing.edges().empty()) {
    return absl::InvalidArgumentError("has no rows below its header");
  }
  PUNCTUAL_RETURN_IF_ERROR(
      row_labels.Finish(table, format.skips_incomplete, notes));
  notes.insert(notes.end(), on_durations.begin(), on_durations.end());
  table.NoteAmbiguities(used, notes);
  if (durations.holds_observations() && table.Has(kId) &&
      IdsSplitEveryObservation(edges.routing)) {
    notes.emplace_back(
        "no id repeats, so each row is an edge of its own with a fixed "
        "duration; if rows are observations, ignore the ids with --column id=");
  }
  return edges;
}

}  // namespace punctual::cli
