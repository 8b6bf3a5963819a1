#include "cli/problems/shared/instance_text.h"

#include <fmt/format.h>

#include <string>

#include "cli/output/lines.h"
#include "core/base/errors.h"

namespace punctual::cli {

std::string AndPrecedences(int count) {
  return count == 0 ? "" : ", " + Counted(count, "precedence");
}

void DescribeState(const v1::WorkState& state, Lines& lines) {
  lines.Add("From", fmt::format("time {}, with {} done and {} running",
                                FormatNumber(state.time()), state.done_size(),
                                state.running_size()));
}

}  // namespace punctual::cli
