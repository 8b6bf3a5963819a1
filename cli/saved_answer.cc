#include "cli/saved_answer.h"

#include <fmt/core.h>

#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/assembly.h"
#include "server/problems/all.h"

namespace punctual::cli {
namespace {

constexpr int kFormatVersion = 1;

}  // namespace

v1::SavedAnswer EmptyAnswerTo(const v1::SolveRequest& request) {
  v1::SavedAnswer answer = server::StartAnswer(server::AllProblems(), request);
  answer.set_format_version(kFormatVersion);
  return answer;
}

absl::Status WriteAnswer(const std::string& path,
                         const v1::SavedAnswer& answer) {
  if (answer.ByteSizeLong() <= kMaxFileBytes) {
    const std::string bytes = Serialise(answer, FormatOfPath(path));
    if (bytes.size() <= kMaxFileBytes) return WriteFile(path, bytes);
  }
  return absl::ResourceExhaustedError(
      fmt::format("{}: the answer has more than {}; ask for fewer tables, or "
                  "save it as .binpb",
                  path, FormatBytes(kMaxFileBytes)));
}

absl::StatusOr<v1::SavedAnswer> ReadAnswer(const std::string& path) {
  v1::SavedAnswer answer;
  PUNCTUAL_RETURN_IF_ERROR(LoadMessage(path, answer));
  if (answer.format_version() > kFormatVersion) {
    return InFile(path,
                  InvalidField("format_version",
                               fmt::format("is {}, which needs a later release",
                                           answer.format_version())));
  }
  if (answer.format_version() < 1 || !answer.has_request() ||
      !answer.has_summary()) {
    return InFile(
        path, absl::InvalidArgumentError("is not a whole answer from --save"));
  }
  return answer;
}

}  // namespace punctual::cli
