#include <utility>

#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"

namespace punctual::cli {
namespace {

using NameList = google::protobuf::RepeatedPtrField<std::string>;

std::string OrderCsv(const NameList& order) {
  CsvWriter csv = {"position", "name"};
  for (int position = 0; const std::string& name : order) {
    csv.Number(++position).Text(name).EndRow();
  }
  return std::move(csv).Take();
}

template <typename Schedule>
void AddJobs(const Schedule& schedule, int machine, CsvWriter& csv) {
  for (int i = 0; i < schedule.order_size(); ++i) {
    csv.Number(machine).Number(i + 1).Text(schedule.order(i));
    csv.Number(schedule.completion_times(i)).EndRow();
  }
}

template <typename Schedule>
std::string ScheduleCsv(const Schedule& schedule) {
  if (schedule.completion_times().empty()) return OrderCsv(schedule.order());
  CsvWriter csv = {"machine", "position", "name", "end"};
  AddJobs(schedule, 1, csv);
  return std::move(csv).Take();
}

std::string MachinesCsv(const v1::Assignment& assignment) {
  CsvWriter csv = {"machine", "position", "name", "end"};
  for (int number = 0; const v1::Schedule& machine : assignment.machines()) {
    AddJobs(machine, ++number, csv);
  }
  return std::move(csv).Take();
}

std::string LineCsv(const v1::Line& line) {
  CsvWriter csv = {"station", "load", "name"};
  for (int number = 0; const v1::Line::Station& station : line.stations()) {
    ++number;
    for (const std::string& task : station.tasks()) {
      csv.Number(number).Number(station.load()).Text(task).EndRow();
    }
  }
  return std::move(csv).Take();
}

std::string PackingCsv(const v1::Packing& packing) {
  CsvWriter csv = {"pattern", "bins", "load", "name", "count"};
  for (int number = 0; const v1::Packing::Bin& bin : packing.bins()) {
    ++number;
    for (const v1::Packing::Part& part : bin.parts()) {
      csv.Number(number).Number(bin.count()).Number(bin.load());
      csv.Text(part.item()).Number(part.count()).EndRow();
    }
  }
  return std::move(csv).Take();
}

std::string SelectionCsv(const v1::Selection& selection) {
  CsvWriter csv = {"name", "count"};
  for (int i = 0; i < selection.items_size(); ++i) {
    csv.Text(selection.items(i))
        .Number(static_cast<double>(selection.counts(i)))
        .EndRow();
  }
  return std::move(csv).Take();
}

}  // namespace

std::string PlanCsv(const v1::SavedAnswer& answer) {
  const v1::Summary& summary = answer.summary();
  switch (summary.answer_case()) {
    case v1::Summary::kRouting:
      return OrderCsv(summary.routing().best_fixed_path().nodes());
    case v1::Summary::kStochasticKnapsack:
      return OrderCsv(summary.stochastic_knapsack().order());
    case v1::Summary::kStochasticScheduling:
      return OrderCsv(
          summary.stochastic_scheduling().policy().priorities().jobs());
    case v1::Summary::kLinearArrangement:
      return OrderCsv(summary.linear_arrangement().order());
    case v1::Summary::kTour:
      return OrderCsv(summary.tour().order());
    case v1::Summary::kSequencing:
      return ScheduleCsv(summary.sequencing());
    case v1::Summary::kJobSelection:
      return ScheduleCsv(summary.job_selection());
    case v1::Summary::kUncertainDeadline:
      return ScheduleCsv(summary.uncertain_deadline());
    case v1::Summary::kParallelMachines:
      return MachinesCsv(summary.parallel_machines());
    case v1::Summary::kLineBalancing:
      return LineCsv(summary.line_balancing());
    case v1::Summary::kBinPacking:
      return PackingCsv(summary.bin_packing());
    case v1::Summary::kKnapsack:
      return SelectionCsv(summary.knapsack());
    case v1::Summary::kStochasticCover:
    case v1::Summary::kTargetKnapsack:
    case v1::Summary::ANSWER_NOT_SET:
      break;
  }
  return "";
}

}  // namespace punctual::cli
