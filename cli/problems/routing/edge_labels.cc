#include "cli/problems/routing/edge_labels.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The API pools an edge's periods or its scenarios, but not both at once. An
// edge that only has distributions for a period and a scenario together gets
// their equal mixture as its distribution for that period.
void PoolScenariosByPeriod(v1::Routing::Edge& edge) {
  if (edge.has_duration()) return;
  std::map<std::string, v1::Distribution::Mixture> mixtures;
  for (const auto& entry : edge.conditional_durations()) {
    if (entry.period().empty()) return;
    *mixtures[entry.period()].add_components() = entry.duration();
  }
  for (const auto& entry : edge.conditional_durations()) {
    if (entry.scenario().empty()) mixtures.erase(entry.period());
  }
  for (auto& [period, mixture] : mixtures) {
    const int count = mixture.components_size();
    mixture.mutable_probabilities()->Resize(count, 1.0 / count);
    v1::Routing::ConditionalDuration& entry = *edge.add_conditional_durations();
    entry.set_period(period);
    *entry.mutable_duration()->mutable_mixture() = std::move(mixture);
  }
}

}  // namespace

absl::StatusOr<EdgeLabels> EdgeLabels::Open(const LabelOptions& options,
                                            TableReader& table,
                                            std::vector<int>& used,
                                            size_t exclusive,
                                            EdgeTable& edges) {
  const auto add = [&](std::string_view flag,
                       const std::string& heading) -> absl::StatusOr<int> {
    PUNCTUAL_ASSIGN_OR_RETURN(const int column, table.AddColumn(heading));
    for (const int other : std::span(used).first(exclusive)) {
      if (table.Has(other) && table.Heading(other) == table.Heading(column)) {
        return table.Error(
            column, fmt::format("names the edge or gives its duration, so it "
                                "cannot also be the column of {}",
                                flag));
      }
    }
    used.push_back(column);
    return column;
  };
  EdgeLabels labels(options, edges);
  if (!options.period.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const int column,
                              add("--period", options.period));
    labels.periods_.emplace(column, options.period_seconds);
  }
  if (!options.scenario.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const int column,
                              add("--scenario", options.scenario));
    labels.scenarios_.emplace(column, options.named);
  }
  edges.routing.mutable_scenarios()->Add(options.named.scenarios.begin(),
                                         options.named.scenarios.end());
  edges.lines.scenarios = options.named.lines;
  return labels;
}

absl::StatusOr<EdgeLabels::Label> EdgeLabels::Read(const TableReader& table) {
  Label label = {.line = table.line()};
  if (periods_.has_value()) {
    PUNCTUAL_ASSIGN_OR_RETURN(label.period, periods_->Read(table));
  }
  if (scenarios_.has_value()) {
    PUNCTUAL_ASSIGN_OR_RETURN(label.scenario, scenarios_->Read(table));
  }
  return label;
}

std::vector<EdgeLabels::Label>& EdgeLabels::LabelsOf(int edge) {
  if (edge >= std::ssize(labels_)) labels_.resize(edge + 1);
  return labels_[edge];
}

absl::StatusOr<int> EdgeLabels::LabelObservation(const TableReader& table,
                                                 int edge) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Label label, Read(table));
  LabelsOf(edge).push_back(label);
  return label.period;
}

absl::StatusOr<v1::Distribution*> EdgeLabels::AddDistribution(
    const TableReader& table, int edge) {
  v1::Routing::Edge& out = *edges_->routing.mutable_edges(edge);
  PUNCTUAL_ASSIGN_OR_RETURN(const Label label, Read(table));
  const int first_line =
      has_columns()
          ? cases_.try_emplace({edge, label.period, label.scenario}, label.line)
                .first->second
          : edges_->lines.edges[edge];
  if (first_line != label.line) {
    return ErrorAtLine(
        label.line,
        fmt::format("the edge from {} to {} is on line {} too; parallel edges "
                    "need an id column that tells them apart, and {}",
                    Quote(out.source()), Quote(out.target()), first_line,
                    has_columns() ? "other rows need another period or scenario"
                                  : "rows for different times need --period or "
                                    "--scenario"));
  }
  if (label.period == kNoLabel && label.scenario == kNoLabel) {
    edges_->lines.edges[edge] = label.line;
    return out.mutable_duration();
  }
  LabelsOf(edge).push_back(label);
  return out.add_conditional_durations()->mutable_duration();
}

void EdgeLabels::NameCase(const Label& label,
                          v1::Routing::ConditionalDuration& entry) const {
  if (label.period != kNoLabel) {
    entry.set_period(edges_->routing.periods(label.period).start());
  }
  if (label.scenario != kNoLabel) {
    entry.set_scenario(edges_->routing.scenarios(label.scenario).name());
  }
}

