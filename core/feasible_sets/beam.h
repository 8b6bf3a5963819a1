#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/layer.h"

namespace punctual::sets {

// Makes layers of the states that an expander offers, and keeps at most `width`
// of each: those of least rank. It raises the incumbent's bound to the least
// bound of any state that it has dropped or has yet to expand.
//
// Few of the feasible sets are offered, so it finds duplicates by hashing.
class Beam final : public Stepper {
 public:
  static constexpr size_t kAnyWidth = size_t{1} << 60;

  // It discards the states whose bound is `cutoff` or more.
  Beam(Expander& expander, const Course& course, size_t width, double cutoff,
       Incumbent& incumbent, Allowance& allowance);

  bool Step(const Layer& from, int depth, SetView within, Layer& to) override;

  // No plan that the sweep missed costs less.
  double least_dropped() const { return least_dropped_; }

  // The rest is for the expander.

  // A successor with one more element. No plan through it costs less than
  // `bound`.
  void Offer(int element, const Tally& tally, double bound, double rank) {
    if (bound >= cutoff_) return;
    Assign(grown_, parent_set_);
    Insert(grown_, element);
    Admit(grown_, {tally, parent_, element}, bound, rank);
  }

  // One with any number more.
  void Offer(SetView set, const Tally& tally, double bound, double rank) {
    if (bound < cutoff_) Admit(set, {tally, parent_}, bound, rank);
  }

  // Some plans are not in the next layer, and cost at least this.
  void Skip(double bound = -kNever) {
    least_dropped_ = std::min(least_dropped_, bound);
  }

  // As Allowance::Spend.
  bool Spend(int64_t nanoseconds) {
    going_ = going_ && allowance_.Spend(nanoseconds);
    return going_;
  }

  double cutoff() const { return cutoff_; }

  // The width over the size of the layer: at least 1. An expander that has too
  // many successors to look at may limit its work in proportion.
  double share() const { return cuts_[depth_].share; }

 private:
  // The hash breaks ties, alike in every sweep.
  struct Rank {
    double rank = kNever;
    uint64_t hash = UINT64_MAX;
    auto operator<=>(const Rank&) const = default;
  };
  struct Merit {
    Rank rank;
    double bound;
  };
  // What the first sweep did at one depth, which later ones repeat.
  struct Cut {
    double share = 1;
    Rank worst = {};
  };

  void Expand(const Layer& from, size_t index);
  void ExpandBySet(const Layer& from);
  void Admit(SetView set, const State& state, double bound, double rank);
  template <size_t kWords>
  void Place(SetView set, const State& state, const Merit& merit);
  bool Narrow();
  bool Rehash(size_t states);

  Expander& expander_;
  const bool has_pairs_;
  const size_t width_;
  const double cutoff_;
  Incumbent& incumbent_;
  Allowance& allowance_;
  std::vector<Cut> cuts_;
  double least_dropped_ = kNever;
  bool going_ = true;

  // For the step under way.
  int depth_ = 0;
  SetView within_;
  Layer* to_ = nullptr;
  uint32_t parent_ = 0;
  SetView parent_set_;
  Set grown_;
  Buffer<Merit> merits_;     // Beside the states of `to_`.
  Buffer<uint32_t> slots_;   // Their indexes, by hash with linear probing.
  Buffer<Rank> ranks_;       // Scratch.
  Buffer<uint32_t> chains_;  // Scratch.
};

}  // namespace punctual::sets
