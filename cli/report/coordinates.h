// Reads the coordinates of nodes, and places the nodes on a map.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "cli/report/view.h"

namespace punctual::cli::page {

// The position of each node. Longitudes are scaled so that both axes have the
// same unit.
using Positions = absl::flat_hash_map<std::string, Point>;

// `text` is the output of DecodeText. Rows for nodes that are not in `nodes`
// are checked and then ignored. Nodes without a row cause a note, or an error
// if no node has one.
absl::StatusOr<Positions> ReadPositions(std::string_view text,
                                        const std::vector<std::string>& nodes,
                                        Notes& notes);

// Puts nodes on a map.
class MapMaker {
 public:
  // `positions` must not be empty.
  explicit MapMaker(const Positions& positions);

  // Returns the map's index for each of the nodes that has a position.
  std::vector<int> Places(const std::vector<std::string>& nodes);

  // Takes a message with `source` and `target` for each edge.
  void AddLinks(const auto& edges) {
    for (const auto& edge : edges) {
      const std::vector<int> ends = Places({edge.source(), edge.target()});
      if (ends.size() == 2)
        map.links.insert(map.links.end(), {ends[0], ends[1]});
    }
  }

  Map map;

 private:
  const Positions& positions_;
  absl::flat_hash_map<std::string, int> places_;
  Point top_left_;
  double extent_ = 0;  // The longer side of the positions' bounding box.
};

}  // namespace punctual::cli::page
