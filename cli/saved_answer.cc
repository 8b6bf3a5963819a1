#include "cli/saved_answer.h"

#include <fmt/core.h>

#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "google/protobuf/text_format.h"

namespace punctual::cli {
namespace {

constexpr int kFormatVersion = 1;

std::string Serialise(const v1::SavedAnswer& answer, MessageFormat format) {
  if (format == MessageFormat::kJson) return ToJson(answer);
  if (format == MessageFormat::kBinary) return answer.SerializeAsString();
  google::protobuf::TextFormat::Printer printer;
  printer.SetUseShortRepeatedPrimitives(true);
  printer.SetUseUtf8StringEscaping(true);
  std::string text;
  printer.PrintToString(answer, &text);
  return text;
}

}  // namespace

v1::SavedAnswer EmptyAnswerTo(const v1::SolveRequest& request) {
  v1::SavedAnswer answer;
  answer.set_format_version(kFormatVersion);
  if (request.options().tables().policy() == v1::TableOptions::SCOPE_NONE) {
    return answer;
  }
  if (request.has_routing()) {
    answer.mutable_plan()->mutable_routing_policy();
  } else {
    answer.mutable_plan()->mutable_item_policy();
  }
  return answer;
}

void AddChunk(const v1::Chunk& chunk, v1::SavedAnswer& answer) {
  switch (chunk.table_case()) {
    case v1::Chunk::kValues:
      return answer.mutable_values()->MergeFrom(chunk.values());
    case v1::Chunk::kRoutingPolicy:
      return answer.mutable_plan()->mutable_routing_policy()->MergeFrom(
          chunk.routing_policy());
    case v1::Chunk::kItemPolicy:
      return answer.mutable_plan()->mutable_item_policy()->MergeFrom(
          chunk.item_policy());
    case v1::Chunk::TABLE_NOT_SET:
      return;
  }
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
  PUNCTUAL_RETURN_IF_ERROR(LoadMessage(path, std::nullopt, answer));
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
