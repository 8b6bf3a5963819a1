#include "core/feasible_sets/slice.h"

#include <algorithm>
#include <ranges>

#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {
namespace {

// The work limit is checked once in every kBlockMask + 1 states.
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
      new_states_(precedence.everything().size(), work_limit),
      scratch_(new_states_.words()) {}

bool SliceMaker::Make(const Layer& from, SetView within, SetView begin,
                      SetView end, Layer& to, WorkLimit& work_limit) {
  bool ok = true;
  ForEachMember(within, [&](int element) {
    if (!ok) return;
    const size_t first = begin.empty() ? 0 : FirstSource(from, element, begin);
    const size_t last =
        end.empty() ? from.size() : FirstSource(from, element, end);
    ok = to.words() == 1
             ? Match<1>(from, first, last, element, to, work_limit) &&
                   InsertNewStates<1>(to, work_limit)
             : Match<0>(from, first, last, element, to, work_limit) &&
                   InsertNewStates<0>(to, work_limit);
  });
  return ok;
}

size_t SliceMaker::FirstSource(const Layer& from, int element, SetView border) {
  const bool has_it = Contains(border, element);
  Assign(scratch_, border);
  Erase(scratch_, element);
  if (!has_it) {
    // With `element` added, any set that agrees with the border on the lower
    // elements comes before the border. This builds the last such set.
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
  const Prerequisites& prerequisites = precedence_.successors();
  Word word = 0;
  const std::span<Word> successor_set =
      kWords == 1 ? std::span(&word, 1) : std::span(scratch_);
  // If states track the last element, none in `to` can match, since they all
  // end in other elements.
  const size_t end = recurrence_.tracks_last() ? 0 : to.size();
  size_t at = 0;
  new_states_.Truncate(0);
  for (size_t index = first; index < last; ++index) {
    if (((index - first) & kBlockMask) == 0 &&
        !work_limit.Spend(kEffortPerStateExtended *
                          std::min(last - index, kBlockMask))) {
      return false;
    }
    const SetView set = from.set<kWords>(index);
    if (Contains(set, element) || !prerequisites.AreMet(set, element)) continue;
    const State state = {recurrence_.Prepend(from.state(index), set, element),
                         static_cast<uint32_t>(index), element};
    if (state.value == kInfinity) continue;
    Assign(successor_set, set);
    Insert(successor_set, kWords == 1 ? element & 63 : element);
    while (at < end && ComesFirst(to.set<kWords>(at), successor_set)) ++at;
    if (at < end && AreEqual(to.set<kWords>(at), successor_set)) {
      KeepBetter(to.state(at), state);
    } else if (new_states_.size() > 0 &&
               AreEqual(new_states_.set<kWords>(new_states_.size() - 1),
                        successor_set)) {
      KeepBetter(new_states_.state(new_states_.size() - 1), state);
    } else if (!new_states_.Append<kWords>(state, successor_set, work_limit)) {
      return false;
    }
  }
  return true;
}

// Merges from the back, in place, so that no third layer is needed.
template <size_t kWords>
bool SliceMaker::InsertNewStates(Layer& to, WorkLimit& work_limit) {
  size_t old = to.size();
  size_t added = new_states_.size();
  if (!to.Resize(old + added, work_limit)) return false;
  while (added > 0) {
    const size_t place = old + added - 1;
    if ((place & kBlockMask) == kBlockMask &&
        !work_limit.Spend(kEffortPerStateInserted * kBlockMask)) {
      return false;
    }
    if (old > 0 && ComesFirst(new_states_.set<kWords>(added - 1),
                              to.set<kWords>(old - 1))) {
      --old;
      to.Put<kWords>(place, to.state(old), to.set<kWords>(old));
    } else {
      --added;
      to.Put<kWords>(place, new_states_.state(added),
                     new_states_.set<kWords>(added));
    }
  }
  return true;
}

}  // namespace punctual::sets
