#include "server/problems/jobs/job_fields.h"

#include <array>

namespace punctual::server {

const char* JobFieldName(size_t position) {
  static constexpr std::array<const char*, JobFields().size()> kNames = {
      "duration", "weight", "due", "cost_by_time", "cost"};
  return kNames[position];
}

}  // namespace punctual::server
