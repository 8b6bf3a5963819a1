#include "core/lists/validate.h"

#include <algorithm>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::lists {

absl::Status Validate(const Elements& elements, bool has_lists,
                      std::initializer_list<Method> others) {
  PUNCTUAL_RETURN_IF_ERROR(CheckEpsilon(elements.epsilon));
  const Method method = elements.method;
  if (method != Method::kBest &&
      !(has_lists && method <= Method::kSeparation) &&
      std::ranges::count(others, method) == 0) {
    return InvalidField("method", "is not one for this problem; leave it out");
  }
  if (method == Method::kPrefixSets && elements.epsilon == 0) {
    return InvalidField(
        "method", "is METHOD_PREFIX_SETS, which needs an epsilon above 0");
  }
  return absl::OkStatus();
}

}  // namespace punctual::lists