// Without --scenario-table, no scenario stands for the ordinary case, so an
// edge's distribution for that case would get no probability of its own.
absl::Status EdgeLabels::CheckScenarioIsInAllRowsOrNone(int edge) const {
  const std::vector<Label>& labels = labels_[edge];
  if (!options_->named.scenarios.empty() ||
      std::ranges::count(labels, kNoLabel, &Label::scenario) ==
          std::ssize(labels)) {
    return absl::OkStatus();
  }
  const auto lacking = std::ranges::find(labels, kNoLabel, &Label::scenario);
  const bool has_general_row = edges_->routing.edges(edge).has_duration();
  if (!has_general_row && lacking == labels.end()) return absl::OkStatus();
  return ErrorAtLine(
      has_general_row ? edges_->lines.edges[edge] : lacking->line,
      fmt::format("{}: is missing, unlike in other rows of this edge; name the "
                  "row's scenario, or list all scenarios in --scenario-table",
                  options_->scenario));
}

// Moves the observations of named scenarios into conditional durations, so that
// those without a scenario are all that the other scenarios see.
void EdgeLabels::SeparateOwnSamples(int edge) {
  v1::Routing::Edge& out = *edges_->routing.mutable_edges(edge);
  auto& values = *out.mutable_duration()->mutable_samples()->mutable_values();
  std::vector<Label>& labels = labels_[edge];
  std::map<std::pair<int, int>, v1::Distribution::Samples*> own;
  int kept = 0;
  for (int i = 0; i < values.size(); ++i) {
    const Label label = labels[i];
    if (label.scenario == kNoLabel) {
      values[kept] = values[i];
      labels[kept++] = label;
      continue;
    }
    v1::Distribution::Samples*& samples = own[{label.period, label.scenario}];
    if (samples == nullptr) {
      auto& entry = *out.add_conditional_durations();
      NameCase(label, entry);
      samples = entry.mutable_duration()->mutable_samples();
      edges_->lines.conditional_durations[edge].push_back(label.line);
    }
    samples->add_values(values[i]);
  }
  values.Truncate(kept);
  labels.resize(kept);
}

absl::Status EdgeLabels::FinishSamples(int edge, bool skips_incomplete,
                                       SkippedRows& skipped) {
  std::vector<Label>& labels = labels_[edge];
  if (!options_->named.scenarios.empty() &&
      std::ranges::count(labels, kNoLabel, &Label::scenario) > 0) {
    SeparateOwnSamples(edge);
  }
  const auto any_has = [&](int Label::* part) {
    return std::ranges::count(labels, kNoLabel, part) < std::ssize(labels);
  };
  const bool by_period = any_has(&Label::period);
  const bool by_scenario = any_has(&Label::scenario);
  v1::Routing::Edge& out = *edges_->routing.mutable_edges(edge);
  auto& values = *out.mutable_duration()->mutable_samples()->mutable_values();
  int kept = 0;
  for (int i = 0; i < values.size(); ++i) {
    const Label& label = labels[i];
    const bool lacks_period = by_period && label.period == kNoLabel;
    if (lacks_period || (by_scenario && label.scenario == kNoLabel)) {
      skipped.Add(label.line);
      if (skips_incomplete) continue;
      return ErrorAtLine(
          label.line,
          fmt::format("{}: is missing, unlike in other rows of this edge; "
                      "--skip-incomplete leaves out such rows",
                      lacks_period ? options_->period : options_->scenario));
    }
    values[kept++] = values[i];
    if (by_period) out.add_sample_periods(label.period);
    if (by_scenario) out.add_sample_scenarios(label.scenario);
  }
  values.Truncate(kept);
  return absl::OkStatus();
}

absl::Status EdgeLabels::Finish(const TableReader& table, bool skips_incomplete,
                                Notes& notes) {
  v1::Routing& routing = edges_->routing;
  std::vector<int> periods;
  std::vector<int> scenarios;
  if (periods_.has_value()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        periods,
        periods_->Finish(table, routing, edges_->lines.periods, notes));
    for (UnusedColumns::Row& row : edges_->unused.rows) {
      if (row.period != kNoLabel) row.period = periods[row.period];
    }
  }
  if (scenarios_.has_value()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        scenarios, scenarios_->Finish(table, routing, edges_->lines.scenarios));
  }
  SkippedRows skipped;
  for (int edge = 0; edge < std::ssize(labels_); ++edge) {
    for (Label& label : labels_[edge]) {
      if (label.period != kNoLabel) label.period = periods[label.period];
      if (label.scenario != kNoLabel)
        label.scenario = scenarios[label.scenario];
    }
    v1::Routing::Edge& out = *routing.mutable_edges(edge);
    if (out.duration().has_samples()) {
      PUNCTUAL_RETURN_IF_ERROR(FinishSamples(edge, skips_incomplete, skipped));
      continue;
    }
    PUNCTUAL_RETURN_IF_ERROR(CheckScenarioIsInAllRowsOrNone(edge));
    for (int i = 0; const Label& label : labels_[edge]) {
      NameCase(label, *out.mutable_conditional_durations(i++));
      edges_->lines.conditional_durations[edge].push_back(label.line);
    }
    PoolScenariosByPeriod(out);
  }
  skipped.Note("a period or a scenario", notes);
  return absl::OkStatus();
}

}  // namespace punctual::cli
