#include "cli/output/sets_text.h"

#include <fmt/format.h>

#include <set>
#include <string_view>

#include "absl/strings/ascii.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

std::string LabelOf(v1::Sequencing::Objective objective) {
  switch (objective) {
    case v1::Sequencing::OBJECTIVE_WEIGHTED_COMPLETION:
      return "Completion cost";
    case v1::Sequencing::OBJECTIVE_WEIGHTED_TARDINESS:
      return "Tardiness cost";
    case v1::Sequencing::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return "Late weight";
    case v1::Sequencing::OBJECTIVE_MAX_LATENESS:
      return "Greatest lateness";
    case v1::Sequencing::OBJECTIVE_MAX_COST:
      return "Greatest cost";
    case v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST:
      return "Peak total cost";
    default:
      return "Total cost";
  }
}

template <typename Problem>
std::string ShowGraph(const Problem& problem) {
  std::set<std::string_view> nodes(problem.nodes().begin(),
                                   problem.nodes().end());
  for (const auto& edge : problem.edges())
    nodes.insert({edge.source(), edge.target()});
  return Counted(nodes.size(), "node") + ", " +
         Counted(problem.edges_size(), "edge");
}

}  // namespace

std::string AndPrecedences(int count) {
  return count == 0 ? "" : ", " + Counted(count, "precedence");
}

void DescribeState(const v1::WorkState& state, Lines& lines) {
  lines.Add("From", fmt::format("time {}, with {} done and {} running",
                                FormatNumber(state.time()), state.done_size(),
                                state.running_size()));
}

Objective DescribeProblem(const v1::Sequencing& problem, Lines& lines) {
  lines.Add("Sequencing", Counted(problem.jobs_size(), "job") +
                              AndPrecedences(problem.precedences_size()));
  if (problem.has_state()) DescribeState(problem.state(), lines);
  return Minimise(LabelOf(problem.objective()));
}

Objective DescribeProblem(const v1::LineBalancing& problem, Lines& lines) {
  lines.Add("Line", fmt::format("cycle time {}; {}{}",
                                FormatNumber(problem.cycle_time()),
                                Counted(problem.tasks_size(), "task"),
                                AndPrecedences(problem.precedences_size())));
  return Minimise("Stations");
}

Objective DescribeProblem(const v1::BinPacking& problem, Lines& lines) {
  size_t copies = 0;
  for (const auto& item : problem.items())
    copies += item.has_count() ? item.count() : 1;
  lines.Add("Packing",
            fmt::format("capacity {}; {}", FormatNumber(problem.capacity()),
                        Counted(copies, "piece")));
  return Minimise("Bins");
}

Objective DescribeProblem(const v1::LinearArrangement& problem, Lines& lines) {
  lines.Add("Arrangement",
            ShowGraph(problem) + AndPrecedences(problem.precedences_size()));
  return Minimise("Total distance");
}

Objective DescribeProblem(const v1::Tour& problem, Lines& lines) {
  lines.Add("Tour", (problem.matrix().empty()
                         ? ShowGraph(problem)
                         : Counted(problem.matrix_size(), "node")) +
                        AndPrecedences(problem.precedences_size()));
  return Minimise("Length");
}

void DescribePlan(const v1::Sequencing& problem,
                  const v1::SequencingSummary& answer, Lines& lines) {
  lines.Add("Order", ShowAll(answer.order()));
  for (int index = 0; index < answer.variants_size(); ++index) {
    const v1::SequencingSummary::Variant& variant = answer.variants(index);
    lines.Add(
        fmt::format("Variant {}", index + 1),
        fmt::format("{}{} by {}", ShowVariant(problem, index, variant.value()),
                    variant.termination() == v1::TERMINATION_OPTIMAL
                        ? ""
                        : " (nothing does better than " +
                              ShowAmount(variant.bound()) + ")",
                    ShowAll(variant.order())));
  }
}

void DescribePlan(const v1::Line& line, Lines& lines) {
  for (int number = 1; const v1::Line::Station& station : line.stations()) {
    lines.Add(fmt::format("Station {}", number++),
              fmt::format("{} (load {})", ShowAll(station.tasks()),
                          ShowAmount(station.load())));
  }
}

void DescribePlan(const v1::Packing& packing, Lines& lines) {
  for (const v1::Packing::Bin& bin : packing.bins()) {
    google::protobuf::RepeatedPtrField<std::string> parts;
    for (const v1::Packing::Part& part : bin.parts()) {
      *parts.Add() = part.count() == 1
                         ? part.item()
                         : fmt::format("{} x {}", part.count(), part.item());
    }
    lines.Add(
        Counted(bin.count(), "bin") + " of",
        fmt::format("{} (load {})", ShowAll(parts), ShowAmount(bin.load())));
  }
}

void DescribePlan(const v1::ArrangementSummary& answer, Lines& lines) {
  lines.Add("Order", ShowAll(answer.order()));
}

void DescribePlan(const v1::Tour& problem, const v1::TourSummary& answer,
                  Lines& lines) {
  auto stops = answer.order();
  if (stops.size() > 1 && *stops.rbegin() != problem.end())
    *stops.Add() = stops[0];
  lines.Add("Order", ShowAll(stops, " -> "));
}

std::string ShowVariant(const v1::Sequencing& problem, int index,
                        double value) {
  const bool has_own = index < problem.variants_size() &&
                       problem.variants(index).objective() != 0;
  return absl::AsciiStrToLower(LabelOf(has_own
                                           ? problem.variants(index).objective()
                                           : problem.objective())) +
         " " + ShowAmount(value);
}

}  // namespace punctual::cli
