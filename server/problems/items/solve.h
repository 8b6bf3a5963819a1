// Solves a problem with items of random size or value, and encodes its answer.

#pragma once

#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/target.h"
#include "server/engine/answer.h"
#include "server/engine/driver.h"
#include "server/engine/task.h"
#include "server/problems/items/request.h"

namespace punctual::server {

// The accessor of a problem's own part of the summary.
using MutableItemSummary = v1::ItemSummary* (v1::Summary::*)();

// Encodes the outcome, the first decision, and the tables of values and of the
// policy. It replaces the summary's method if the solver chose between
// searches.
absl::Status EncodeItemSolution(const Task& task,
                                const std::shared_ptr<const Items>& items,
                                knapsack::Solution solved,
                                MutableItemSummary part, Answer& answer);

// `message` is the problem that `request` was decoded from.
template <typename Message, typename Problem>
absl::StatusOr<Answer> SolveItems(
    const Task& task, const Message& message,
    const std::shared_ptr<const ItemRequest<Problem>>& request,
    MutableItemSummary part, SolveContext& context) {
  const std::string method = Message::Method_Name(
      message.method() == Message::METHOD_UNSPECIFIED ? Message::METHOD_HYBRID
                                                      : message.method());
  return SolveOrEstimate(
      task, request->problem, request->names, context,
      [&](const Estimate& /*estimate*/, v1::Summary& summary) {
        summary.set_method(method);
      },
      [&](knapsack::Solution solution, Answer& answer) {
        answer.summary.set_method(method);
        return EncodeItemSolution(task, request, std::move(solution), part,
                                  answer);
      });
}

}  // namespace punctual::server
