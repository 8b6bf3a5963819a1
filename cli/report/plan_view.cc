#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cli/output/lines.h"
#include "cli/report/lanes.h"
#include "cli/report/problem_views.h"
#include "cli/report/table_view.h"

namespace punctual::cli::page {
namespace {

// Finds the elements of a request's list by the names in its answer.
template <typename Element>
class ByName {
 public:
  explicit ByName(const google::protobuf::RepeatedPtrField<Element>& elements) {
    for (const Element& element : elements) found_[element.name()] = &element;
  }

  const Element& operator[](const std::string& name) const {
    const auto found = found_.find(name);
    return found == found_.end() ? Element::default_instance() : *found->second;
  }

 private:
  absl::flat_hash_map<std::string, const Element*> found_;
};

std::string Copies(int64_t count, const std::string& name) {
  return count == 1 ? name : fmt::format("{} × {}", count, name);
}

// A machine that is never idle from `start` on.
Lane Timeline(const auto& schedule, double start = 0) {
  Lane lane;
  const int count =
      std::min(schedule.order_size(), schedule.completion_times_size());
  for (int index = 0; index < count; ++index) {
    const double end = schedule.completion_times(index);
    lane.blocks.push_back({schedule.order(index), start, end});
    start = end;
  }
  return lane;
}

void SetDue(double due, Lane& lane) {
  Block& block = lane.blocks[0];
  lane.mark = due;
  block.detail = "due at " + ShowAmount(due);
  if (block.end > due) block.tone = Tone::kLate;
}

Lanes SequenceChart(const v1::Sequencing& problem,
                    const v1::SequencingSummary& plan) {
  const ByName jobs(problem.jobs());
  if (problem.objective() == v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST) {
    Lane totals;
    for (const std::string& name : plan.order()) {
      Append(name, jobs[name].cost(), totals);
    }
    return Cascade({"Order", "Running total of the cost"}, totals);
  }
  Lanes chart =
      Cascade({"Schedule", "Time"}, Timeline(plan, problem.state().time()));
  for (Lane& lane : chart.lanes) {
    if (!jobs[lane.label].has_due()) continue;
    SetDue(jobs[lane.label].due(), lane);
    chart.caption = "A triangle marks a due date. Late jobs are red.";
  }
  return chart;
}

Lanes JobSelectionChart(const v1::JobSelection& problem,
                        const v1::Schedule& plan) {
  const ByName jobs(problem.jobs());
  Lanes chart = Cascade({"Schedule", "Time", "A triangle marks a deadline."},
                        Timeline(plan));
  for (Lane& lane : chart.lanes) SetDue(jobs[lane.label].deadline(), lane);
  return chart;
}

Lanes DeadlineChart(const v1::DeadlineSummary& plan) {
  Lanes chart = Cascade({"Schedule", "Time",
                         "Beside each job is the share of its value that it "
                         "can expect to earn."},
                        Timeline(plan));
  for (int index = 0;
       index < plan.discounts_size() && index < std::ssize(chart.lanes);
       ++index) {
    Lane& lane = chart.lanes[index];
    lane.blocks[0].detail = fmt::format("{:.1f}%", 100 * plan.discounts(index));
    lane.label += ": " + lane.blocks[0].detail;
  }
  return chart;
}

Lanes MachineChart(const v1::Assignment& plan) {
  Lanes chart = {"Schedule", "Time"};
  for (const v1::Schedule& machine : plan.machines()) {
    chart.lanes.push_back(Timeline(machine));
    chart.lanes.back().label = fmt::format("Machine {}", chart.lanes.size());
  }
  return chart;
}

Lanes StationChart(const v1::LineBalancing& problem, const v1::Line& plan) {
  const ByName tasks(problem.tasks());
  Lanes chart = {"Station loads", "Work", "The dashed line is the cycle time."};
  chart.limit = problem.cycle_time();
  for (const v1::Line::Station& station : plan.stations()) {
    Lane lane = {fmt::format("Station {}", chart.lanes.size() + 1)};
    for (const std::string& name : station.tasks()) {
      Append(name, tasks[name].duration(), lane);
    }
    chart.lanes.push_back(std::move(lane));
  }
  return chart;
}

Lanes BinChart(const v1::BinPacking& problem, const v1::Packing& plan) {
  const ByName items(problem.items());
  Lanes chart = {"Bin loads", "Size", "The dashed line is the capacity."};
  chart.limit = problem.capacity();
  for (const v1::Packing::Bin& bin : plan.bins()) {
    Lane lane = {Counted(std::max(1, bin.count()), "bin")};
    for (const v1::Packing::Part& part : bin.parts()) {
      constexpr int kMaxApart = 20;
      const int count = std::max(1, part.count());
      const int together = count > kMaxApart ? count : 1;
      for (int done = 0; done < count; done += together) {
        Append(Copies(together, part.item()),
               together * items[part.item()].size(), lane);
      }
    }
    chart.lanes.push_back(std::move(lane));
  }
  return chart;
}

Lanes KnapsackChart(const v1::Knapsack& problem, const v1::Selection& plan) {
  const ByName items(problem.items());
  Lane lane;
  for (int index = 0; index < plan.items_size(); ++index) {
    const v1::Knapsack::Item& item = items[plan.items(index)];
    const int64_t count = index < plan.counts_size() ? plan.counts(index) : 1;
    const auto copies = static_cast<double>(count);
    Append(Copies(count, item.name()), copies * item.weight(), lane);
    lane.blocks.back().detail = "worth " + ShowAmount(copies * item.value());
  }
  Lanes chart = {"What to take", "Weight", "The dashed line is the capacity."};
  chart.limit = problem.capacity();
  return Cascade(std::move(chart), lane);
}

Curve FrontCurve(const v1::Front& front) {
  Series series = {"Best choice"};
  for (const int index : SpacedIndexes(front.values_size() - 1)) {
    series.points.push_back({front.capacities(index), front.values(index)});
  }
  return {"Capacity", "Value", false, /*is_staircase=*/true, {series}};
}

Arcs ArrangementArcs(const v1::LinearArrangement& problem,
                     const v1::ArrangementSummary& plan) {
  Arcs row = {{plan.order().begin(), plan.order().end()}};
  absl::flat_hash_map<std::string, double> positions;
  for (int at = 0; at < plan.order_size(); ++at) positions[plan.order(at)] = at;
  for (const auto& edge : problem.edges()) {
    row.arcs.push_back({positions[edge.source()], positions[edge.target()],
                        edge.has_weight() ? edge.weight() : 1});
  }
  return row;
}

}  // namespace

void DrawPlan(const v1::SavedAnswer& answer, const Positions& positions,
              View& view) {
  const v1::SolveRequest& request = answer.request();
  const v1::Summary& summary = answer.summary();
  if (!summary.has_value()) return;
  if (request.has_sequencing()) {
    view.lanes =
        Collapsed(SequenceChart(request.sequencing(), summary.sequencing()));
  } else if (request.has_job_selection()) {
    view.lanes = Collapsed(
        JobSelectionChart(request.job_selection(), summary.job_selection()));
  } else if (request.has_uncertain_deadline()) {
    view.lanes = Collapsed(DeadlineChart(summary.uncertain_deadline()));
  } else if (request.has_parallel_machines()) {
    view.lanes = MachineChart(summary.parallel_machines());
  } else if (request.has_line_balancing()) {
    view.lanes =
        StationChart(request.line_balancing(), summary.line_balancing());
  } else if (request.has_bin_packing()) {
    view.lanes = BinChart(request.bin_packing(), summary.bin_packing());
  } else if (request.has_knapsack()) {
    view.lanes =
        Collapsed(KnapsackChart(request.knapsack(), summary.knapsack()));
    if (answer.front().values_size() > 0)
      view.curve = FrontCurve(answer.front());
  } else if (request.has_linear_arrangement()) {
    view.arcs = ArrangementArcs(request.linear_arrangement(),
                                summary.linear_arrangement());
  } else if (request.has_tour()) {
    DrawTour(answer, positions, view);
  }
}

}  // namespace punctual::cli::page
