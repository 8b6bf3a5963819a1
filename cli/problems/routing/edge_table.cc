#include "cli/problems/routing/edge_table.h"

#include <fmt/core.h>

#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "cli/readers/table/table_schema.h"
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
    if (last_ >= 0 && key == KeyOf(last_)) return last_;
    if (const auto found = index_.find(key); found != index_.end()) {
      return last_ = found->second;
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
  // A stored key points into the strings of its edge, which do not move.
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
             FittedFamily family, EdgeTable& edges)
      : format_(format),
        durations_(durations),
        family_(family),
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
      DurationOf(index_.EdgeOf(table)).mutable_samples()->add_values(*time);
      return absl::OkStatus();
    }
    unmeasured_.Add(table.line());
    if (!format_.skips_incomplete) index_.EdgeOf(table);
    return absl::OkStatus();
  }

  absl::Status Finish(Notes& notes) const {
    for (int i = 0; i < edges_.routing.edges_size(); ++i) {
      const v1::Routing::Edge& edge = edges_.routing.edges(i);
      if (edge.has_duration()) continue;
      return ErrorAtLine(
          edges_.lines[i],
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
    if (edges_.lines[edge] == table.line()) {
      return durations_.ReadDistribution(table, family_, DurationOf(edge));
    }
    return ErrorAtLine(
        table.line(),
        fmt::format("the edge from {} to {} is on line {} too; parallel edges "
                    "need an id column that tells them apart",
                    Quote(table.Text(kSource)), Quote(table.Text(kTarget)),
                    edges_.lines[edge]));
  }

  const TableFormat& format_;
  const QuantityColumns& durations_;
  const FittedFamily family_;
  EdgeTable& edges_;
  EdgeIndex index_;
  SkippedRows unnamed_;
  SkippedRows unmeasured_;
};

}  // namespace

absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedFamily family, Notes& notes) {
  std::vector<Column> columns = EndColumns();
  columns.push_back({"id", {"edge_id", "link_id", "key"}});
  QuantityColumns durations(
      {"duration", {"travel_time", "time", "elapsed", "seconds", "minutes"}},
      columns);
  PUNCTUAL_ASSIGN_OR_RETURN(TableReader table,
                            TableReader::Open(text, columns, format, notes));
  PUNCTUAL_RETURN_IF_ERROR(durations.Choose(table, format.headings));
  EdgeTable edges;
  EdgeReader reader(format, durations, family, edges);
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    PUNCTUAL_RETURN_IF_ERROR(reader.ReadRow(table));
  }
  PUNCTUAL_RETURN_IF_ERROR(reader.Finish(notes));
  if (edges.lines.empty()) {
    return absl::InvalidArgumentError("has no rows below its header");
  }
  std::vector<int> used = {kSource, kTarget, kId};
  durations.ListUsedColumns(table, used, notes);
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
