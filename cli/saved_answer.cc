#include "cli/saved_answer.h"

#include <fmt/core.h>

#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

constexpr int kFormatVersion = 1;

}  // namespace

v1::SavedAnswer EmptyAnswerTo(const v1::SolveRequest& request) {
  v1::SavedAnswer answer;
  answer.set_format_version(kFormatVersion);
  if (request.options().tables().policy() == v1::TableOptions::SCOPE_NONE) {
    return answer;
  }
  if (request.has_routing()) {
    answer.mutable_plan()->mutable_routing_policy();
  } else if (request.has_stochastic_knapsack() ||
             request.has_stochastic_cover() || request.has_target_knapsack()) {
    answer.mutable_plan()->mutable_item_policy();
  } else if (request.has_stochastic_scheduling()) {
    answer.mutable_plan()->mutable_scheduling_policy();
  }
  return answer;
}

void AddChunk(const v1::Chunk& chunk, v1::SavedAnswer& answer) {
  switch (chunk.table_case()) {
    case v1::Chunk::kValues:
      return answer.mutable_values()->MergeFrom(chunk.values());
    case v1::Chunk::kRoutingPolicy:
      return answer.mutable_plan()->mutable_routing_policy()->MergeFrom(
          chunk.routing_policy());
    case v1::Chunk::kItemPolicy:
      return answer.mutable_plan()->mutable_item_policy()->MergeFrom(
          chunk.item_policy());
    case v1::Chunk::kSchedulingPolicy:
      return answer.mutable_plan()->mutable_scheduling_policy()->MergeFrom(
          chunk.scheduling_policy());
    case v1::Chunk::kSets:
      return answer.mutable_sets()->MergeFrom(chunk.sets());
    case v1::Chunk::kFront:
      return answer.mutable_front()->MergeFrom(chunk.front());
    case v1::Chunk::TABLE_NOT_SET:
      return;
  }
}

void CompletePlan(v1::SavedAnswer& answer) {
  const v1::Summary& summary = answer.summary();
  const auto follow = [&](const auto& part) {
    *answer.mutable_plan()->mutable_sequence()->mutable_order() = part.order();
  };
  if (summary.stochastic_scheduling().has_policy()) {
    answer.mutable_plan()->mutable_scheduling_policy()->MergeFrom(
        summary.stochastic_scheduling().policy());
  }
  if (answer.has_plan()) answer.mutable_plan()->set_step(summary.grid().step());
  if (!summary.has_value()) return;
  if (summary.has_sequencing()) follow(summary.sequencing());
  if (summary.has_linear_arrangement()) follow(summary.linear_arrangement());
  if (summary.has_tour()) follow(summary.tour());
  if (summary.has_job_selection()) follow(summary.job_selection());
  if (summary.has_uncertain_deadline()) follow(summary.uncertain_deadline());
  if (summary.has_knapsack())
    *answer.mutable_plan()->mutable_selection() = summary.knapsack();
  if (summary.has_parallel_machines())
    *answer.mutable_plan()->mutable_assignment() = summary.parallel_machines();
  if (summary.has_line_balancing())
    *answer.mutable_plan()->mutable_line() = summary.line_balancing();
  if (summary.has_bin_packing())
    *answer.mutable_plan()->mutable_packing() = summary.bin_packing();
}

absl::Status WriteAnswer(const std::string& path,
                         const v1::SavedAnswer& answer) {
  if (answer.ByteSizeLong() <= kMaxFileBytes) {
    const std::string bytes = Serialise(answer, FormatOfPath(path));
    if (bytes.size() <= kMaxFileBytes) return WriteFile(path, bytes);
  }
  return absl::ResourceExhaustedError(
      fmt::format("{}: the answer has more than {}; ask for fewer tables, or "
                  "save it as .binpb",
                  path, FormatBytes(kMaxFileBytes)));
}

absl::StatusOr<v1::SavedAnswer> ReadAnswer(const std::string& path) {
  v1::SavedAnswer answer;
  PUNCTUAL_RETURN_IF_ERROR(LoadMessage(path, answer));
  if (answer.format_version() > kFormatVersion) {
    return InFile(path,
                  InvalidField("format_version",
                               fmt::format("is {}, which needs a later release",
                                           answer.format_version())));
  }
  if (answer.format_version() < 1 || !answer.has_request() ||
      !answer.has_summary()) {
    return InFile(
        path, absl::InvalidArgumentError("is not a whole answer from --save"));
  }
  return answer;
}

}  // namespace punctual::cli
