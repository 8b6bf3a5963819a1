// The field that an error is about, as data.
//
// An error about input is an INVALID_ARGUMENT status whose message reads
// "path: description". The status also carries the path as a payload, so code
// that translates or forwards the error need not parse its message. The checks
// in errors.h make such errors, and the functions here read and change them.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace punctual {

struct FieldError {
  // Such as "routing.edges[3].duration". It is empty for an error about a whole
  // message, until a caller adds that message's name.
  std::string path;
  // The value and the rule that it breaks, such as "is -2, must be at least 0".
  std::string description;

  // Whether `path` is `field`, or a member or an element of it at any depth.
  bool IsWithin(std::string_view field) const;

  // Returns this error with its path relative to `parent`, or nothing unless
  // the path continues past `parent` with a dot.
  std::optional<FieldError> RelativeTo(std::string_view parent) const;

  std::string Message() const;
  absl::Status ToStatus() const;
};

// Returns the field error that `status` carries, if any. A status that was
// rebuilt from the code and the message of another carries none.
std::optional<FieldError> GetFieldError(const absl::Status& status);

// If `status` is an error within the field `from`, returns it with `to` in
// place of that part of its path. Any other status passes through.
absl::Status RenameField(absl::Status status, std::string_view from,
                         std::string_view to);

}  // namespace punctual
