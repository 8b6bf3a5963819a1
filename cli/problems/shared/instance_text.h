// Phrases with which several problems describe an instance.

#pragma once

#include <set>
#include <string>
#include <string_view>

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Returns ", 3 precedences", or an empty string if there are none.
std::string AndPrecedences(int count);

// Adds the line for a schedule that is partly executed.
void DescribeState(const v1::WorkState& state, Lines& lines);

// Returns "4 nodes, 5 edges" for a message with `nodes` and `edges`.
template <typename Problem>
std::string ShowGraph(const Problem& problem) {
  std::set<std::string_view> nodes(problem.nodes().begin(),
                                   problem.nodes().end());
  for (const auto& edge : problem.edges())
    nodes.insert({edge.source(), edge.target()});
  return Counted(nodes.size(), "node") + ", " +
         Counted(problem.edges_size(), "edge");
}

}  // namespace punctual::cli
