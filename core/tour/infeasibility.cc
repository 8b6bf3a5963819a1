#include "core/tour/infeasibility.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/feasible_sets/validate.h"

namespace punctual::tour {
namespace {

// Returns the first node that cannot be reached from the origin, or the number
// of nodes if there is none.
int FirstUnreached(const DirectedView& view) {
  std::vector<int> reached = {view.origin()};
  std::vector<int> others;
  for (int node = 0; node < view.size(); ++node) {
    if (node != view.origin()) others.push_back(node);
  }
  for (size_t at = 0; at < reached.size(); ++at) {
    std::erase_if(others, [&](int node) {
      if (view.Length(reached[at], node) == kInfinity) return false;
      reached.push_back(node);
      return true;
    });
  }
  return others.empty() ? view.size() : others.front();
}

}  // namespace

std::string InfeasibilityAtEnds(const Problem& problem) {
  for (const auto& [before, after] : problem.precedences) {
    if (after == problem.start) {
      return absl::StrCat(NameOf(problem.names, before), " must precede ",
                          NameOf(problem.names, after), ", which is the start");
    }
    if (before == problem.end && before != problem.start) {
      return absl::StrCat(NameOf(problem.names, after), " must follow ",
                          NameOf(problem.names, before), ", which is the end");
    }
  }
  return "";
}

std::string InfeasibilityInEdges(const Problem& problem, const Path& path,
                                 const sets::Precedence& precedence) {
  const auto name = [&](int node) {
    return NameOf(problem.names,
                  node < problem.node_count ? node : problem.start);
  };
  const auto no_way = [&](int from, int to) {
    const bool returns = to == problem.node_count;
    return absl::StrCat(
        "no way ",
        problem.precedences.empty() ? "" : "that the precedences allow ",
        from == path.start() && returns ? "leads" : "leads from " + name(from),
        returns ? " back to " : " to ", name(to));
  };
  int node = FirstUnreached({path, precedence, sets::Direction::kForward});
  if (node < path.size()) return no_way(path.start(), node);
  node = FirstUnreached({path, precedence, sets::Direction::kBackward});
  return node < path.size() ? no_way(node, path.end()) : "";
}

}  // namespace punctual::tour
