// Decodes what the problems with approximation schemes have in common: the
// method, epsilon, and the limit on the size of an answer.

#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/status_macros.h"
#include "core/lists/method.h"
#include "punctual/v1/schemes.pb.h"
#include "server/engine/element_reader.h"
#include "server/engine/names.h"
#include "server/engine/task.h"

namespace punctual::server {

static_assert(static_cast<int>(lists::Method::kRule) ==
              v1::Schemes::METHOD_RULE);

// Returns an error if a summary that lists every element, each with two
// numbers, would not fit in a message.
absl::Status CheckListOfAllFits(const Names& names);

// Decodes a problem, of which `read(reader, request)` reads the elements and
// whatever else is particular to the problem. `element_noun` is what errors
// call an element, such as "job".
template <typename Request, typename Read>
absl::StatusOr<std::shared_ptr<const Request>> DecodeWithScheme(
    const Task& task, v1::Schemes::Method method, const char* element_noun,
    SolveContext& context, Read read) {
  return DecodeElements<Request>(
      task, element_noun, context, [&](ElementReader& reader, Request& out) {
        out.problem.method = static_cast<lists::Method>(method);
        out.problem.epsilon = task.request.options().epsilon();
        PUNCTUAL_RETURN_IF_ERROR(read(reader, out));
        PUNCTUAL_RETURN_IF_ERROR(reader.CopyNames(out.problem.names));
        return CheckListOfAllFits(out.names);
      });
}

}  // namespace punctual::server
