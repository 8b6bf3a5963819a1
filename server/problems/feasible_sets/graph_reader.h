// Reads the nodes and edges of a problem that orders the nodes of a graph.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/element_reader.h"
#include "server/engine/names.h"

namespace punctual::server {

// Reads `message.nodes` into `nodes`, and `message.edges` into `edges`. If no
// nodes are listed, they are those that the edges name. `read(given, edge)`
// reads the fields of an edge other than its ends.
template <typename Message, typename Edge, typename Read>
absl::Status ReadGraph(const Message& message, int max_nodes,
                       ElementReader& reader, Names& nodes,
                       std::vector<Edge>& edges, Read read) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("nodes", message.nodes_size(), max_nodes));
  for (int i = 0; i < message.nodes_size(); ++i) {
    // The entry is itself the name, so an error has no field below nodes[i].
    PUNCTUAL_RETURN_IF_ERROR(
        Within("nodes", i,
               nodes.AddNew(/*field=*/"", message.nodes(i), /*list=*/"nodes")));
  }
  const auto node = [&](std::string_view field, const std::string& name) {
    return message.nodes().empty() ? nodes.Intern(field, name)
                                   : nodes.Find(field, name);
  };
  return reader.ReadEach(
      "edges", message.edges(), sizeof(Edge), [&](const auto& given) {
        Edge& edge = edges.emplace_back();
        PUNCTUAL_ASSIGN_OR_RETURN(edge.source, node("source", given.source()));
        PUNCTUAL_ASSIGN_OR_RETURN(edge.target, node("target", given.target()));
        if (nodes.size() > max_nodes) {
          return InvalidField(
              /*field=*/"",
              absl::StrCat("makes more than ", max_nodes, " nodes"));
        }
        return read(given, edge);
      });
}

}  // namespace punctual::server
