// Stores the optimal one-machine policy, and writes it as a table.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/scheduling/exact/stored_table.h"
#include "core/scheduling/exact/timed_lattice.h"

namespace punctual::scheduling {

// The best job to start for each set and step of a TimedLattice, run-length
// encoded over time. Functions return false if the work limit runs out.
class LatticePolicy {
 public:
  using Node = TimedLattice::Node;

  LatticePolicy(const Model& model, TimedLattice& lattice,
                WorkLimit& work_limit)
      : model_(model),
        lattice_(lattice),
        work_limit_(work_limit),
        runs_(work_limit) {}

  // Stores `jobs`, the decisions for the node's window in reverse time order,
  // and then the node's `late_job`.
  [[nodiscard]] bool Keep(int depth, Node& node, std::span<const int16_t> jobs);
  int FirstJobOf(const Node& node) const { return runs_[node.first_run].job; }

  // Follows the policy from the start, and writes the rows that the problem's
  // `policy` scope asks for.
  [[nodiscard]] bool Write(StoredTable<Run>& table);

 private:
  bool Extend(Node& node, Steps time, int job);
  std::vector<Run> RunsOf(const Node& node) const;
  void MarkReachable(const Run& run, Node& next) const;
  bool WriteLayer(int depth, StoredTable<Run>& table);

  const Model& model_;
  TimedLattice& lattice_;
  WorkLimit& work_limit_;
  Buffer<Run> runs_;
};

}  // namespace punctual::scheduling
