// Decodes the durations of an edge: its own, those that its labelled samples
// give for periods and scenarios, and its conditional ones.

#pragma once

#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"
#include "punctual/v1/routing.pb.h"
#include "server/engine/names.h"
#include "server/engine/task.h"
#include "server/problems/routing/periods.h"

namespace punctual::server {

class EdgeDurationDecoder {
 public:
  // The arguments must outlive the decoder. `charge` pays for the durations.
  EdgeDurationDecoder(const Task& task, const DayPeriods& periods,
                      const Names& scenarios, MemoryCharge& charge,
                      SolveContext& context);

  // Sets the edge's `duration` and `conditional_durations`. A period that has
  // all of the edge's samples gets no entry, since `duration` serves for it.
  // The paths of errors are relative to `message`.
  absl::Status Decode(const v1::Routing::Edge& message, routing::Edge& edge);

  // Whether any edge so far has named a period, or a scenario.
  bool has_seen_period() const { return has_seen_period_; }
  bool has_seen_scenario() const { return has_seen_scenario_; }

 private:
  // A counting sort whose time does not depend on the labels that are unused.
  class LabelGroups {
   public:
    using Visit =
        absl::FunctionRef<absl::Status(int label, std::span<const int> group)>;

    explicit LabelGroups(size_t label_count) : ends_(label_count) {}

    // Visits the samples of each label in turn, from the lowest label on.
    absl::Status ForEach(std::span<const int> samples,
                         absl::FunctionRef<int(int sample)> label_of,
                         Visit visit);

   private:
    std::vector<int> ends_;  // By label. All are 0 between calls.
    std::vector<int> labels_;
    std::vector<int> sorted_;
  };

  // An entry of Edge.conditional_durations, in the order that the core wants.
  struct Case {
    int scenario = routing::kAny;
    int period = routing::kAny;
    int index = 0;

    auto operator<=>(const Case&) const = default;
  };

  absl::Status CheckLabels(const v1::Routing::Edge& message);
  absl::Status SplitSamples(const v1::Routing::Edge& message,
                            routing::Edge& edge);
  absl::Status AddSamples(const v1::Distribution& all, int scenario, int period,
                          std::span<const int> samples, routing::Edge& edge);

  absl::StatusOr<Case> DecodeCase(
      const v1::Routing::ConditionalDuration& message, int index);
  absl::Status AddConditionals(const v1::Routing::Edge& message,
                               routing::Edge& edge);
  absl::Status AddConditional(const v1::Routing::ConditionalDuration& message,
                              const Case& key, routing::Edge& edge);

  // Sets the edge's duration to the mixture of its conditional ones.
  absl::Status Pool(routing::Edge& edge);

  const Task& task_;
  const DayPeriods& periods_;
  const Names& scenarios_;
  MemoryCharge& charge_;
  SolveContext& context_;
  WorkMeter meter_;
  MemoryCharge scratch_charge_;  // For `samples_` and the groups.
  std::vector<int> samples_;     // Counts from 0.
  LabelGroups by_period_;
  LabelGroups by_scenario_;
  bool has_seen_period_ = false;
  bool has_seen_scenario_ = false;
};

}  // namespace punctual::server
