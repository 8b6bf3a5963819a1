#include "server/engine/list_reader.h"

#include "server/engine/sequence.h"

namespace punctual::server {

absl::Status ListReader::ReadNames(std::string_view field,
                                   const List<std::string>& list,
                                   std::vector<int>& numbers) {
  PUNCTUAL_RETURN_IF_ERROR(charge_.Add(2 * sizeof(int) * list.size()));
  PUNCTUAL_ASSIGN_OR_RETURN(numbers, FindAll(field, list, names_));
  return meter_.Spend(kNanosPerNameLookup * list.size()) ? absl::OkStatus()
                                                         : context_.error();
}

absl::Status ListReader::ReadPrecedences(const List<v1::Precedence>& messages,
                                         std::vector<sets::Arc>& arcs) {
  return ReadEach("precedences", messages, sizeof(sets::Arc),
                  [&](const v1::Precedence& message) {
                    sets::Arc& arc = arcs.emplace_back();
                    PUNCTUAL_ASSIGN_OR_RETURN(
                        arc.before, names_.Find("before", message.before()));
                    PUNCTUAL_ASSIGN_OR_RETURN(
                        arc.after, names_.Find("after", message.after()));
                    return absl::OkStatus();
                  });
}

absl::Status ListReader::ReadState(const v1::WorkState& message,
                                   sets::WorkState& state) {
  state.time = message.time();
  PUNCTUAL_RETURN_IF_ERROR(ReadNames("state.done", message.done(), state.done));
  return ReadEach("state.running", message.running(),
                  sizeof(sets::WorkState::Running),
                  [&](const v1::WorkState::Running& running) {
                    PUNCTUAL_ASSIGN_OR_RETURN(
                        const int job, names_.Find("job", running.job()));
                    state.running.push_back({job, running.age()});
                    return absl::OkStatus();
                  });
}

}  // namespace punctual::server
