// Decodes a problem that has one list of named elements: jobs, items or nodes.

#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/errors.h"
#include "core/base/memory_budget.h"
#include "core/base/solve_context.h"
#include "core/base/status_macros.h"
#include "server/engine/list_reader.h"
#include "server/engine/names.h"
#include "server/engine/task.h"

namespace punctual::server {

// The names in a summary must leave it within the 4 MiB that stock clients
// accept.
inline constexpr size_t kMaxSummaryBytes = 3'500'000;

// The base of a decoded request: the names of its elements, and the charge for
// the memory that the decoded request takes.
struct NamedElements {
  // `element_noun` is what errors call an element, such as "job".
  NamedElements(const char* element_noun, const SolveContext& context)
      : names(element_noun), charge(context.memory()) {}

  Names names;
  MemoryCharge charge;
};

// A request in the core's terms. `Base` is NamedElements, or a type derived
// from it with what a family of problems shares.
template <typename Problem, typename Base = NamedElements>
struct DecodedRequest : Base {
  using Base::Base;

  Problem problem;
};

// A ListReader that can also read the list which defines the names.
class ElementReader : public ListReader {
 public:
  ElementReader(NamedElements& out, SolveContext& context)
      : ListReader(out.names, out.charge, context), out_(out) {}

  // Adds the name of each message, which must be new, and calls `read` on the
  // message. The list may have at most `max_count` elements.
  template <typename Message, typename Read>
  absl::Status ReadElements(std::string_view field,
                            const List<Message>& messages, int max_count,
                            Read read) {
    constexpr size_t kBytesPerElement = 128;
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost(field, messages.size(), max_count));
    return ReadEach(field, messages, kBytesPerElement,
                    [&](const Message& message) {
                      PUNCTUAL_RETURN_IF_ERROR(
                          out_.names.AddNew("name", message.name(), field));
                      return read(message);
                    });
  }

  // Copies the names into a problem of the core, which quotes them in errors.
  absl::Status CopyNames(std::vector<std::string>& names);

 private:
  NamedElements& out_;
};

// Creates a Request and fills it by calling `read(reader, request)`, whose
// errors are relative to the problem's message. The result is shared because
// the tables of an answer keep it alive.
template <typename Request, typename Read>
absl::StatusOr<std::shared_ptr<const Request>> DecodeElements(
    const Task& task, const char* element_noun, SolveContext& context,
    Read read) {
  auto request = std::make_shared<Request>(element_noun, context);
  ElementReader reader(*request, context);
  PUNCTUAL_RETURN_IF_ERROR(
      Within(ProblemName(task.request), read(reader, *request)));
  return request;
}

// Returns an error if the names in an answer would take more than `max_bytes`.
absl::Status CheckAnswerFits(size_t bytes, size_t max_bytes);

}  // namespace punctual::server
