#pragma once

#include <string>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/codec/fields.h"
#include "server/codec/names.h"
#include "server/codec/task.h"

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

// Reads the lists of a problem that has no grid.
class ElementReader {
 public:
  template <typename Message>
  using List = google::protobuf::RepeatedPtrField<Message>;

  ElementReader(NamedElements& out, SolveContext& context)
      : out_(out),
        context_(context),
        meter_(WorkMeter::PastTimeLimit(context)) {}

  // Calls `read` on each message of a list, for which it charges `bytes`.
  template <typename Message, typename Read>
  absl::Status Each(std::string_view field, const List<Message>& messages,
                    size_t bytes, Read read) {
    PUNCTUAL_RETURN_IF_ERROR(out_.charge.Add(2 * bytes * messages.size()));
    for (int i = 0; i < messages.size(); ++i) {
      absl::Status status = CheckKnownFields(messages[i]);
      if (status.ok()) status = read(messages[i]);
      if (!status.ok()) return Within(field, i, status);
      if (!meter_.Spend(200)) return context_.error();
    }
    return absl::OkStatus();
  }

  // Likewise for the list that names the elements, of which there may be
  // `most`.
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
  SolveContext& context_;
  WorkMeter meter_;
};

// An error if the task has a grid or asks for the tables of named states.
absl::Status RefuseGrid(const Task& task);

// An error if an answer would have more than `most` bytes.
absl::Status CheckAnswerFits(size_t bytes, size_t most);

}  // namespace punctual::server
