// Decodes what the problems over feasible sets have in common: the options of
// the search, the precedences, and the limit on the size of an answer. These
// problems ask for an optimal order, and a feasible set is a precedence-closed
// subset (an order ideal) of their elements: see core/feasible_sets/problem.h.

#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/problem.h"
#include "punctual/v1/feasible_sets.pb.h"
#include "server/engine/element_reader.h"
#include "server/engine/task.h"

namespace punctual::server {

// The elements that a problem over feasible sets puts in order.
struct OrderedElements : NamedElements {
  using NamedElements::NamedElements;

  // Returns the bytes that an order of all the elements takes when encoded.
  size_t OrderBytes() const;

  // Returns an error if the orders in an answer would not fit in a message.
  absl::Status CheckOrdersFit() const;

  // How often each element occurs in an order. Empty means once each.
  std::vector<int> copies;
  // The number of orders in a summary: one, and in sequencing another for each
  // variant.
  size_t order_count = 1;
};

// The decoded request of a problem over feasible sets.
template <typename Problem>
using FeasibleSetRequest = DecodedRequest<Problem, OrderedElements>;

// Returns the options of the search, from the problem's fields and the task's.
sets::Search DecodeSearch(const Task& task, v1::FeasibleSets::Method method,
                          v1::FeasibleSets::Reconstruction reconstruction,
                          v1::FeasibleSets::Pruning pruning);

// Decodes `message`, of which `read(message, reader, request)` reads the
// elements and whatever else is particular to the problem. `element_noun` is
// what errors call an element, such as "job".
template <typename Request, typename Message, typename Read>
absl::StatusOr<std::shared_ptr<const Request>> DecodeFeasibleSetRequest(
    const Task& task, const Message& message, const char* element_noun,
    SolveContext& context, Read read) {
  return DecodeElements<Request>(
      task, element_noun, context, [&](ElementReader& reader, Request& out) {
        out.problem.search =
            DecodeSearch(task, message.method(), message.reconstruction(),
                         message.pruning());
        PUNCTUAL_RETURN_IF_ERROR(read(message, reader, out));
        if constexpr (requires { message.precedences(); }) {
          PUNCTUAL_RETURN_IF_ERROR(reader.ReadPrecedences(
              message.precedences(), out.problem.precedences));
        }
        PUNCTUAL_RETURN_IF_ERROR(reader.CopyNames(out.problem.names));
        return out.CheckOrdersFit();
      });
}

}  // namespace punctual::server
