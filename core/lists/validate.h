// Validation of the fields that all problems with approximation schemes share.
// Errors follow core/base/errors.h.

#pragma once

#include <initializer_list>

#include "absl/status/status.h"
#include "core/lists/method.h"

namespace punctual::lists {

// Checks the epsilon and the method. The allowed methods are kBest, `others`,
// and Sahni's five if `has_lists`.
absl::Status Validate(const Elements& elements, bool has_lists,
                      std::initializer_list<Method> others);

}  // namespace punctual::lists
