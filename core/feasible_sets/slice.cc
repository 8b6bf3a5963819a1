#include "core/feasible_sets/slice.h"

#include <algorithm>
#include <ranges>

namespace punctual::sets {
namespace {

// The states between two looks at the work limit, less one.
constexpr size_t kBlockMask = 255;

void KeepBetter(State& kept, const State& other) {
  if (other.value < kept.value) kept = other;
}

}  // namespace

SliceMaker::SliceMaker(const Precedence& precedence,
                       const Recurrence& recurrence,
                       const WorkLimit& work_limit)
    : precedence_(precedence),
      recurrence_(recurrence),
      fresh_(precedence.everything().size(), work_limit),
      scratch_(fresh_.words()) {}

bool SliceMaker::Make(const Layer& from, SetView within, SetView begin,
                      SetView end, Layer& to, WorkLimit& work_limit) {
  bool going = true;
  ForEachMember(within, [&](int element) {
    if (!going) return;
    const size_t first = begin.empty() ? 0 : FirstSource(from, element, begin);
    const size_t last =
        end.empty() ? from.size() : FirstSource(from, element, end);
    going = to.words() == 1
                ? Match<1>(from, first, last, element, to, work_limit) &&
                      InsertFresh<1>(to, work_limit)
                : Match<0>(from, first, last, element, to, work_limit) &&
                      InsertFresh<0>(to, work_limit);
  });
  return going;
}

size_t SliceMaker::FirstSource(const Layer& from, int element, SetView border) {
  const bool has_it = Contains(border, element);
  Assign(scratch_, border);
  Erase(scratch_, element);
  if (!has_it) {
    // A set that agrees with the border below the element then comes first, and
    // this is the last of them.
    scratch_[element >> 6] &= (Word{1} << (element & 63)) - 1;
    std::fill(scratch_.begin() + (element >> 6) + 1, scratch_.end(), 0);
  }
  const auto places = std::views::iota(0, static_cast<int>(from.size()));
  return std::ranges::partition_point(
             places,
             [&](int place) {
               return has_it ? ComesFirst(from.set(place), scratch_)
                             : !ComesFirst(scratch_, from.set(place));
             }) -
         places.begin();
}

template <size_t kWords>
bool SliceMaker::Match(const Layer& from, size_t first, size_t last,
                       int element, Layer& to, WorkLimit& work_limit) {
  const Prerequisites& needs = precedence_.successors();
  Word word = 0;
  const std::span<Word> grown =
      kWords == 1 ? std::span(&word, 1) : std::span(scratch_);
  // With pairs, the states that `to` has end in other elements.
  const size_t end = recurrence_.tracks_last() ? 0 : to.size();
  size_t at = 0;
  fresh_.Truncate(0);
  for (size_t index = first; index < last; ++index) {
    if (((index - first) & kBlockMask) == 0 &&
        !work_limit.Spend(4 * std::min(last - index, kBlockMask))) {
      return false;
    }
    const SetView set = from.set<kWords>(index);
    if (Contains(set, element) || !needs.AreMet(set, element)) continue;
    const State state = {recurrence_.Prepend(from.state(index), set, element),
                         static_cast<uint32_t>(index), element};
    if (state.value == kInfinity) continue;
    Assign(grown, set);
    Insert(grown, kWords == 1 ? element & 63 : element);
    while (at < end && ComesFirst(to.set<kWords>(at), grown)) ++at;
    if (at < end && AreEqual(to.set<kWords>(at), grown)) {
      KeepBetter(to.state(at), state);
    } else if (fresh_.size() > 0 &&
               AreEqual(fresh_.set<kWords>(fresh_.size() - 1), grown)) {
      KeepBetter(fresh_.state(fresh_.size() - 1), state);
    } else if (!fresh_.Append<kWords>(state, grown, work_limit)) {
      return false;
    }
  }
  return true;
}

// From the back, so that it needs no third layer.
template <size_t kWords>
bool SliceMaker::InsertFresh(Layer& to, WorkLimit& work_limit) {
  size_t old = to.size();
  size_t fresh = fresh_.size();
  if (!to.Resize(old + fresh, work_limit)) return false;
  while (fresh > 0) {
    const size_t place = old + fresh - 1;
    if ((place & kBlockMask) == kBlockMask &&
        !work_limit.Spend(15 * kBlockMask)) {
      return false;
    }
    if (old > 0 &&
        ComesFirst(fresh_.set<kWords>(fresh - 1), to.set<kWords>(old - 1))) {
      --old;
      to.Put<kWords>(place, to.state(old), to.set<kWords>(old));
    } else {
      --fresh;
      to.Put<kWords>(place, fresh_.state(fresh), fresh_.set<kWords>(fresh));
    }
  }
  return true;
}

}  // namespace punctual::sets
