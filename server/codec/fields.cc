#include "server/codec/fields.h"

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "google/protobuf/unknown_field_set.h"

namespace punctual::server {

absl::Status Require(std::string_view field, bool present) {
  return present ? absl::OkStatus() : InvalidField(field, "is required");
}

absl::Status CheckKnownFields(const google::protobuf::Message& message) {
  const auto& unknown = message.GetReflection()->GetUnknownFields(message);
  if (unknown.empty()) return absl::OkStatus();
  return InvalidField(
      "", absl::StrCat("has field number ", unknown.field(0).number(),
                       ", which this server does not know in ",
                       message.GetDescriptor()->full_name()));
}

absl::Status CheckRun(int first_step, int last_step, int least) {
  if (first_step < least) {
    return InvalidField(
        "first_step",
        absl::StrCat("is ", first_step, ", must be at least ", least,
                     ", since runs ascend and do not overlap"));
  }
  if (last_step >= first_step) return absl::OkStatus();
  return InvalidField(
      "last_step",
      absl::StrCat("is ", last_step, ", must be at least first_step, which is ",
                   first_step));
}

absl::Status UnknownEnumValue(std::string_view field, int number) {
  return InvalidField(
      field, absl::StrCat("is ", number, ", which this server does not know"));
}

}  // namespace punctual::server
