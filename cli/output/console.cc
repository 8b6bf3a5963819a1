#include "cli/output/console.h"

#include <unistd.h>

#include <iostream>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "cli/output/descriptors.h"
#include "core/base/errors.h"
#include "google/protobuf/text_format.h"
#include "google/protobuf/util/json_util.h"
#include "google/protobuf/wrappers.pb.h"

namespace punctual::cli {
namespace {

std::string JsonOf(const google::protobuf::Message& message, bool indented) {
  google::protobuf::util::JsonPrintOptions options;
  options.add_whitespace = indented;
  options.preserve_proto_field_names = true;
  std::string json;
  // This fails only for a type that is not linked in.
  google::protobuf::util::MessageToJsonString(message, &json, options);
  // Escapes the bidirectional control characters that protobuf leaves as they
  // are.
  absl::StrReplaceAll({{"\u061C", "\\u061c"},
                       {"\u2066", "\\u2066"},
                       {"\u2067", "\\u2067"},
                       {"\u2068", "\\u2068"},
                       {"\u2069", "\\u2069"}},
                      &json);
  return json;
}

}  // namespace

absl::Status Print(std::string_view answer) {
  const std::error_code error = WriteAll(STDOUT_FILENO, answer);
  if (!error) return absl::OkStatus();
  return absl::DataLossError("cannot write to standard output: " +
                             error.message());
}

void PrintNotes(const std::string& input_path, const Notes& notes) {
  for (const std::string& note : notes) {
    std::cerr << "note: " + Printable(InFile(input_path, note)) + "\n";
  }
}

void PrintError(std::string_view message) {
  std::cerr << "error: " + Printable(message) + "\n";
}

std::string ToJson(const google::protobuf::Message& message) {
  return JsonOf(message, /*indented=*/true);
}

std::string Serialise(const google::protobuf::Message& message,
                      MessageFormat format) {
  if (format == MessageFormat::kJson) return ToJson(message);
  if (format == MessageFormat::kBinary) return message.SerializeAsString();
  google::protobuf::TextFormat::Printer printer;
  printer.SetUseShortRepeatedPrimitives(true);
  printer.SetUseUtf8StringEscaping(true);
  std::string text;
  printer.PrintToString(message, &text);
  return text;
}

std::string ToJsonLine(const std::string& input_path,
                       const google::protobuf::Message& summary) {
  google::protobuf::StringValue name;
  // JSON cannot hold invalid UTF-8, but has its own escapes for control
  // characters.
  const std::string escaped = Printable(input_path);
  name.set_value(absl::StrContains(escaped, "\\x") ? escaped : input_path);
  return R"({"file":)" + JsonOf(name, false) + R"(,"summary":)" +
         JsonOf(summary, false) + "}\n";
}

}  // namespace punctual::cli
