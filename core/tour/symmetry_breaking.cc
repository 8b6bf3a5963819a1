#include "core/tour/symmetry_breaking.h"

#include <algorithm>
#include <utility>

#include "core/tour/work_costs.h"

namespace punctual::tour {
namespace {

// Returns the first node whose lengths tell the two apart, or the number of
// nodes if there is none.
int FirstDistinguishingNode(const Path& path, int one, int other) {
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

std::vector<sets::Arc> SymmetryBreakingArcs(const Path& path,
                                            const sets::Precedence& precedence,
                                            WorkLimit& work_limit) {
  std::vector<sets::Arc> arcs;
  std::vector<int> lasts;  // The last node so far of each class.
  for (int node = 0; node < path.size(); ++node) {
    const auto same_prerequisites =
        [&](const sets::Prerequisites& prerequisites, int other) {
          return std::ranges::equal(prerequisites.All(node),
                                    prerequisites.All(other));
        };
    int64_t work = 0;
    const auto match = std::ranges::find_if(lasts, [&](int last) {
      const int witness = FirstDistinguishingNode(path, last, node);
      work += kEffortPerNodeCompared * (witness + 1);
      return witness == path.size() &&
             same_prerequisites(precedence.predecessors(), last) &&
             same_prerequisites(precedence.successors(), last);
    });
    if (match == lasts.end()) {
      lasts.push_back(node);
    } else {
      arcs.push_back({std::exchange(*match, node), node});
    }
    if (!work_limit.Spend(work)) break;
  }
  return arcs;
}

}  // namespace punctual::tour
