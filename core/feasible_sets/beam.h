#pragma once

#include <cassert>
#include <compare>
#include <cstdint>
#include <vector>

#include "core/base/enumeration.h"
#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/layer.h"

namespace punctual::sets {

// Beam search over the feasible sets of search.h. It builds each layer (see
// layer.h) from the states that an Expander offers, and keeps the `width`
// states of least rank. After each layer it raises the incumbent's bound to the
// least bound of any state that it has dropped or has yet to expand.
//
// Only a few of the feasible sets are offered, so duplicates are found by
// hashing instead of by merging.
class Beam final : public LayerBuilder {
 public:
  static constexpr size_t kUnlimitedWidth = size_t{1} << 60;

  // States whose bound is `cutoff` or more are pruned.
  Beam(Expander& expander, const PassOptions& options, size_t width,
       double cutoff, Incumbent& incumbent, WorkLimit& work_limit);

  bool Step(const Layer& from, int depth, SetView within, Layer& to) override;

  // Records the states that the pass has dropped, which limit what it proves.
  const Enumeration& enumeration() const { return enumeration_; }

  // The remaining public functions are for the Expander.

  // Offers the successor that adds `element` to the state being expanded. No
  // plan through it may cost less than `bound`. A lower `rank` is more
  // promising.
  void Offer(int element, const Label& label, double bound, double rank) {
    assert(!Contains(parent_set_, element));
    if (bound >= cutoff_) return;
    Assign(successor_set_, parent_set_);
    Insert(successor_set_, element);
    Admit(successor_set_, {label, parent_, element}, bound, rank);
  }

  // Offers a successor that adds any number of elements, so that its set is
  // `set`.
  void Offer(SetView set, const Label& label, double bound, double rank) {
    if (bound < cutoff_) Admit(set, {label, parent_}, bound, rank);
  }

  // Records that some plans, which cost at least `bound`, are left out of the
  // next layer.
  void Skip(double bound = -kInfinity) { enumeration_.Drop(bound); }

  // Counts work as WorkLimit::Spend does, and returns false if the pass must
  // stop.
  bool Spend(int64_t effort) {
    ok_ = ok_ && work_limit_.Spend(effort);
    return ok_;
  }

  // Limits the enumeration of a state that has too many successors. The state
  // being expanded gets `cap` times `scale` steps, and proportionally more if
  // its layer is narrower than the beam, so a wide enough beam sees every
  // successor.
  void LimitSteps(const Cap& cap, double scale);

  // Returns false once the steps or the work limit have run out. The pass then
  // proves nothing, whatever the expander goes on to do.
  [[nodiscard]] bool TakeSteps(int64_t steps) {
    steps_left_ -= steps;
    if (steps_left_ >= 0) return ok_;
    step_cap_->MarkReached();
    Skip();
    return false;
  }

  double cutoff() const { return cutoff_; }

 private:
  // The hash breaks ties in the same way in every pass.
  struct Rank {
    double rank = kInfinity;
    uint64_t hash = UINT64_MAX;
    auto operator<=>(const Rank&) const = default;
  };
  struct Score {
    Rank rank;
    double bound;
  };
  // What the first pass did at one depth. The later passes of divide and
  // conquer repeat it.
  struct DepthRecord {
    // The beam's width divided by the size of the layer being expanded.
    double width_ratio = 1;
    // The worst rank that is kept.
    Rank worst = {};
  };

  void Expand(const Layer& from, size_t index);
  void ExpandBySet(const Layer& from);
  void Admit(SetView set, const State& state, double bound, double rank);
  template <size_t kWords>
  void Place(SetView set, const State& state, const Score& score);
  bool TrimToWidth();
  bool Rehash(size_t states);

  Expander& expander_;
  const bool tracks_last_;
  const size_t width_;
  const double cutoff_;
  Incumbent& incumbent_;
  WorkLimit& work_limit_;
  std::vector<DepthRecord> depth_records_;
  Enumeration enumeration_;
  bool ok_ = true;

  // The state of the current call to Step.
  int depth_ = 0;
  SetView within_;
  Layer* to_ = nullptr;
  uint32_t parent_ = 0;
  SetView parent_set_;
  const Cap* step_cap_ = nullptr;
  int64_t steps_left_ = INT64_MAX;
  Set successor_set_;
  Buffer<Score> scores_;  // One entry for each state of `to_`.
  // A hash table of indexes into `to_`, with linear probing.
  Buffer<uint32_t> slots_;
  Buffer<Rank> ranks_;       // Scratch space for TrimToWidth.
  Buffer<uint32_t> chains_;  // Scratch space for ExpandBySet.
};

}  // namespace punctual::sets
