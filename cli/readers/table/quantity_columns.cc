#include "cli/readers/table/quantity_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The offsets of a quantity's columns from its first column.
enum QuantityPart : uint8_t {
  kOwnColumn,
  kStarted,
  kEnded,
  kMean,
  kSd,
  kMin,
  kMode,
  kMax
};

void Fit(FittedFamily family, double mean, double sd, v1::Distribution& out) {
  switch (family) {
    case FittedFamily::kLognormal:
      out.mutable_lognormal()->set_mean(mean);
      out.mutable_lognormal()->set_sd(sd);
      break;
    case FittedFamily::kGamma:
      out.mutable_gamma()->set_shape((mean / sd) * (mean / sd));
      out.mutable_gamma()->set_scale(sd * (sd / mean));
      break;
    case FittedFamily::kNormal:
      out.mutable_normal()->set_mean(mean);
      out.mutable_normal()->set_sd(sd);
      break;
  }
}

}  // namespace

QuantityColumns::QuantityColumns(Column own, std::vector<Column>& columns)
    : first_(static_cast<int>(columns.size())) {
  const std::string name = own.name;
  const auto number = [](std::string part, std::vector<std::string> synonyms) {
    return Column{std::move(part), std::move(synonyms), false, true};
  };
  own.numeric = true;
  columns.insert(
      columns.end(),
      {std::move(own),
       {"started",
        {"start", "start_time", "started_at", "begin", "pickup", "pickup_time",
         "pickup_datetime", "departure", "departure_time"}},
       {"ended",
        {"end", "end_time", "ended_at", "finish", "finished", "finished_at",
         "dropoff", "dropoff_time", "dropoff_datetime", "arrival",
         "arrival_time"}},
       number("mean", {"average", "avg", "mean_travel_time", "mean_time",
                       "mean_" + name}),
       number("sd", {"std", "stdev", "std_dev", "standard_deviation",
                     "standard_deviation_travel_time", "sd_" + name}),
       number("min", {"minimum", "optimistic", "best_case", "min_travel_time",
                      "min_" + name}),
       number("mode", {"likely", "most_likely", "typical"}),
       number("max", {"maximum", "pessimistic", "worst_case", "max_travel_time",
                      "max_" + name})});
  for (const Column& column : std::span(columns).subspan(first_)) {
    names_.push_back(column.name);
  }
}

std::vector<int> QuantityColumns::ColumnsOf(Form form) const {
  if (form == Form::kOwn) return {first_ + kOwnColumn};
  if (form == Form::kTimestamps) return {first_ + kStarted, first_ + kEnded};
  if (form == Form::kMoments) return {first_ + kMean, first_ + kSd};
  return {first_ + kMode, first_ + kMax, first_ + kMin};
}

void QuantityColumns::ListUsedColumns(const TableReader& table,
                                      std::vector<int>& used,
                                      Notes& notes) const {
  std::ranges::copy(ColumnsOf(form_), std::back_inserter(used));
  if (form_ == Form::kMoments && table.Has(first_ + kMin)) {
    used.push_back(first_ + kMin);
  }
  if (form_ != Form::kTimestamps || table.unit_seconds().has_value()) return;
  notes.push_back(fmt::format(
      "each {} is in seconds, from one timestamp to the other", names_[0]));
}

// A form is preferred if the user has named one of its columns. Timestamps come
// last, because they often stand beside a duration column.
absl::Status QuantityColumns::Choose(const TableReader& table,
                                     const Headings& headings) {
  const auto has = [&](int column) { return table.Has(column); };
  const auto is_named = [&](int column) {
    return column != first_ + kMin &&
           headings.contains(names_[column - first_]);
  };
  std::vector<Form> present;
  std::vector<Form> named;
  for (const Form form :
       {Form::kOwn, Form::kMoments, Form::kThreePoints, Form::kTimestamps}) {
    if (!std::ranges::all_of(ColumnsOf(form), has)) continue;
    if (form != Form::kTimestamps || present.empty()) present.push_back(form);
    if (std::ranges::any_of(ColumnsOf(form), is_named)) named.push_back(form);
  }
  const std::vector<Form>& forms = named.empty() ? present : named;
  if (forms.empty()) {
    return ErrorAtLine(
        table.line(),
        fmt::format("there must be a {0} column, or both mean and sd, or min, "
                    "mode and max, or started and ended; name them as in "
                    "--column {0}=HEADING",
                    names_[kOwnColumn]));
  }
  form_ = forms[0];
  if (forms.size() == 1) return absl::OkStatus();
  return ErrorAtLine(
      table.line(),
      fmt::format("there is a {0} column as well as {1}; choose with --column "
                  "{0}=HEADING or --column {1}=HEADING",
                  names_[ColumnsOf(forms[0])[0] - first_],
                  names_[ColumnsOf(forms[1])[0] - first_]));
}

