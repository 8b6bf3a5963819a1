#include "cli/readers/formats/json_check.h"

#include <fmt/core.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <cmath>
#include <optional>
#include <string_view>
#include <vector>

#include "cli/readers/text/numbers.h"
#include "cli/readers/text/spelling.h"
#include "cli/readers/text/text_file.h"
#include "core/base/errors.h"
#include "google/protobuf/duration.pb.h"
#include "google/protobuf/util/time_util.h"

namespace punctual::cli {
namespace {

using google::protobuf::Descriptor;
using Field = google::protobuf::FieldDescriptor;

// This depth is below the limit of protobuf's parser, and above that of any
// valid message.
constexpr size_t kMaxDepth = 64;

enum class Token : uint8_t { kBool, kNumber, kString, kObject, kList };

bool IsDuration(const Field& field) {
  return field.message_type() == google::protobuf::Duration::descriptor();
}

// The functions below return what is wrong with a value, or nothing.

std::string CheckNumber(const Field& field, Token token,
                        std::string_view text) {
  const std::optional<double> number = ParseNumber(text);
  const bool is_double = field.cpp_type() == Field::CPPTYPE_DOUBLE;
  // Infinity marks a missing entry in a distance matrix. The server refuses it
  // in other fields.
  if (is_double && token == Token::kString && text == "Infinity") return "";
  if ((token != Token::kNumber && token != Token::kString) ||
      !number.has_value() || text.find_first_of(", '") != std::string::npos) {
    return is_double ? "must be a number" : "must be a whole number";
  }
  if (!std::isfinite(*number)) return "must be a finite number";
  if (is_double) return "";
  if (*number != std::floor(*number)) return "must be a whole number";
  if (field.cpp_type() == Field::CPPTYPE_UINT64 && *number < 0) {
    return "must be at least 0";
  }
  // The largest 64-bit numbers round up to 2^64 here.
  const double most =
      field.cpp_type() == Field::CPPTYPE_INT32 ? 0x1p31 - 1 : 0x1p64;
  return std::abs(*number) <= most ? "" : "is too large";
}

std::string CheckEnum(const Field& field, Token token, std::string_view text) {
  const google::protobuf::EnumDescriptor& type = *field.enum_type();
  if (token == Token::kNumber) return "";
  if (type.FindValueByName(std::string(text)) != nullptr) return "";
  std::vector<std::string> names;
  for (int i = 1; i < type.value_count(); ++i) {
    names.push_back(type.value(i)->name());
  }
  return "is unknown" + Suggest(text, names);
}

std::string CheckValue(const Field& field, Token token, std::string_view text) {
  if (IsDuration(field)) {
    google::protobuf::Duration duration;
    const bool valid =
        token == Token::kString && google::protobuf::util::TimeUtil::FromString(
                                       std::string(text), &duration);
    return valid ? "" : R"(must be in seconds, as in "1.5s")";
  }
  switch (field.cpp_type()) {
    case Field::CPPTYPE_MESSAGE:
      return token == Token::kObject ? "" : "must be an object in { }";
    case Field::CPPTYPE_STRING:
      return token == Token::kString ? "" : "must be text in quotes";
    case Field::CPPTYPE_BOOL:
      return token == Token::kBool ? "" : "must be true or false";
    case Field::CPPTYPE_ENUM:
      return CheckEnum(field, token, text);
    default:
      return CheckNumber(field, token, text);
  }
}

// Checks the events of RapidJSON's SAX parser against the message's descriptor.
class Checker
    : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Checker> {
 public:
  explicit Checker(const Descriptor& root) : root_(root) {}

  const std::string& description() const { return complaint_; }

  bool Null() {
    if (!frames_.empty() && !frames_.back().in_list) return true;
    if (!frames_.empty()) ++frames_.back().index;
    return Fail("is null");
  }
  bool Bool(bool value) {
    return Value(Token::kBool, value ? "true" : "false");
  }
  bool RawNumber(const char* text, size_t length, bool /*copy*/) {
    return Value(Token::kNumber, {text, length});
  }
  bool String(const char* text, size_t length, bool /*copy*/) {
    return Value(Token::kString, {text, length});
  }

  bool StartObject() {
    if (frames_.size() == kMaxDepth) {
      frames_.resize(1);
      return Fail("is nested too deeply");
    }
    if (!frames_.empty() && InMap()) {
      frames_.push_back({.type = nullptr});
      return true;
    }
    if (!Value(Token::kObject, "an object")) return false;
    frames_.push_back({.type = frames_.empty()
                                   ? &root_
                                   : frames_.back().field->message_type()});
    return true;
  }
  bool EndObject(size_t /*members*/) {
    frames_.pop_back();
    return true;
  }

  bool StartArray() {
    if (frames_.empty() || frames_.back().in_list ||
        frames_.back().field == nullptr ||
        !frames_.back().field->is_repeated()) {
      return Value(Token::kList, "a list");
    }
    frames_.back().in_list = true;
    frames_.back().index = -1;
    return true;
  }
  bool EndArray(size_t /*elements*/) {
    frames_.back().in_list = false;
    return true;
  }

  bool Key(const char* text, size_t length, bool /*copy*/) {
    Frame& frame = frames_.back();
    if (frame.type == nullptr) return true;
    const std::string name(text, length);
    frame.field = frame.type->FindFieldByName(name);
    if (frame.field == nullptr) {
      frame.field = frame.type->FindFieldByCamelcaseName(name);
    }
    if (frame.field == nullptr) return FailUnknownField(name);
    for (const Field* earlier : frame.seen) {
      if (earlier == frame.field) return Fail("is given twice");
      if (earlier->containing_oneof() != nullptr &&
          earlier->containing_oneof() == frame.field->containing_oneof()) {
        return Fail("cannot be given together with " + earlier->name());
      }
    }
    frame.seen.push_back(frame.field);
    return true;
  }

 private:
  // A JSON object that has been opened and not yet closed.
  struct Frame {
    const Descriptor* type = nullptr;  // Null for a map, which goes unchecked.
    const Field* field = nullptr;      // The field of the latest key.
    std::vector<const Field*> seen = {};
    bool in_list = false;
    int index = 0;
  };

  bool InMap() const {
    return frames_.back().type == nullptr || frames_.back().field->is_map();
  }

  bool Value(Token token, std::string_view text) {
    if (frames_.empty()) {
      return token == Token::kObject || Fail("must be an object in { }");
    }
    Frame& frame = frames_.back();
    if (frame.type == nullptr && token != Token::kList) return true;
    if (frame.type == nullptr) return Fail("has a list as a value");
    ++frame.index;
    const std::string problem = frame.field->is_repeated() && !frame.in_list
                                    ? "must be a list in [ ]"
                                    : CheckValue(*frame.field, token, text);
    if (problem.empty()) return true;
    const std::string shown =
        token == Token::kString ? Quote(text) : std::string(text.substr(0, 64));
    return Fail(fmt::format("is {}, {}{}", shown,
                            problem.starts_with("is ") ? "which " : "",
                            problem));
  }

  bool FailUnknownField(const std::string& name) {
    const Descriptor& type = *frames_.back().type;
    std::vector<std::string> names;
    names.reserve(type.field_count());
    for (int i = 0; i < type.field_count(); ++i) {
      names.push_back(type.field(i)->name());
    }
    return Fail("has no field " + Quote(name) + Suggest(name, names));
  }

  bool Fail(const std::string& description) {
    std::string path;
    for (const Frame& frame : frames_) {
      if (frame.field == nullptr) break;
      if (!path.empty()) path += '.';
      path += frame.in_list ? Indexed(frame.field->name(), frame.index)
                            : frame.field->name();
    }
    complaint_ = (path.empty() ? "the top level" : path) + ": " + description;
    return false;
  }

  const Descriptor& root_;
  std::vector<Frame> frames_;
  std::string complaint_;
};

}  // namespace

absl::Status CheckJson(const std::string& text, const Descriptor& type) {
  // NaN and trailing commas are let through: the first for a better message,
  // the second because protobuf takes them.
  constexpr unsigned kFlags = rapidjson::kParseNumbersAsStringsFlag |
                              rapidjson::kParseNanAndInfFlag |
                              rapidjson::kParseTrailingCommasFlag;
  Checker checker(type);
  rapidjson::StringStream stream(text.c_str());
  const rapidjson::ParseResult result =
      rapidjson::Reader().Parse<kFlags>(stream, checker);
  if (!result.IsError()) return absl::OkStatus();
  return ErrorAtLine(LineAt(text, result.Offset()),
                     checker.description().empty()
                         ? std::string("is not valid JSON. ") +
                               rapidjson::GetParseError_En(result.Code())
                         : checker.description());
}

}  // namespace punctual::cli
