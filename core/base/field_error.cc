#include "core/base/field_error.h"

#include "absl/strings/cord.h"

namespace punctual {
namespace {

constexpr const char* kFieldPathPayload = "punctual/field_path";
constexpr std::string_view kPathSeparator = ": ";

}  // namespace

bool FieldError::IsWithin(std::string_view field) const {
  if (!path.starts_with(field)) return false;
  return path.size() == field.size() || path[field.size()] == '.' ||
         path[field.size()] == '[';
}

std::optional<FieldError> FieldError::RelativeTo(
    std::string_view parent) const {
  if (!path.starts_with(std::string(parent) + '.')) return std::nullopt;
  return FieldError{path.substr(parent.size() + 1), description};
}

std::string FieldError::Message() const {
  return std::string(path).append(kPathSeparator).append(description);
}

absl::Status FieldError::ToStatus() const {
  absl::Status status = absl::InvalidArgumentError(Message());
  status.SetPayload(kFieldPathPayload, absl::Cord(path));
  return status;
}

std::optional<FieldError> GetFieldError(const absl::Status& status) {
  const auto path = status.GetPayload(kFieldPathPayload);
  if (!path.has_value()) return std::nullopt;
  return FieldError{std::string(*path),
                    std::string(status.message().substr(
                        path->size() + kPathSeparator.size()))};
}

absl::Status RenameField(absl::Status status, std::string_view from,
                         std::string_view to) {
  std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value() || !error->IsWithin(from)) return status;
  error->path.replace(0, from.size(), to);
  return error->ToStatus();
}

}  // namespace punctual