absl::StatusOr<double> QuantityColumns::Elapsed(
    const TableReader& table) const {
  PUNCTUAL_ASSIGN_OR_RETURN(const Timestamp from,
                            table.ReadTimestamp(first_ + kStarted));
  PUNCTUAL_ASSIGN_OR_RETURN(const Timestamp to,
                            table.ReadTimestamp(first_ + kEnded));
  if (from.kind == to.kind && from.time <= to.time) {
    return absl::ToDoubleSeconds(to.time - from.time) /
           table.unit_seconds().value_or(1);
  }
  return table.Error(
      first_ + kEnded,
      fmt::format("is {}, must {} {}", Quote(table.Text(first_ + kEnded)),
                  from.kind == to.kind ? "not be before"
                                       : "have a date and a zone as does",
                  Quote(table.Text(first_ + kStarted))));
}

absl::StatusOr<std::optional<double>> QuantityColumns::Observation(
    const TableReader& table) const {
  if (form_ == Form::kOwn) {
    if (table.IsMissing(first_)) return std::nullopt;
    return table.Time(first_);
  }
  if (table.IsMissing(first_ + kStarted) || table.IsMissing(first_ + kEnded)) {
    return std::nullopt;
  }
  return Elapsed(table);
}

absl::Status QuantityColumns::ReadMoments(const TableReader& table,
                                          FittedFamily family,
                                          v1::Distribution& out) const {
  PUNCTUAL_ASSIGN_OR_RETURN(const double mean, table.Time(first_ + kMean));
  PUNCTUAL_ASSIGN_OR_RETURN(const double sd, table.Time(first_ + kSd));
  double least = 0;
  if (!table.Text(first_ + kMin).empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(least, table.Time(first_ + kMin));
  }
  if (mean < least || (mean == least && sd > 0)) {
    return table.Error(
        first_ + kMean,
        fmt::format("is {}, must be {} the minimum of {}", FormatNumber(mean),
                    sd > 0 ? "above" : "at least", FormatNumber(least)));
  }
  if (sd == 0) {
    out.set_fixed(mean);
  } else {
    out.set_shift(least);
    Fit(family, mean - least, sd, out);
  }
  return absl::OkStatus();
}

absl::Status QuantityColumns::ReadDistribution(const TableReader& table,
                                               FittedFamily family,
                                               v1::Distribution& out) const {
  if (form_ == Form::kMoments) return ReadMoments(table, family, out);
  PUNCTUAL_ASSIGN_OR_RETURN(const double least, table.Time(first_ + kMin));
  PUNCTUAL_ASSIGN_OR_RETURN(const double mode, table.Time(first_ + kMode));
  PUNCTUAL_ASSIGN_OR_RETURN(const double most, table.Time(first_ + kMax));
  if (mode < least || mode > most) {
    return table.Error(
        first_ + kMode,
        fmt::format("is {}, must be from {} to {}", FormatNumber(mode),
                    FormatNumber(least), FormatNumber(most)));
  }
  if (least == most) {
    out.set_fixed(mode);
  } else {
    out.mutable_triangular()->set_min(least);
    out.mutable_triangular()->set_mode(mode);
    out.mutable_triangular()->set_max(most);
  }
  return absl::OkStatus();
}

absl::StatusOr<double> QuantityColumns::Mean(const TableReader& table) const {
  if (form_ == Form::kMoments) return table.Time(first_ + kMean);
  v1::Distribution distribution;
  PUNCTUAL_RETURN_IF_ERROR(
      ReadDistribution(table, FittedFamily::kLognormal, distribution));
  const auto& points = distribution.triangular();
  return distribution.has_fixed()
             ? distribution.fixed()
             : (points.min() + points.mode() + points.max()) / 3;
}

void SkippedRows::Note(std::string_view lack, Notes& notes) const {
  if (count_ == 0) return;
  std::string count = std::to_string(count_);
  for (auto at = std::ssize(count) - 3; at > 0; at -= 3)
    count.insert(at, 1, ',');
  notes.push_back(
      count_ == 1
          ? fmt::format("line {} lacks {}, and was left out", first_line_, lack)
          : fmt::format(
                "{} rows without {} were left out, the first on line {}", count,
                lack, first_line_));
}

}  // namespace punctual::cli
