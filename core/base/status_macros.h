#pragma once

#include <utility>

#include "absl/status/status.h"

// Returns `expression`, an absl::Status, from the caller unless it is OK.
#define PUNCTUAL_RETURN_IF_ERROR(expression)                                  \
  do {                                                                        \
    if (absl::Status punctual_status = (expression); !punctual_status.ok()) { \
      return punctual_status;                                                 \
    }                                                                         \
  } while (false)

// Moves the value of an absl::StatusOr into `target`, which may be a
// declaration, or returns its error from the caller.
#define PUNCTUAL_ASSIGN_OR_RETURN(target, expression)                    \
  PUNCTUAL_ASSIGN_OR_RETURN_IN(PUNCTUAL_JOIN(result_on_line_, __LINE__), \
                               target, expression)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define PUNCTUAL_ASSIGN_OR_RETURN_IN(result, target, expression) \
  auto result = (expression);                                    \
  if (!result.ok()) return std::move(result).status();           \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define PUNCTUAL_JOIN(left, right) PUNCTUAL_JOIN_EXPANDED(left, right)
#define PUNCTUAL_JOIN_EXPANDED(left, right) left##right
