// Encodes a routing policy as the rows of a RoutingPolicy.

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/routing/solution.h"
#include "server/engine/table.h"
#include "server/problems/routing/request.h"

namespace punctual::server {

class RoutingPolicyTable final : public Table {
 public:
  // `max_steps_left` holds, by node, the most steps left that the runs must
  // cover, or routing::kUnreached for a node that gets no row.
  RoutingPolicyTable(std::shared_ptr<const RoutingRequest> request,
                     std::shared_ptr<const routing::Solution> solution,
                     std::span<const Steps> max_steps_left);

  size_t RowCount() const override { return rows_.size(); }
  size_t EntryCount(size_t row) const override { return rows_[row].run_count; }
  size_t MaxEntryBytes() const override;
  size_t MaxRowBytes(size_t row) const override;
  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override;

 private:
  struct Row {
    int node;
    Steps max_steps_left;
    // The API's runs start at 0, where the core's may leave a gap that stands
    // for the late edge. Then this is 1, and the gap is the first run.
    int gap_runs;
    int run_count;
  };

  const std::string& TargetOf(int edge) const;

  std::shared_ptr<const RoutingRequest> request_;
  std::shared_ptr<const routing::Solution> solution_;
  std::vector<Row> rows_;
};

}  // namespace punctual::server
