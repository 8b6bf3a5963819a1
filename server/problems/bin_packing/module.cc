#include "server/problems/bin_packing/module.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/packing/bins.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/problems/feasible_sets/request.h"
#include "server/problems/feasible_sets/solve.h"

namespace punctual::server {
namespace {

using BinPackingRequest = FeasibleSetRequest<packing::BinProblem>;

absl::Status ReadBinPacking(const v1::BinPacking& message,
                            ElementReader& reader, BinPackingRequest& out) {
  PUNCTUAL_RETURN_IF_ERROR(Require("capacity", message.has_capacity()));
  out.problem.capacity = message.capacity();
  int64_t total_copies = 0;
  PUNCTUAL_RETURN_IF_ERROR(reader.ReadElements(
      "items", message.items(), sets::kMaxElements, [&](const auto& item) {
        const int count = item.has_count() ? item.count() : 1;
        out.problem.items.push_back({item.size(), count});
        total_copies += out.copies.emplace_back(std::max(count, 0));
        return Require("size", item.has_size());
      }));
  // With more copies than an order may have, no answer lists them one by one.
  if (total_copies > sets::kMaxElements) out.copies.clear();
  return absl::OkStatus();
}

absl::StatusOr<std::shared_ptr<const BinPackingRequest>> DecodeBinPacking(
    const Task& task, SolveContext& context) {
  return DecodeFeasibleSetRequest<BinPackingRequest>(
      task, task.request.bin_packing(), "item", context, ReadBinPacking);
}

void EncodeBinPacking(const packing::BinSolution& solution, const Names& items,
                      v1::Summary& summary) {
  v1::Packing& packing = *summary.mutable_bin_packing();
  for (const packing::Bin& bin : solution.bins) {
    v1::Packing::Bin& out = *packing.add_bins();
    out.set_count(bin.count);
    out.set_load(bin.load);
    for (const auto& [item, count] : bin.parts) {
      v1::Packing::Part& part = *out.add_parts();
      part.set_item(items[item]);
      part.set_count(count);
    }
  }
}

absl::StatusOr<Answer> SolveBinPacking(const Task& task,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeBinPacking(task, context));
  PUNCTUAL_ASSIGN_OR_RETURN(
      Answer answer,
      SolveFeasibleSetRequest(task, request, context, EncodeBinPacking));
  // The number of distinct bins is known only after the solve.
  if (answer.summary.bin_packing().ByteSizeLong() > kMaxSummaryBytes) {
    return InvalidField(
        "bin_packing",
        "its answer does not fit one message; use shorter names");
  }
  return answer;
}

absl::Status DecodeBin(const v1::Packing::Bin& message, const Names& items,
                       packing::Bin& bin) {
  if (message.has_count()) bin.count = message.count();
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("count", bin.count));
  for (int i = 0; i < message.parts_size(); ++i) {
    const v1::Packing::Part& part = message.parts(i);
    PUNCTUAL_ASSIGN_OR_RETURN(
        const int item, Within("parts", i, items.Find("item", part.item())));
    bin.parts.push_back({item, part.has_count() ? part.count() : 1});
    PUNCTUAL_RETURN_IF_ERROR(
        Within("parts", i, CheckPositive("count", bin.parts.back().count)));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<packing::Bin>> DecodePacking(
    const v1::Packing& packing, const Names& items) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("bins", packing.bins_size(), packing::kMaxCopies));
  std::vector<packing::Bin> bins(packing.bins_size());
  for (int i = 0; i < packing.bins_size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("bins", i, DecodeBin(packing.bins(i), items, bins[i])));
  }
  return bins;
}

absl::StatusOr<double> ValueOfBinPackingPlan(const v1::Plan& plan,
                                             const BinPackingRequest& request,
                                             SolveContext& context) {
  if (plan.has_packing()) {
    MemoryCharge charge(context.memory());
    PUNCTUAL_RETURN_IF_ERROR(
        charge.Add(sizeof(packing::Bin) * plan.packing().bins_size()));
    PUNCTUAL_ASSIGN_OR_RETURN(
        const auto bins,
        Within("plan.packing", DecodePacking(plan.packing(), request.names)));
    return ValueOf(request.problem, bins, context);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto order,
                            DecodeOrder(plan, request.names, " or a packing"));
  return ValueOf(request.problem, order, context);
}

v1::Plan PlanOfBinPacking(const v1::Summary& summary) {
  v1::Plan plan;
  *plan.mutable_packing() = summary.bin_packing();
  return plan;
}

}  // namespace

const ProblemModule kBinPackingModule = {
    .kind = v1::SolveRequest::kBinPacking,
    .traits = {.tables = Traits::Tables::kValuesAndPolicy},
    .solve = SolveBinPacking,
    .evaluate = EvaluateFixedPlan<DecodeBinPacking, ValueOfBinPackingPlan>,
    .plan_of_summary = PlanOfBinPacking,
    .look_up = LookUpByDoneSet,
};

}  // namespace punctual::server
