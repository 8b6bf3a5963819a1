// Checks that all the problems need. Errors follow core/base/errors.h.

#pragma once

#include <initializer_list>

#include "absl/status/status.h"
#include "core/lists/method.h"

namespace punctual::lists {

// The problem has kBest, Sahni's five methods if `has_lists`, and `others`.
absl::Status Validate(const Elements& elements, bool has_lists,
                      std::initializer_list<Method> others);

}  // namespace punctual::lists
