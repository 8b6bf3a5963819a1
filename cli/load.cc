#include "cli/load.h"

#include <utility>

#include "cli/output/console.h"

namespace punctual::cli {

absl::Status LoadMessage(const std::string& path,
                         std::optional<MessageFormat> format,
                         google::protobuf::Message& message) {
  absl::StatusOr<std::string> bytes = ReadBytes(path);
  if (!bytes.ok()) return InFile(path, bytes.status());
  Notes notes;
  const absl::Status status = ParseMessage(
      *std::move(bytes), format.value_or(FormatOfPath(path)), message, notes);
  PrintNotes(path, notes);
  return InFile(path, status);
}

}  // namespace punctual::cli
