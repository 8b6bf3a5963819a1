#include "core/feasible_sets/beam.h"

#include <algorithm>
#include <bit>
#include <cassert>

#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {
namespace {

constexpr uint32_t kEmptySlot = UINT32_MAX;

// This hash breaks ties, so unlike Abseil's it must be the same in every
// process.
uint64_t HashOf(SetView set, int element) {
  uint64_t hash = static_cast<uint64_t>(element) * 0xD6E8FEB86659FD93;
  for (const Word word : set) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
    hash ^= hash >> 32;
  }
  return hash;
}

}  // namespace

Beam::Beam(Expander& expander, const PassOptions& options, size_t width,
           double cutoff, Incumbent& incumbent, WorkLimit& work_limit)
    : expander_(expander),
      tracks_last_(options.tracks_last),
      width_(width),
      cutoff_(cutoff),
      incumbent_(incumbent),
      work_limit_(work_limit),
      enumeration_(work_limit),
      scores_(work_limit),
      slots_(work_limit),
      ranks_(work_limit),
      chains_(work_limit) {
  assert(width > 0 && width <= kUnlimitedWidth);
}

bool Beam::Step(const Layer& from, int depth, SetView within, Layer& to) {
  assert(to.size() == 0 && to.words() == from.words());
  const bool is_first = within.empty();
  if (is_first) {
    depth_records_.push_back(
        {static_cast<double>(width_) / static_cast<double>(from.size())});
  }
  // The first pass takes the depths in order, and later ones repeat them.
  assert(is_first ? depth + 1 == std::ssize(depth_records_)
                  : depth < std::ssize(depth_records_));
  const Enumeration before = enumeration_;
  depth_ = depth;
  within_ = within;
  to_ = &to;
  successor_set_.resize(to.words());
  scores_.Truncate(0);
  ok_ = Rehash(from.size());
  if (tracks_last_) {
    ExpandBySet(from);
  } else {
    for (size_t i = 0; i < from.size() && ok_; ++i) Expand(from, i);
  }
  if (!is_first) {
    enumeration_ = before;
    return ok_;
  }
  if (!ok_ || !TrimToWidth()) return false;
  double bound = enumeration_.least_missed();
  for (const Score& score : scores_.span())
    bound = std::min(bound, score.bound);
  // An infinite bound would settle the gap before the incumbent has been
  // offered the plan of the last layer.
  if (bound < kInfinity) incumbent_.RaiseBoundBelowCutoff(bound);
  return true;
}

void Beam::LimitSteps(const Cap& cap, double scale) {
  step_cap_ = &cap;
  steps_left_ =
      static_cast<int64_t>(std::min(static_cast<double>(cap.value()) * scale *
                                        depth_records_[depth_].width_ratio,
                                    1e18));
}

void Beam::Expand(const Layer& from, size_t index) {
  parent_ = static_cast<uint32_t>(index);
  parent_set_ = from.set(index);
  expander_.Expand(from.state(index), parent_set_, *this);
}

// Expands the states that have the same set consecutively, so that the expander
// can share work among them.
void Beam::ExpandBySet(const Layer& from) {
  const size_t count = from.size();
  const size_t buckets = std::bit_ceil(count);
  ok_ = ok_ && chains_.Resize(count + buckets, work_limit_);
  if (!ok_) return;
  const std::span<uint32_t> heads = chains_.span().subspan(count);
  std::ranges::fill(heads, kEmptySlot);
  for (uint32_t index = 0; index < count && Spend(kEffortPerStateGrouped);
       ++index) {
    uint32_t& head = heads[HashOf(from.set(index), kNoElement) & (buckets - 1)];
    chains_[index] = std::exchange(head, index);
  }
  for (uint32_t index : heads) {
    for (; index != kEmptySlot && ok_; index = chains_[index])
      Expand(from, index);
  }
}

void Beam::Admit(SetView set, const State& state, double bound, double rank) {
  if (!Spend(kEffortPerStateOffered) ||
      (!within_.empty() && !IsSubset(set, within_)))
    return;
  const Rank& worst = depth_records_[depth_].worst;
  if (rank <= worst.rank) {
    const Score score = {
        {rank, HashOf(set, tracks_last_ ? state.element : kNoElement)}, bound};
    if (score.rank <= worst) {
      return set.size() == 1 ? Place<1>(set.first(1), state, score)
                             : Place<0>(set, state, score);
    }
  }
  Skip(bound);
}

template <size_t kWords>
void Beam::Place(SetView set, const State& state, const Score& score) {
  const size_t mask = slots_.size() - 1;
  size_t slot = score.rank.hash & mask;
  for (; slots_[slot] != kEmptySlot; slot = (slot + 1) & mask) {
    const size_t index = slots_[slot];
    State& kept = to_->state(index);
    if (!AreEqual(to_->set<kWords>(index), set) ||
        (tracks_last_ && kept.element != state.element)) {
      continue;
    }
    if (state.value < kept.value) {
      kept = state;
      scores_[index] = score;
    }
    return;
  }
  slots_[slot] = static_cast<uint32_t>(to_->size());
  ok_ = Spend(kEffortPerStateStored) &&
        to_->Append<kWords>(state, set, work_limit_) &&
        scores_.Append(score, work_limit_);
  if (!ok_) return;
  if (within_.empty() && to_->size() >= 2 * width_ + 8) {
    ok_ = TrimToWidth() && Rehash(2 * width_);
  } else if (2 * to_->size() > slots_.size()) {
    ok_ = Rehash(to_->size());
  }
}

// Drops all but the `width_` best states of the layer being built.
bool Beam::TrimToWidth() {
  const size_t count = to_->size();
  if (count <= width_) return true;
  if (!ranks_.Resize(count, work_limit_)) return false;
  std::ranges::transform(scores_.span(), ranks_.data(), &Score::rank);
  std::nth_element(ranks_.data(), ranks_.data() + width_ - 1,
                   ranks_.data() + count);
  const Rank worst = depth_records_[depth_].worst = ranks_[width_ - 1];
  size_t kept = 0;
  for (size_t index = 0; index < count; ++index) {
    if (!Spend(kEffortPerStateSelected)) return false;
    if (scores_[index].rank > worst) {
      Skip(scores_[index].bound);
    } else if (kept++ < index) {
      to_->Put(kept - 1, to_->state(index), to_->set(index));
      scores_[kept - 1] = scores_[index];
    }
  }
  to_->Truncate(kept);
  scores_.Truncate(kept);
  return true;
}

// Rebuilds the hash table with room for at least `states` entries.
bool Beam::Rehash(size_t states) {
  if (!slots_.Resize(std::bit_ceil(2 * states + 32), work_limit_)) return false;
  std::ranges::fill(slots_.span(), kEmptySlot);
  const size_t mask = slots_.size() - 1;
  for (uint32_t index = 0; index < scores_.size(); ++index) {
    if (!Spend(kEffortPerStateRehashed)) return false;
    size_t slot = scores_[index].rank.hash & mask;
    while (slots_[slot] != kEmptySlot) slot = (slot + 1) & mask;
    slots_[slot] = index;
  }
  return true;
}

}  // namespace punctual::sets
