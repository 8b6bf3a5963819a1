#include "server/problems/items/plan.h"

#include <algorithm>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/policy_runs.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

using knapsack::Policy;

class ItemPlanDecoder {
 public:
  ItemPlanDecoder(const Items& items, knapsack::Mode mode,
                  SolveContext& context)
      : items_(items),
        context_(context),
        meter_(WorkMeter::PastTimeLimit(context)),
        mode_(mode) {}

  absl::StatusOr<knapsack::Plan> DecodeSequence(
      const v1::Plan::Sequence& message) {
    knapsack::Sequence sequence;
    PUNCTUAL_RETURN_IF_ERROR(FindAll("order", message.order(), sequence));
    if (mode_ != knapsack::Mode::kRepeat || items_.has_arrivals) {
      PUNCTUAL_RETURN_IF_ERROR(CheckDistinct("order", sequence));
    }
    if (const auto late = std::ranges::is_sorted_until(sequence);
        mode_ == knapsack::Mode::kOnceInOrder && late != sequence.end()) {
      return InvalidField(Indexed("order", late - sequence.begin()),
                          Quote(items_.names[*late]) + " comes up before " +
                              Quote(items_.names[late[-1]]));
    }
    return sequence;
  }

  absl::StatusOr<knapsack::Plan> DecodePolicy(const v1::ItemPolicy& message) {
    for (int i = 0; i < message.rows_size(); ++i) {
      PUNCTUAL_RETURN_IF_ERROR(Within("rows", i, AddRow(message.rows(i))));
    }
    EndRow();
    return std::move(policy_);
  }

 private:
  absl::Status CheckDistinct(std::string_view field,
                             std::span<const int> items) const {
    std::set<int> seen;
    for (const int item : items) {
      if (seen.insert(item).second) continue;
      return InvalidField(Indexed(field, seen.size()),
                          Quote(items_.names[item]) + " is there twice");
    }
    return absl::OkStatus();
  }

  absl::Status FindAll(
      std::string_view field,
      const google::protobuf::RepeatedPtrField<std::string>& names,
      std::vector<int>& items) {
    for (int i = 0; i < names.size(); ++i) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          items.emplace_back(),
          Within(field, i, items_.names.Find("", names[i])));
      if (!meter_.Spend(kNanosPerInsertion)) return context_.error();
    }
    return meter_.Spend(kNanosPerMessageRead) ? absl::OkStatus()
                                              : context_.error();
  }

  absl::StatusOr<knapsack::Situation> DecodeSituation(
      const v1::Situation& message) {
    if (!message.offered().empty() && mode_ == knapsack::Mode::kRepeat) {
      return InvalidField("offered", "is not for items that repeat");
    }
    if (!message.done().empty() && mode_ != knapsack::Mode::kOnceAnyOrder) {
      return InvalidField("done", "is only for MODE_ONCE_ANY_ORDER");
    }
    knapsack::Situation situation;
    if (!message.offered().empty()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          situation.offered, items_.names.Find("offered", message.offered()));
    }
    if (!message.done().empty() && items_.names.size() > 64) {
      return InvalidField("done", "is only for problems with up to 64 items");
    }
    std::vector<int> used;
    PUNCTUAL_RETURN_IF_ERROR(FindAll("done", message.done(), used));
    for (const int item : used) situation.used |= uint64_t{1} << item;
    if (items_.has_size_left != message.has_size_left()) {
      return InvalidField("size_left",
                          items_.has_size_left
                              ? "is required for this problem"
                              : "is no part of a situation of this problem");
    }
    PUNCTUAL_RETURN_IF_ERROR(
        CheckNonNegative("size_left", message.size_left()));
    situation.size_left = message.size_left();
    return situation;
  }

  absl::Status AddRow(const v1::ItemPolicy::Row& row) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const knapsack::Situation situation,
        Within("situation", DecodeSituation(row.situation())));
    if (policy_.rows.empty() || policy_.rows.back().situation != situation) {
      EndRow();
      policy_.rows.push_back({situation});
    }
    for (int i = 0; i < row.runs_size(); ++i) {
      PUNCTUAL_RETURN_IF_ERROR(Within("runs", i, AddRun(row.runs(i))));
      covered_ = std::min(LastStepOfRun(row, i), kMaxSteps) + 1;
    }
    if (!row.has_extends_to_step()) return absl::OkStatus();
    if (row.runs().empty())
      return InvalidField("extends_to_step", "has no effect without runs");
    return CheckExtension(row.extends_to_step(),
                          row.runs().rbegin()->last_step());
  }

  absl::Status AddRun(const v1::ItemPolicy::Run& run) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckRun(run.first_step(), run.last_step(), covered_));
    std::vector<Policy::Run>& runs = policy_.rows.back().runs;
    if (run.first_step() > covered_) runs.push_back({covered_, knapsack::kGap});
    const auto begin = static_cast<int>(policy_.items.size());
    PUNCTUAL_RETURN_IF_ERROR(FindAll("items", run.items(), policy_.items));
    PUNCTUAL_RETURN_IF_ERROR(
        CheckDistinct("items", std::span(policy_.items).subspan(begin)));
    runs.push_back(
        {run.first_step(), begin, static_cast<int>(policy_.items.size())});
    return absl::OkStatus();
  }

  void EndRow() {
    if (!policy_.rows.empty()) {
      policy_.rows.back().runs.push_back({covered_, knapsack::kGap});
    }
    covered_ = 0;
  }

  const Items& items_;
  SolveContext& context_;
  WorkMeter meter_;
  const knapsack::Mode mode_;
  Policy policy_;
  Steps covered_ = 0;  // The first step that the row's runs leave uncovered.
};

}  // namespace

absl::StatusOr<knapsack::Plan> DecodeItemPlan(const v1::Plan& message,
                                              const Items& items,
                                              knapsack::Mode mode,
                                              MemoryCharge& charge,
                                              SolveContext& context) {
  // The factors bound the growth of a decoded byte and of a row.
  PUNCTUAL_RETURN_IF_ERROR(
      charge.Add(12 * message.ByteSizeLong() +
                 192 * size_t{1} * message.item_policy().rows_size()));
  ItemPlanDecoder decoder(items, mode, context);
  if (message.has_sequence()) {
    return Within("sequence", decoder.DecodeSequence(message.sequence()));
  }
  if (message.has_item_policy()) {
    return Within("item_policy", decoder.DecodePolicy(message.item_policy()));
  }
  return InvalidField("",
                      "must be a sequence or an item_policy for this problem");
}

}  // namespace punctual::server
