#include "core/feasible_sets/merge.h"

#include <utility>

namespace punctual::sets {
namespace {

// The states between two looks at the allowance, less one.
constexpr size_t kBlockMask = 255;

void KeepBetter(State& kept, const State& other) {
  if (other.value < kept.value) kept = other;
}

}  // namespace

Merger::Merger(const Precedence& precedence, const Recurrence& recurrence,
               Allowance& allowance, BeforeLayer before_layer)
    : precedence_(precedence),
      recurrence_(recurrence),
      allowance_(allowance),
      before_layer_(std::move(before_layer)),
      fresh_(precedence.everything().size(), allowance),
      grown_(fresh_.words()) {
  if (before_layer_ != nullptr) return;
  before_layer_ = [this](double fraction) {
    allowance_.context().Report({Progress::Phase::kSolving, fraction});
    return true;
  };
}

bool Merger::Step(const Layer& from, int depth, SetView within, Layer& to) {
  if (within.empty()) {
    if (!before_layer_(static_cast<double>(depth) / precedence_.size()))
      return false;
    within = precedence_.everything();
  }
  bool going = true;
  ForEachMember(within, [&](int element) {
    if (!going) return;
    going = to.words() == 1 ? Match<1>(from, element, to) && InsertFresh<1>(to)
                            : Match<0>(from, element, to) && InsertFresh<0>(to);
  });
  return going;
}

template <size_t kWords>
bool Merger::Match(const Layer& from, int element, Layer& to) {
  const Needs& needs = precedence_.successors();
  Word word = 0;
  const std::span<Word> grown =
      kWords == 1 ? std::span(&word, 1) : std::span(grown_);
  // With pairs, the states that `to` has end in other elements.
  const size_t end = recurrence_.has_pairs() ? 0 : to.size();
  size_t at = 0;
  fresh_.Truncate(0);
  for (size_t index = 0; index < from.size(); ++index) {
    if ((index & kBlockMask) == 0 &&
        !allowance_.Spend(4 * std::min(from.size() - index, kBlockMask))) {
      return false;
    }
    const SetView set = from.set<kWords>(index);
    if (Contains(set, element) || !needs.AreMet(set, element)) continue;
    const State state = {recurrence_.Prepend(from.state(index), set, element),
                         static_cast<uint32_t>(index), element};
    if (state.value == kNever) continue;
    Assign(grown, set);
    Insert(grown, kWords == 1 ? element & 63 : element);
    while (at < end && ComesFirst(to.set<kWords>(at), grown)) ++at;
    if (at < end && AreEqual(to.set<kWords>(at), grown)) {
      KeepBetter(to.state(at), state);
    } else if (fresh_.size() > 0 &&
               AreEqual(fresh_.set<kWords>(fresh_.size() - 1), grown)) {
      KeepBetter(fresh_.state(fresh_.size() - 1), state);
    } else if (!fresh_.Append<kWords>(state, grown, allowance_)) {
      return false;
    }
  }
  return true;
}

// From the back, so that it needs no third layer.
template <size_t kWords>
bool Merger::InsertFresh(Layer& to) {
  size_t old = to.size();
  size_t fresh = fresh_.size();
  if (!to.Resize(old + fresh, allowance_)) return false;
  while (fresh > 0) {
    const size_t place = old + fresh - 1;
    if ((place & kBlockMask) == kBlockMask &&
        !allowance_.Spend(15 * kBlockMask)) {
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
