#include "server/codec/task.h"

namespace punctual::server {

const v1::TableOptions& Task::tables() const {
  static const v1::TableOptions* const kNone = [] {
    auto* none = new v1::TableOptions;
    none->set_values(v1::TableOptions::SCOPE_NONE);
    none->set_policy(v1::TableOptions::SCOPE_NONE);
    return none;
  }();
  return value_only ? *kNone : request.options().tables();
}

}  // namespace punctual::server
