#include "cli/load.h"

#include <utility>

#include "absl/strings/match.h"
#include "cli/output/console.h"

namespace punctual::cli {
namespace {

template <typename Parse>
absl::Status LoadWith(const std::string& path, Parse parse) {
  absl::StatusOr<std::string> bytes = ReadBytes(path);
  if (!bytes.ok()) return InFile(path, bytes.status());
  Notes notes;
  const absl::Status status = parse(*std::move(bytes), notes);
  PrintNotes(path, notes);
  return InFile(path, status);
}

}  // namespace

absl::Status LoadMessage(const std::string& path,
                         google::protobuf::Message& message) {
  return LoadWith(path, [&](std::string bytes, Notes& notes) {
    return ParseMessage(std::move(bytes), FormatOfPath(path), message, notes);
  });
}

absl::Status LoadText(
    const std::string& path,
    absl::FunctionRef<absl::Status(const std::string&, Notes&)> read) {
  return LoadWith(path, [&](std::string bytes, Notes& notes) {
    const absl::StatusOr<std::string> text =
        DecodeText(std::move(bytes), notes);
    return text.ok() ? read(*text, notes) : text.status();
  });
}

bool HasTableExtension(const std::string& path) {
  return absl::EndsWithIgnoreCase(path, ".csv") ||
         absl::EndsWithIgnoreCase(path, ".tsv");
}

absl::Status LoadRequest(const std::string& path, const RequestFormat* format,
                         v1::SolveRequest& request) {
  if (format == nullptr && HasTableExtension(path)) {
    return InFile(path,
                  absl::InvalidArgumentError(
                      "is a table; give it to the command for its problem, "
                      "whose --emit-request converts it to a request"));
  }
  return LoadWith(path, [&](std::string bytes, Notes& notes) {
    const RequestFormat& chosen =
        format != nullptr ? *format : RequestFormatOfPath(path);
    return chosen.parse(std::move(bytes), request, notes);
  });
}

}  // namespace punctual::cli
