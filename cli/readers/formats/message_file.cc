#include "cli/readers/formats/message_file.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "cli/readers/formats/json_check.h"
#include "core/base/status_macros.h"
#include "google/protobuf/io/tokenizer.h"
#include "google/protobuf/text_format.h"
#include "google/protobuf/util/json_util.h"

namespace punctual::cli {
namespace {

using google::protobuf::Message;

absl::Status ParseJson(const std::string& text, Message& message) {
  PUNCTUAL_RETURN_IF_ERROR(CheckJson(text, *message.GetDescriptor()));
  const auto status =
      google::protobuf::util::JsonStringToMessage(text, &message);
  if (status.ok()) return absl::OkStatus();
  return absl::InvalidArgumentError(std::string(status.message()));
}

struct FirstError final : google::protobuf::io::ErrorCollector {
  void AddError(int line, int /*column*/, const std::string& message) override {
    status.Update(ErrorAtLine(line + 1, message));
  }

  absl::Status status;
};

absl::Status ParseTextProto(const std::string& text, Message& message) {
  FirstError errors;
  google::protobuf::TextFormat::Parser parser;
  parser.RecordErrorsTo(&errors);
  parser.SetRecursionLimit(64);
  if (!parser.ParseFromString(text, &message)) {
    errors.status.Update(absl::InvalidArgumentError("is not a text proto"));
  }
  return errors.status;
}

}  // namespace

MessageFormat FormatOfPath(std::string_view path) {
  const std::string lower = absl::AsciiStrToLower(std::string(path));
  for (const char* extension : {".textproto", ".txtpb", ".textpb", ".pbtxt"}) {
    if (lower.ends_with(extension)) return MessageFormat::kTextProto;
  }
  for (const char* extension : {".binpb", ".pb", ".bin"}) {
    if (lower.ends_with(extension)) return MessageFormat::kBinary;
  }
  return MessageFormat::kJson;
}

absl::Status ParseMessage(std::string bytes, MessageFormat format,
                          Message& message, Notes& notes) {
  if (format == MessageFormat::kBinary) {
    if (message.ParseFromString(bytes)) return absl::OkStatus();
    return absl::InvalidArgumentError("is not a binary " +
                                      message.GetTypeName());
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  return format == MessageFormat::kJson ? ParseJson(text, message)
                                        : ParseTextProto(text, message);
}

}  // namespace punctual::cli
