// Decodes what the problems with items of random size or value have in common.

#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/status_macros.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"
#include "punctual/v1/stochastic_knapsack.pb.h"
#include "server/engine/element_reader.h"
#include "server/engine/task.h"

namespace punctual::server {

// The items of a request, and what is needed to encode and decode a policy.
struct Items : NamedElements {
  using NamedElements::NamedElements;

  void Encode(const knapsack::Situation& situation, v1::Situation& out) const;

  // Upper bounds on the encoded size of a situation, and of the items of a run.
  // A situation is a state without its steps left, and a run is a range of
  // steps with the same decision.
  size_t MaxSituationBytes(const knapsack::Situation& situation) const;
  size_t MaxRunItemBytes() const;

  // Whether items arrive at random. A run then ranks any number of them.
  bool has_arrivals = false;
  // Whether sizes are fixed, so that a situation includes the size left.
  bool has_size_left = false;
  // With arrivals, the encoded size of a ranking of all the items.
  size_t ranking_bytes = 0;
};

template <typename Problem>
using ItemRequest = DecodedRequest<Problem, Items>;

// Decodes the `method` of a message. `fft_method` is the message's value for
// the method that always uses the FFT.
template <typename Message>
convolution::Strategy DecodeItemStrategy(const Message& message,
                                         typename Message::Method fft_method) {
  if (message.method() == Message::METHOD_DIRECT)
    return convolution::Strategy::kDirect;
  return message.method() == fft_method ? convolution::Strategy::kFft
                                        : convolution::Strategy::kFastest;
}

// Sets the grid of `out.problem`, and reads `message.items` into it.
// `read(given, item)` reads the fields of an item other than its name.
template <typename Message, typename Problem, typename Read>
absl::Status ReadItems(const Task& task, const Message& message,
                       ElementReader& reader, ItemRequest<Problem>& out,
                       Read read) {
  Problem& problem = out.problem;
  problem.grid = task.grid;
  problem.keep_all_values =
      task.tables().values() == v1::TableOptions::SCOPE_ALL;
  return reader.ReadElements(
      "items", message.items(), knapsack::kMaxItems, [&](const auto& item) {
        PUNCTUAL_RETURN_IF_ERROR(out.charge.Add(Names::kBytesPerName +
                                                item.name().size() +
                                                2 * sizeof(knapsack::Item)));
        return read(item, problem.items.emplace_back());
      });
}

// Returns an error if the task asks for an interval that the problem cannot
// have, because rounding its sizes does not bound its value.
absl::Status CheckIntervalApplies(const Task& task,
                                  const knapsack::Problem& problem);

}  // namespace punctual::server
