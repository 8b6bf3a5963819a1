// Reads the repeated fields of a request, within its memory budget.

#pragma once

#include <string>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/problem.h"
#include "punctual/v1/feasible_sets.pb.h"
#include "server/engine/fields.h"
#include "server/engine/names.h"
#include "server/engine/work_costs.h"

namespace punctual::server {

// Reads lists that refer to elements by name, and adds the memory of what they
// are decoded into to a charge. Errors carry the field and index of the entry.
class ListReader {
 public:
  template <typename Message>
  using List = google::protobuf::RepeatedPtrField<Message>;

  ListReader(const Names& names, MemoryCharge& charge, SolveContext& context)
      : names_(names),
        charge_(charge),
        context_(context),
        meter_(WorkMeter::PastTimeLimit(context)) {}

  // Calls `read` on each message of a list. `bytes` is the decoded size of one,
  // which is charged twice to allow for the growth of a vector.
  template <typename Message, typename Read>
  absl::Status ReadEach(std::string_view field, const List<Message>& messages,
                        size_t bytes, Read read) {
    PUNCTUAL_RETURN_IF_ERROR(charge_.Add(2 * bytes * messages.size()));
    for (int i = 0; i < messages.size(); ++i) {
      PUNCTUAL_RETURN_IF_ERROR(Within(field, i, read(messages[i])));
      if (!meter_.Spend(kNanosPerMessageRead)) return context_.error();
    }
    return absl::OkStatus();
  }

  // Sets `numbers` to the index of each name in `list`.
  absl::Status ReadNames(std::string_view field, const List<std::string>& list,
                         std::vector<int>& numbers);

  // Reads the field "precedences" of a problem.
  absl::Status ReadPrecedences(const List<v1::Precedence>& messages,
                               std::vector<sets::Arc>& arcs);

  // Reads the field "state" of a problem.
  absl::Status ReadState(const v1::WorkState& message, sets::WorkState& state);

 private:
  const Names& names_;
  MemoryCharge& charge_;
  SolveContext& context_;
  WorkMeter meter_;
};

}  // namespace punctual::server
