#include "core/feasible_sets/beam.h"

#include <algorithm>
#include <bit>

namespace punctual::sets {
namespace {

constexpr uint32_t kVacant = UINT32_MAX;

// Unlike Abseil's, it is the same in every process, and it decides ties.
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
      merits_(work_limit),
      slots_(work_limit),
      ranks_(work_limit),
      chains_(work_limit) {}

bool Beam::Step(const Layer& from, int depth, SetView within, Layer& to) {
  const bool is_first = within.empty();
  if (is_first) {
    cuts_.push_back(
        {static_cast<double>(width_) / static_cast<double>(from.size())});
  }
  const Enumeration before = enumeration_;
  depth_ = depth;
  within_ = within;
  to_ = &to;
  grown_.resize(to.words());
  merits_.Truncate(0);
  going_ = Rehash(from.size());
  if (tracks_last_) {
    ExpandBySet(from);
  } else {
    for (size_t i = 0; i < from.size() && going_; ++i) Expand(from, i);
  }
  if (!is_first) {
    enumeration_ = before;
    return going_;
  }
  if (!going_ || !Narrow()) return false;
  double bound = enumeration_.least_missed();
  for (const Merit& merit : merits_.span())
    bound = std::min(bound, merit.bound);
  // The plan of the last layer is not the incumbent's yet.
  if (bound < kInfinity) incumbent_.RaiseBoundBelowCutoff(bound);
  return true;
}

void Beam::LimitSteps(const Cap& cap, double scale) {
  step_cap_ = &cap;
  steps_left_ = static_cast<int64_t>(std::min(
      static_cast<double>(cap.value()) * scale * cuts_[depth_].share, 1e18));
}

void Beam::Expand(const Layer& from, size_t index) {
  parent_ = static_cast<uint32_t>(index);
  parent_set_ = from.set(index);
  expander_.Expand(from.state(index), parent_set_, *this);
}

// States with one set follow each other, so that they can share work.
void Beam::ExpandBySet(const Layer& from) {
  const size_t count = from.size();
  const size_t buckets = std::bit_ceil(count);
  going_ = going_ && chains_.Resize(count + buckets, work_limit_);
  if (!going_) return;
  const std::span<uint32_t> heads = chains_.span().subspan(count);
  std::ranges::fill(heads, kVacant);
  for (uint32_t index = 0; index < count && Spend(10); ++index) {
    uint32_t& head = heads[HashOf(from.set(index), kNoElement) & (buckets - 1)];
    chains_[index] = std::exchange(head, index);
  }
  for (uint32_t index : heads) {
    for (; index != kVacant && going_; index = chains_[index])
      Expand(from, index);
  }
}

void Beam::Admit(SetView set, const State& state, double bound, double rank) {
  if (!Spend(10) || (!within_.empty() && !IsSubset(set, within_))) return;
  const Rank& worst = cuts_[depth_].worst;
  if (rank <= worst.rank) {
    const Merit merit = {
        {rank, HashOf(set, tracks_last_ ? state.element : kNoElement)}, bound};
    if (merit.rank <= worst) {
      return set.size() == 1 ? Place<1>(set.first(1), state, merit)
                             : Place<0>(set, state, merit);
    }
  }
  Skip(bound);
}

template <size_t kWords>
void Beam::Place(SetView set, const State& state, const Merit& merit) {
  const size_t mask = slots_.size() - 1;
  size_t slot = merit.rank.hash & mask;
  for (; slots_[slot] != kVacant; slot = (slot + 1) & mask) {
    const size_t index = slots_[slot];
    State& kept = to_->state(index);
    if (!AreEqual(to_->set<kWords>(index), set) ||
        (tracks_last_ && kept.element != state.element)) {
      continue;
    }
    if (state.value < kept.value) {
      kept = state;
      merits_[index] = merit;
    }
    return;
  }
  slots_[slot] = static_cast<uint32_t>(to_->size());
  going_ = Spend(50) && to_->Append<kWords>(state, set, work_limit_) &&
           merits_.Append(merit, work_limit_);
  if (!going_) return;
  if (within_.empty() && to_->size() >= 2 * width_ + 8) {
    going_ = Narrow() && Rehash(2 * width_);
  } else if (2 * to_->size() > slots_.size()) {
    going_ = Rehash(to_->size());
  }
}

bool Beam::Narrow() {
  const size_t count = to_->size();
  if (count <= width_) return true;
  if (!ranks_.Resize(count, work_limit_)) return false;
  std::ranges::transform(merits_.span(), ranks_.data(), &Merit::rank);
  std::nth_element(ranks_.data(), ranks_.data() + width_ - 1,
                   ranks_.data() + count);
  const Rank worst = cuts_[depth_].worst = ranks_[width_ - 1];
  size_t kept = 0;
  for (size_t index = 0; index < count; ++index) {
    if (!Spend(20)) return false;
    if (merits_[index].rank > worst) {
      Skip(merits_[index].bound);
    } else if (kept++ < index) {
      to_->Put(kept - 1, to_->state(index), to_->set(index));
      merits_[kept - 1] = merits_[index];
    }
  }
  to_->Truncate(kept);
  merits_.Truncate(kept);
  return true;
}

// With room for at least this many.
bool Beam::Rehash(size_t states) {
  if (!slots_.Resize(std::bit_ceil(2 * states + 32), work_limit_)) return false;
  std::ranges::fill(slots_.span(), kVacant);
  const size_t mask = slots_.size() - 1;
  for (uint32_t index = 0; index < merits_.size(); ++index) {
    if (!Spend(10)) return false;
    size_t slot = merits_[index].rank.hash & mask;
    while (slots_[slot] != kVacant) slot = (slot + 1) & mask;
    slots_[slot] = index;
  }
  return true;
}

}  // namespace punctual::sets
