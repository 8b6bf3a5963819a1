// Where the nodes of a trip or a tour are.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "cli/report/view.h"

namespace punctual::cli::page {

// By node. Longitudes are scaled, so both axes have the same unit.
using Positions = absl::flat_hash_map<std::string, Point>;

// `text` is as from DecodeText. Rows for other nodes than `nodes` are checked
// and left out. A node without a row gets a note, unless none has one.
absl::StatusOr<Positions> ReadPositions(std::string_view text,
                                        const std::vector<std::string>& nodes,
                                        Notes& notes);

// Puts nodes on a map.
class MapMaker {
 public:
  // There is at least one position.
  explicit MapMaker(const Positions& positions);

  // Those of the nodes that have a position.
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
  double extent_ = 0;
};

}  // namespace punctual::cli::page
