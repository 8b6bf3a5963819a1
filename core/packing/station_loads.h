#pragma once

#include <array>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/packing/cutting_stock.h"

namespace punctual::packing {

// Station-oriented branching for line balancing and bin packing: each step adds
// the full load of one station, working from one end of the line. The value of
// a state is its number of stations.
//
// A load is tried only if it is maximal, so that no ready task could join it,
// and if none of its tasks could be replaced by one that is at least as long
// and has all the same followers (Jackson's dominance rule). Without
// precedences, it must contain the largest remaining task. Its idle time must
// be small enough for the plan to beat the cutoff.
class StationLoads final : public sets::Expander {
 public:
  static size_t BytesFor(int tasks) {
    return sets::Relation::BytesFor(tasks) + 256 * tasks;
  }

  StationLoads(const Pieces& pieces, const sets::Precedence& precedence,
               sets::Direction direction, const CuttingStock& cutting_stock);

  // Call this once, before the first pass. Returns false if the work limit runs
  // out.
  bool Prepare(WorkLimit& work_limit);

  // A lower bound on the stations, from the precedences (Johnson's bound).
  int least_stations() const { return least_stations_; }

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

 private:
  // A weight under each of CuttingStock's dual feasible functions.
  using Weights = std::array<int64_t, CuttingStock::kDffCount>;

  struct Candidate {
    int task;
    bool is_forced;  // The task cannot go to any later station.
    int64_t size;
    // The total size of this and all later candidates.
    int64_t suffix_size;
  };

  void SortTasks();
  bool FindDominators(WorkLimit& work_limit);
  bool FindTails(WorkLimit& work_limit);

  // Lists the tasks that may join the next station. Returns false if a forced
  // task cannot.
  bool ListCandidates(sets::SetView set);
  // Branches on the candidates from `next` on. The station's final idle time
  // must be at most `most_idle`.
  void EnumerateLoads(size_t next, int64_t room, int64_t most_idle);
  // Adds `task` to the load if `sign` is 1, and removes it if `sign` is -1.
  void UpdateLoad(int task, int sign);
  void OfferLoad();

  const std::vector<int64_t>& sizes_;
  const int64_t capacity_;
  const sets::Precedence& precedence_;
  const sets::Direction direction_;
  const sets::Prerequisites& prerequisites_;
  const sets::Prerequisites& followers_;
  const CuttingStock& cutting_stock_;
  // Each task follows its prerequisites and the tasks that dominate it.
  std::vector<int> order_;
  sets::Relation dominators_;
  // A lower bound on the stations from each task's own to the end of the line.
  std::vector<int> tails_;
  int least_stations_ = 0;

  // These members are set for each pass.
  std::vector<Weights> weights_;
  std::array<double, CuttingStock::kDffCount> capacities_ = {};
  std::vector<double> rank_penalties_;
  int most_stations_ = 0;  // The most that a plan below the cutoff may have.

  // These members are set for each state that is expanded.
  sets::Beam* beam_ = nullptr;
  int stations_ = 0;  // Includes the station being loaded.
  std::vector<Candidate> candidates_;
  // For each task, the size of the longest chain of remaining tasks that ends
  // with it.
  std::vector<int64_t> heads_;
  sets::Set done_;
  sets::Set skipped_;  // The ready tasks that the load leaves out.
  std::vector<int> skipped_list_;
  Weights remaining_weights_ = {};
  double rank_penalty_ = 0;
};

}  // namespace punctual::packing
