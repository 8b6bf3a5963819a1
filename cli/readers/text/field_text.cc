#include "cli/readers/text/field_text.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "cli/readers/table/csv.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/spelling.h"

namespace punctual::cli {
namespace {

using google::protobuf::EnumValueDescriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// Returns "once-in-order" for MODE_ONCE_IN_ORDER.
std::string WordFor(const EnumValueDescriptor& value) {
  return KebabCase(value.name().substr(value.name().find('_') + 1));
}

std::optional<std::vector<double>> NumbersIn(const std::string& text) {
  std::vector<double> numbers;
  for (const auto part : absl::StrSplit(text, ',')) {
    const std::optional<double> number = ParseTime(Trim(std::string(part)));
    if (!number.has_value()) return std::nullopt;
    numbers.push_back(*number);
  }
  return numbers;
}

bool SetNumbers(const FieldDescriptor& field, std::span<const double> numbers,
                Message& message) {
  const google::protobuf::Reflection& access = *message.GetReflection();
  if (field.is_repeated()) {
    for (const double number : numbers) {
      access.AddDouble(&message, &field, number);
    }
    return true;
  }
  if (numbers.size() != 1) return false;
  if (field.cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE) {
    access.SetDouble(&message, &field, numbers[0]);
    return true;
  }
  if (!(std::abs(numbers[0]) < 2e9) || numbers[0] != std::floor(numbers[0])) {
    return false;
  }
  access.SetInt32(&message, &field, static_cast<int32_t>(numbers[0]));
  return true;
}

// Parses a number, or the name of a distribution followed by its fields in
// order, as in "normal:12,3".
bool SetDistribution(const std::string& text, Message& distribution) {
  const google::protobuf::Descriptor& families = *distribution.GetDescriptor();
  if (const auto fixed = NumbersIn(text)) {
    return SetNumbers(*families.FindFieldByName("fixed"), *fixed, distribution);
  }
  const size_t colon = text.find(':');
  const FieldDescriptor* family =
      families.FindFieldByName(Folded(text.substr(0, colon)));
  const auto numbers = NumbersIn(text.substr(colon + 1));
  if (family == nullptr || family->message_type() == nullptr || !numbers)
    return false;
  Message& form =
      *distribution.GetReflection()->MutableMessage(&distribution, family);
  const google::protobuf::Descriptor& fields = *form.GetDescriptor();
  if (family->name() == "samples")
    return SetNumbers(*fields.field(0), *numbers, form);
  if (std::ssize(*numbers) != fields.field_count()) return false;
  for (int i = 0; i < fields.field_count(); ++i) {
    if (fields.field(i)->is_repeated() ||
        !SetNumbers(*fields.field(i), {&(*numbers)[i], 1}, form)) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::string KebabCase(std::string_view name) {
  std::string dashed = absl::AsciiStrToLower(std::string(name));
  std::ranges::replace(dashed, '_', '-');
  return dashed;
}

std::string PlaceholderFor(const FieldDescriptor& field) {
  if (field.message_type() != nullptr) return "LAW:X,...";
  if (field.is_repeated()) return "X,...";
  if (field.cpp_type() == FieldDescriptor::CPPTYPE_STRING) return "NAME";
  if (field.cpp_type() == FieldDescriptor::CPPTYPE_INT32) return "N";
  if (field.enum_type() == nullptr) return "X";
  std::vector<std::string> words;
  for (int i = 1; i < field.enum_type()->value_count(); ++i) {
    words.push_back(WordFor(*field.enum_type()->value(i)));
  }
  return absl::StrJoin(words, "|");
}

std::string DescribeAcceptedValues(const FieldDescriptor& field) {
  if (field.enum_type() != nullptr) return PlaceholderFor(field);
  if (field.message_type() != nullptr) {
    return "a number, or a distribution with its fields, such as normal:12,3";
  }
  if (field.is_repeated()) return "numbers with commas between them";
  return field.cpp_type() == FieldDescriptor::CPPTYPE_INT32
             ? "a whole number"
             : "a number such as 1400.5, or H:MM:SS";
}

bool SetFromText(const FieldDescriptor& field, const std::string& text,
                 Message& message) {
  const google::protobuf::Reflection& access = *message.GetReflection();
  if (field.message_type() != nullptr) {
    return SetDistribution(text, *access.MutableMessage(&message, &field));
  }
  if (field.cpp_type() == FieldDescriptor::CPPTYPE_STRING) {
    access.SetString(&message, &field, text);
    return true;
  }
  if (field.enum_type() == nullptr) {
    const auto numbers = NumbersIn(text);
    return numbers.has_value() && SetNumbers(field, *numbers, message);
  }
  for (int i = 1; i < field.enum_type()->value_count(); ++i) {
    const EnumValueDescriptor* value = field.enum_type()->value(i);
    if (Folded(text) == Folded(WordFor(*value)) || text == value->name()) {
      access.SetEnum(&message, &field, value);
      return true;
    }
  }
  return false;
}

}  // namespace punctual::cli
