#include "server/problems/schemes/request.h"

#include <cstddef>

namespace punctual::server {

absl::Status CheckListOfAllFits(const Names& names) {
  // A name comes with its tag and length, and with two doubles.
  constexpr size_t kExtraBytesPerName = 3 + 2 * sizeof(double);
  size_t bytes = 0;
  for (int element = 0; element < names.size(); ++element) {
    bytes += names[element].size() + kExtraBytesPerName;
  }
  return CheckAnswerFits(bytes, kMaxSummaryBytes);
}

}  // namespace punctual::server
