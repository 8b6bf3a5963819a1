#pragma once

#include <string>
#include <vector>

#include "server/engine/list_reader.h"
#include "server/engine/task.h"

namespace punctual::server {

// The names in a summary must leave it within the 4 MiB that stock clients
// accept.
inline constexpr size_t kMaxSummaryBytes = 3'500'000;

// The named jobs, items or nodes of a request, and what its decoding takes.
struct NamedElements {
  NamedElements(const char* kind, const SolveContext& context)
      : names(kind), charge(context.memory()) {}

  Names names;
  MemoryCharge charge;
};

// Also reads the list that gives the names.
class ElementReader : public ListReader {
 public:
  ElementReader(NamedElements& out, SolveContext& context)
      : ListReader(out.names, out.charge, context), out_(out) {}

  // As `Each`, for a list that may have `most` elements.
  template <typename Message, typename Read>
  absl::Status EachElement(std::string_view field,
                           const List<Message>& messages, int most, Read read) {
    constexpr size_t kBytesPerElement = 128;
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost(field, messages.size(), most));
    return Each(field, messages, kBytesPerElement, [&](const Message& message) {
      PUNCTUAL_RETURN_IF_ERROR(
          out_.names.AddNew("name", message.name(), field));
      return read(message);
    });
  }

  // For the core's messages.
  absl::Status CopyNames(std::vector<std::string>& names);

 private:
  NamedElements& out_;
};

// An error if an answer would have more than `most` bytes.
absl::Status CheckAnswerFits(size_t bytes, size_t most);

}  // namespace punctual::server
