#include "core/base/cap.h"

#include <vector>

namespace punctual {
namespace {

std::vector<Cap*>& RegisteredCaps() {
  static std::vector<Cap*> caps;
  return caps;
}

}  // namespace

Cap::Registration::Registration(Cap& cap) { RegisteredCaps().push_back(&cap); }

std::span<Cap* const> Cap::All() { return RegisteredCaps(); }

}  // namespace punctual
