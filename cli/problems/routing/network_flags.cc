#include "cli/problems/routing/network_flags.h"

#include <charconv>
#include <chrono>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands/table_errors.h"
#include "cli/flags/flag_types.h"
#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/quantities.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "server/engine/clock.h"

namespace punctual::cli {
namespace {

// A bare number is refused, since it could be in seconds, minutes or the
// table's unit.
std::optional<int> ParsePeriodLength(std::string text) {
  if (text.ends_with("min")) text.resize(text.size() - 2);
  const auto length = ParseDuration(text);
  if (!length.has_value() || ParseNumber(text).has_value() ||
      *length < std::chrono::minutes(1) ||
      (*length % std::chrono::seconds(1)).count() != 0 ||
      (std::chrono::hours(24) % *length).count() != 0) {
    return std::nullopt;
  }
  return static_cast<int>(*length / std::chrono::seconds(1));
}

Flag AddHeading(FlagSet& command, const std::string& name, std::string& target,
                const std::string& help) {
  const auto parse = [](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  return AddParsed(command, name, target, parse, "the heading of a column",
                   help)
      .Placeholder("COLUMN");
}

// The index that follows `list` at the start of the error's path.
std::optional<int> IndexInPath(const FieldError& error, std::string_view list) {
  const std::string& path = error.path;
  if (!path.starts_with(std::string(list) + "[")) return std::nullopt;
  int index = 0;
  std::from_chars(&path[list.size() + 1], path.data() + path.size(), index);
  return index;
}

}  // namespace

void AddNetworkFlags(FlagSet& command, NetworkFlags& flags) {
  const Flag period = AddHeading(
      command, "--period", flags.labels.period,
      "This column says when in the day a row applies: the clock time or hour "
      "at which its period starts, a range such as 06:00-10:00, or a "
      "timestamp.");
  AddParsed(command, "--period-length", flags.labels.period_seconds,
            &ParsePeriodLength,
            "a time such as 15m or 1h that divides a day, and at least 1m",
            "Bin the times of --period into periods of this length, such as "
            "15m. The default for timestamps is 1h.")
      .Placeholder("DURATION")
      .Needs(period);
  AddHeading(command, "--scenario", flags.labels.scenario,
             "Rows with one value in this column happened together, such as on "
             "one day. Of a timestamp, the date counts.");
  AddPath(command, "--scenario-table", flags.scenario_table,
          "Take named scenarios from this table, which has the columns name, "
          "probability and factor.");
  AddChoice<v1::TimeUnit>(command, "--unit", flags.unit,
                          {{"s", v1::TIME_UNIT_SECONDS},
                           {"min", v1::TIME_UNIT_MINUTES},
                           {"h", v1::TIME_UNIT_HOURS},
                           {"d", v1::TIME_UNIT_DAYS}},
                          "Durations are in this unit. A clock time needs it.");
}

absl::StatusOr<EdgeTable> LoadNetwork(const NetworkFlags& flags) {
  LabelOptions labels = flags.labels;
  if (!flags.scenario_table.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(LoadText(
        flags.scenario_table, [&](const std::string& text, Notes& notes) {
          PUNCTUAL_ASSIGN_OR_RETURN(
              labels.named, ReadScenarioTable(text, flags.table, notes));
          return absl::OkStatus();
        }));
  }
  TableFormat format = flags.table;
  if (flags.unit != v1::TIME_UNIT_UNSPECIFIED) {
    format.unit_seconds = server::SecondsPerUnit(flags.unit);
  }
  EdgeTable edges;
  PUNCTUAL_RETURN_IF_ERROR(
      LoadText(flags.path, [&](const std::string& text, Notes& notes) {
        PUNCTUAL_ASSIGN_OR_RETURN(
            edges, ReadEdgeTable(text, format, flags.family, notes, labels));
        return absl::OkStatus();
      }));
  return edges;
}

void AddClockFlags(FlagSet& command, ClockFlags& flags) {
  AddClockTime(command, "--depart", flags.depart, "Leave at this clock time.");
  AddClockTime(command, "--arrive-by", flags.arrive_by,
               "Arrive by this clock time.");
}

absl::Status CheckClockFlags(const ClockFlags& clock,
                             const NetworkFlags& network) {
  if (!clock.given() && !network.labels.period.empty()) {
    return InvalidField("--period", "requires --depart or --arrive-by");
  }
  if (clock.given() && network.unit == v1::TIME_UNIT_UNSPECIFIED) {
    return InvalidField(
        clock.depart.empty() ? "--arrive-by" : "--depart",
        "requires --unit s, min, h or d, to say what the durations are in");
  }
  return absl::OkStatus();
}

void SetClock(const ClockFlags& clock, v1::TimeUnit unit, v1::Routing& trip) {
  trip.set_depart(clock.depart);
  trip.set_arrive_by(clock.arrive_by);
  trip.set_unit(clock.given() ? unit : v1::TIME_UNIT_UNSPECIFIED);
}

double InUnit(double time, bool in_seconds, v1::TimeUnit unit) {
  return in_seconds ? time / server::SecondsPerUnit(unit) : time;
}

void NoteUnitWithoutClock(const NetworkFlags& flags, const v1::Routing& trip) {
  if (flags.unit != v1::TIME_UNIT_UNSPECIFIED &&
      trip.unit() == v1::TIME_UNIT_UNSPECIFIED) {
    PrintNotes("--unit",
               {"without --depart or --arrive-by, it only converts "
                "times that are written as H:MM:SS or as timestamps"});
  }
}

absl::Status InTermsOfNetwork(const absl::Status& status,
                              const NetworkFlags& flags,
                              const NetworkLines& lines) {
  if (status.ok()) return status;
  FieldSources sources = {flags.path,
                          "routing.edges",
                          lines.edges,
                          {{"routing.origin", "--from"},
                           {"routing.destination", "--to"},
                           {"routing.deadline", "--deadline"},
                           {"routing.probability", "--probability"},
                           {"routing.depart", "--depart"},
                           {"routing.arrive_by", "--arrive-by"},
                           {"routing.unit", "--unit"}}};
  const std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value()) return sources.InUsersTerms(status);
  if (error->IsWithin("routing.periods")) {
    sources.list = "routing.periods";
    sources.lines = lines.periods;
  } else if (error->IsWithin("routing.scenarios")) {
    if (!flags.scenario_table.empty()) sources.path = flags.scenario_table;
    sources.list = "routing.scenarios";
    sources.lines = lines.scenarios;
  } else if (const auto edge = IndexInPath(*error, sources.list)) {
    const std::string list =
        Indexed(sources.list, *edge) + ".conditional_durations";
    const auto own = lines.conditional_durations.find(*edge);
    const std::optional<int> entry = IndexInPath(*error, list);
    if (own != lines.conditional_durations.end() && entry.has_value() &&
        *entry < std::ssize(own->second)) {
      sources.list = list;
      sources.lines = own->second;
    }
  }
  return sources.InUsersTerms(status);
}

}  // namespace punctual::cli
