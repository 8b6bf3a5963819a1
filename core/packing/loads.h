#pragma once

#include <array>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/packing/cutting_stock.h"

namespace punctual::packing {

// Steps by a whole station, from one end of the line. The value of a state is
// its stations.
//
// A station's load is tried only if no ready task could join it (it is
// maximal), and no task in it could give way to one that is as long and holds
// up all the same tasks (Jackson's rule). With no precedence, it has the
// largest task left. Its idle time must leave the rest a chance to beat the
// cutoff.
class Loads final : public sets::Expander {
 public:
  static size_t BytesFor(int tasks) {
    return sets::Relation::BytesFor(tasks) + 256 * tasks;
  }

  Loads(const Pieces& pieces, const sets::Precedence& precedence,
        sets::Direction direction, const CuttingStock& cutting);

  // Call it once, before a pass. False if the work limit runs out.
  bool Prepare(WorkLimit& work_limit);

  // The stations that the chains of tasks take (Johnson's bound).
  int least_stations() const { return least_stations_; }

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

 private:
  using Weights = std::array<int64_t, CuttingStock::kWeightings>;

  struct Candidate {
    int task;
    bool is_needed;  // It can be at no later station.
    int64_t size;
    int64_t from_here;  // The sizes of this one and all later ones.
  };

  void SortTasks();
  bool FindDominators(WorkLimit& work_limit);
  bool FindTails(WorkLimit& work_limit);

  // False if a task that is needed cannot be in this station.
  bool ListCandidates(sets::SetView set);
  // Decides on the candidates from `next` on. The station's idle time in the
  // end must be at most `most_idle`.
  void Fill(size_t next, int64_t room, int64_t most_idle);
  void Take(int task, int sign);
  void Close();

  const std::vector<int64_t>& sizes_;
  const int64_t capacity_;
  const sets::Precedence& precedence_;
  const sets::Direction direction_;
  const sets::Prerequisites& needs_;
  const sets::Prerequisites& followers_;
  const CuttingStock& cutting_;
  std::vector<int> order_;  // Each task is after its needs and dominators.
  sets::Relation dominators_;
  std::vector<int> tails_;  // The stations from a task's own to the end.
  int least_stations_ = 0;

  // For the pass under way.
  std::vector<Weights> weights_;
  std::array<double, CuttingStock::kWeightings> capacities_ = {};
  std::vector<double> burdens_;
  int most_stations_ = 0;

  // For the state under way.
  sets::Beam* beam_ = nullptr;
  int stations_ = 0;  // With this one.
  std::vector<Candidate> candidates_;
  std::vector<int64_t> heads_;
  sets::Set done_;
  sets::Set passed_;  // Ready tasks that are left out.
  std::vector<int> passed_list_;
  Weights left_ = {};
  double burden_ = 0;
};

}  // namespace punctual::packing
