#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "core/base/enumeration.h"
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
  Beam(Expander& expander, const PassOptions& options, size_t width,
       double cutoff, Incumbent& incumbent, WorkLimit& work_limit);

  bool Step(const Layer& from, int depth, SetView within, Layer& to) override;

  // What the sweep has missed.
  const Enumeration& enumeration() const { return enumeration_; }

  // The rest is for the expander.

  // A successor with one more element. No plan through it costs less than
  // `bound`.
  void Offer(int element, const Label& label, double bound, double rank) {
    if (bound >= cutoff_) return;
    Assign(grown_, parent_set_);
    Insert(grown_, element);
    Admit(grown_, {label, parent_, element}, bound, rank);
  }

  // One with any number more.
  void Offer(SetView set, const Label& label, double bound, double rank) {
    if (bound < cutoff_) Admit(set, {label, parent_}, bound, rank);
  }

  // Some plans are not in the next layer, and cost at least this.
  void Skip(double bound = -kInfinity) { enumeration_.Drop(bound); }

  // As WorkLimit::Spend.
  bool Spend(int64_t nanoseconds) {
    going_ = going_ && work_limit_.Spend(nanoseconds);
    return going_;
  }

  // For an expander that has too many successors to look at. The state under
  // way gets `cap` steps times `scale`, and more if its layer is narrower than
  // the beam, so a wide enough beam sees them all.
  void LimitSteps(const Cap& cap, double scale);

  // False once the steps or the work limit have run out. The pass then proves
  // nothing, whatever the expander goes on to do.
  [[nodiscard]] bool TakeSteps(int64_t steps) {
    steps_left_ -= steps;
    if (steps_left_ >= 0) return going_;
    step_cap_->MarkReached();
    Skip();
    return false;
  }

  double cutoff() const { return cutoff_; }

 private:
  // The hash breaks ties, alike in every sweep.
  struct Rank {
    double rank = kInfinity;
    uint64_t hash = UINT64_MAX;
    auto operator<=>(const Rank&) const = default;
  };
  struct Merit {
    Rank rank;
    double bound;
  };
  // What the first sweep did at one depth, which later ones repeat.
  struct Cut {
    double share = 1;  // The width over the size of the layer.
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
  const bool tracks_last_;
  const size_t width_;
  const double cutoff_;
  Incumbent& incumbent_;
  WorkLimit& work_limit_;
  std::vector<Cut> cuts_;
  Enumeration enumeration_;
  bool going_ = true;

  // For the step under way.
  int depth_ = 0;
  SetView within_;
  Layer* to_ = nullptr;
  uint32_t parent_ = 0;
  SetView parent_set_;
  const Cap* step_cap_ = nullptr;
  int64_t steps_left_ = INT64_MAX;
  Set grown_;
  Buffer<Merit> merits_;     // Beside the states of `to_`.
  Buffer<uint32_t> slots_;   // Their indexes, by hash with linear probing.
  Buffer<Rank> ranks_;       // Scratch.
  Buffer<uint32_t> chains_;  // Scratch.
};

}  // namespace punctual::sets
