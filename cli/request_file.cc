#include "cli/request_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "cli/problems/module.h"
#include "cli/readers/formats/message_file.h"

namespace punctual::cli {
namespace {

// The error for a file of plain numbers that was taken for JSON. It suggests
// the problems' formats that no extension implies.
absl::Status SuggestFormats() {
  std::set<std::string> flags;
  for (const RequestFormat& format : RequestFormats()) {
    if (!format.holds_answers && format.extensions.empty()) {
      flags.insert("--format " + format.name);
    }
  }
  return absl::InvalidArgumentError(
      fmt::format("starts with a number, so it is not a request in JSON; for a "
                  "list of items, give {}",
                  fmt::join(flags, " or ")));
}

RequestFormat EncodingFormat(const std::string& name, MessageFormat encoding) {
  const auto parse = [encoding](std::string bytes, v1::SolveRequest& request,
                                Notes& notes) {
    const size_t first =
        std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size());
    if (encoding == MessageFormat::kJson && absl::ascii_isdigit(bytes[first]))
      return SuggestFormats();
    return ParseMessage(std::move(bytes), encoding, request, notes);
  };
  return {name, {}, parse, /*holds_answers=*/true};
}

// The encodings come first, so that a MessageFormat is an index into the list.
std::vector<RequestFormat> ListRequestFormats() {
  std::vector<RequestFormat> formats = {
      EncodingFormat("json", MessageFormat::kJson),
      EncodingFormat("textproto", MessageFormat::kTextProto),
      EncodingFormat("binary", MessageFormat::kBinary)};
  for (const ProblemModule* problem : AllProblems()) {
    for (RequestFormat& format : problem->FileFormats())
      formats.push_back(std::move(format));
  }
  return formats;
}

}  // namespace

std::span<const RequestFormat> RequestFormats() {
  static const auto* const kFormats = new std::vector(ListRequestFormats());
  return *kFormats;
}

const RequestFormat& RequestFormatOfPath(std::string_view path) {
  const std::string lower = absl::AsciiStrToLower(std::string(path));
  for (const RequestFormat& format : RequestFormats()) {
    for (const std::string& extension : format.extensions) {
      if (lower.ends_with(extension)) return format;
    }
  }
  return RequestFormats()[static_cast<size_t>(FormatOfPath(path))];
}

std::string AnswerNameFor(const std::string& name,
                          const RequestFormat& format) {
  return format.holds_answers ? name : name + ".json";
}

}  // namespace punctual::cli
