#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"

namespace punctual::cli {
namespace {

std::string Joined(
    const google::protobuf::RepeatedPtrField<std::string>& list) {
  return fmt::format("{}", fmt::join(list, "; "));
}

// Writes the columns that say which state a row is about.
class StateColumns {
 public:
  explicit StateColumns(const v1::SavedAnswer& answer)
      : request_(answer.request()), step_(answer.summary().grid().step()) {
    const auto note = [&](const auto& row) {
      has_offered_ |= !row.situation().offered().empty();
      has_done_ |= !row.situation().done().empty();
    };
    std::ranges::for_each(answer.values().rows(), note);
    std::ranges::for_each(answer.plan().item_policy().rows(), note);
  }

  CsvWriter Header(std::initializer_list<std::string_view> others) const {
    CsvWriter csv;
    if (request_.has_routing()) csv.Text("node");
    if (request_.has_stochastic_scheduling()) csv.Text("done").Text("running");
    if (has_offered_) csv.Text("offered");
    if (has_done_) csv.Text("done");
    if (request_.has_target_knapsack()) csv.Text("size_left");
    for (const std::string_view heading : others) csv.Text(heading);
    csv.EndRow();
    return csv;
  }

  void Add(const v1::Situation& situation, CsvWriter& csv) const {
    if (has_offered_) csv.Text(situation.offered());
    if (has_done_) csv.Text(Joined(situation.done()));
    if (request_.has_target_knapsack()) csv.Number(situation.size_left());
  }

  void Add(const v1::Stage& stage, CsvWriter& csv) const {
    std::vector<std::string> running;
    for (const v1::Stage::Running& job : stage.running()) {
      running.push_back(
          fmt::format("{}={:.12g}", job.job(), Time(job.steps())));
    }
    csv.Text(Joined(stage.done()))
        .Text(fmt::format("{}", fmt::join(running, "; ")));
  }

  void Add(const v1::ValueTable::Row& row, CsvWriter& csv) const {
    if (request_.has_routing()) csv.Text(row.node());
    if (request_.has_stochastic_scheduling()) Add(row.stage(), csv);
    Add(row.situation(), csv);
  }

  template <typename Run>
  CsvWriter& AddSpan(const Run& run, CsvWriter& csv) const {
    return csv.Rounded(Time(run.first_step())).Rounded(Time(run.last_step()));
  }

  double Time(int steps) const { return steps * step_; }

 private:
  const v1::SolveRequest& request_;
  const double step_;
  bool has_offered_ = false;
  bool has_done_ = false;
};

CsvWriter SetsCsv(const v1::SavedAnswer& answer, bool wants_values) {
  const bool is_tour = answer.request().has_tour();
  CsvWriter csv;
  csv.Text("done");
  if (is_tour) csv.Text("at");
  csv.Text(wants_values ? "value" : "next").EndRow();
  for (const v1::SetTable::Row& row : answer.sets().rows()) {
    if (wants_values ? !row.has_value() : row.next().empty()) continue;
    csv.Text(Joined(row.done()));
    if (is_tour) csv.Text(row.at());
    (wants_values ? csv.Number(row.value()) : csv.Text(row.next())).EndRow();
  }
  return csv;
}

CsvWriter RoutingPolicyCsv(const v1::RoutingPolicy& policy,
                           const StateColumns& states) {
  CsvWriter csv =
      states.Header({"least_left", "most_left", "next_node", "edge_id"});
  const std::string* last = nullptr;
  for (const v1::RoutingPolicy::Row& row : policy.rows()) {
    const bool is_first_part = last == nullptr || *last != row.node();
    last = &row.node();
    if (is_first_part && row.has_late_edge()) {
      csv.Text(row.node()).Text("").Text("");
      csv.Text(row.late_next_node()).Text(row.late_edge_id()).EndRow();
    }
    for (const v1::RoutingPolicy::Run& run : row.runs()) {
      states.AddSpan(run, csv.Text(row.node()));
      csv.Text(run.next_node()).Text(run.edge_id()).EndRow();
    }
  }
  return csv;
}

CsvWriter ItemPolicyCsv(const v1::ItemPolicy& policy,
                        const StateColumns& states) {
  CsvWriter csv = states.Header({"least_left", "most_left", "take"});
  for (const v1::ItemPolicy::Row& row : policy.rows()) {
    for (const v1::ItemPolicy::Run& run : row.runs()) {
      states.Add(row.situation(), csv);
      states.AddSpan(run, csv).Text(Joined(run.items())).EndRow();
    }
  }
  return csv;
}

CsvWriter SchedulingPolicyCsv(const v1::SchedulingPolicy& policy,
                              const StateColumns& states) {
  CsvWriter csv = states.Header({"first_time", "last_time", "start"});
  for (const v1::SchedulingPolicy::Row& row : policy.rows()) {
    for (const v1::SchedulingPolicy::Run& run : row.runs()) {
      states.Add(row.stage(), csv);
      states.AddSpan(run, csv).Text(run.start()).EndRow();
    }
  }
  return csv;
}

}  // namespace

std::string ValuesCsv(const v1::SavedAnswer& answer) {
  if (answer.has_sets()) return SetsCsv(answer, /*wants_values=*/true).Take();
  if (answer.has_front()) {
    CsvWriter csv = {"capacity", "value"};
    for (int i = 0; i < answer.front().values_size(); ++i) {
      csv.Number(answer.front().capacities(i));
      csv.Number(answer.front().values(i)).EndRow();
    }
    return std::move(csv).Take();
  }
  const StateColumns states(answer);
  CsvWriter csv = states.Header(
      {answer.request().has_stochastic_scheduling() ? "time" : "left",
       "value"});
  for (const v1::ValueTable::Row& row : answer.values().rows()) {
    for (int step = row.first_step(); const double value : row.values()) {
      states.Add(row, csv);
      csv.Rounded(states.Time(step++)).Number(value).EndRow();
    }
  }
  return std::move(csv).Take();
}

std::string PolicyCsv(const v1::SavedAnswer& answer) {
  if (answer.has_sets()) return SetsCsv(answer, /*wants_values=*/false).Take();
  const StateColumns states(answer);
  const v1::Plan& plan = answer.plan();
  if (plan.has_routing_policy()) {
    return RoutingPolicyCsv(plan.routing_policy(), states).Take();
  }
  return (plan.has_item_policy()
              ? ItemPolicyCsv(plan.item_policy(), states)
              : SchedulingPolicyCsv(plan.scheduling_policy(), states))
      .Take();
}

}  // namespace punctual::cli
