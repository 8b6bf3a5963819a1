#include "cli/output/summary_text.h"

#include <fmt/format.h>

#include <vector>

#include "core/base/errors.h"

namespace punctual::cli {
namespace {

// Labels with their values beside them.
class Lines {
 public:
  void Add(std::string_view label, std::string_view value) {
    text_ += fmt::format("{:<18}{}\n", label, Printable(value));
  }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

// Never shows a doubtful thing as 0% or 100%.
std::string Chance(double chance) {
  std::string percent = fmt::format("{:.1f}%", 100 * chance);
  if (chance > 0 && percent == "0.0%") percent = "under 0.1%";
  if (chance < 1 && percent == "100.0%") percent = "over 99.9%";
  return fmt::format("{:.10f} ({})", chance, percent);
}

std::string Quality(const v1::Summary& summary) {
  if (summary.termination() != v1::TERMINATION_OPTIMAL) {
    return summary.has_bound() ? "cut short; nothing does better than " +
                                     FormatNumber(summary.bound())
                               : "cut short";
  }
  const char* rounding = "to the nearest step";
  if (summary.grid().rounding() == v1::Grid::ROUNDING_UP) rounding = "up";
  if (summary.grid().rounding() == v1::Grid::ROUNDING_DOWN) rounding = "down";
  return fmt::format("optimal for steps of {}, with durations rounded {}",
                     FormatNumber(summary.grid().step()), rounding);
}

void DescribeTrip(const v1::Routing& problem, const v1::Summary& summary,
                  Lines& lines) {
  const v1::RoutingSummary& answer = summary.routing();
  lines.Add(
      "Trip",
      fmt::format("{} to {} within {}",
                  problem.all_origins() ? "every node" : problem.origin(),
                  problem.destination(), FormatNumber(problem.deadline())));
  lines.Add("Network", fmt::format("{} nodes, {} edges", answer.node_count(),
                                   answer.edge_count()));
  if (summary.has_value()) lines.Add("Chance on time", Chance(summary.value()));
  if (answer.has_first_edge()) {
    const auto& edge = answer.first_edge();
    lines.Add("First edge",
              fmt::format("{} -> {}{}", edge.source(), edge.target(),
                          edge.id().empty() ? "" : " (" + edge.id() + ")"));
  }
  std::vector<std::string> times;
  for (const auto& needed : answer.times_needed()) {
    times.push_back(fmt::format("{} for {:g}%", FormatNumber(needed.time()),
                                100 * needed.probability()));
  }
  if (!times.empty()) {
    lines.Add("Time needed", fmt::format("{}", fmt::join(times, ", ")));
  }
}

void DescribeEstimate(const v1::Estimate& estimate, Lines& lines) {
  lines.Add("Request", "valid; not solved");
  lines.Add("Memory", fmt::format("{} to {}; the limit is {}",
                                  FormatBytes(estimate.memory_bytes()),
                                  FormatBytes(estimate.max_memory_bytes()),
                                  FormatBytes(estimate.memory_limit_bytes())));
  lines.Add("Work",
            fmt::format("{} pairs of a state and an action", estimate.work()));
}

}  // namespace

std::string Describe(const v1::SolveRequest& request,
                     const v1::Summary& summary) {
  Lines lines;
  if (request.has_routing()) DescribeTrip(request.routing(), summary, lines);
  if (summary.has_estimate()) {
    DescribeEstimate(summary.estimate(), lines);
  } else {
    lines.Add("Quality", Quality(summary));
  }
  for (const v1::Warning& warning : summary.warnings()) {
    lines.Add("Warning", warning.message());
  }
  return lines.text();
}

}  // namespace punctual::cli
