#include "core/tour/twins.h"

#include <algorithm>
#include <utility>

namespace punctual::tour {
namespace {

// The first node that tells the two apart, or the size.
int FirstWitness(const Path& path, int one, int other) {
  if (path.Length(one, other) != path.Length(other, one)) return 0;
  int node = 0;
  while (node < path.size() &&
         (node == one || node == other ||
          (path.Length(one, node) == path.Length(other, node) &&
           path.Length(node, one) == path.Length(node, other)))) {
    ++node;
  }
  return node;
}

}  // namespace

std::vector<sets::Arc> OrderTwins(const Path& path,
                                  const sets::Precedence& precedence,
                                  WorkLimit& work_limit) {
  std::vector<sets::Arc> arcs;
  std::vector<int> lasts;  // Of each group of twins.
  for (int node = 0; node < path.size(); ++node) {
    const auto same_needs = [&](const sets::Prerequisites& needs, int other) {
      return std::ranges::equal(needs.All(node), needs.All(other));
    };
    int64_t work = 0;
    const auto twin = std::ranges::find_if(lasts, [&](int last) {
      const int witness = FirstWitness(path, last, node);
      work += 5 * (witness + 1);
      return witness == path.size() &&
             same_needs(precedence.predecessors(), last) &&
             same_needs(precedence.successors(), last);
    });
    if (twin == lasts.end()) {
      lasts.push_back(node);
    } else {
      arcs.push_back({std::exchange(*twin, node), node});
    }
    if (!work_limit.Spend(work)) break;
  }
  return arcs;
}

}  // namespace punctual::tour
