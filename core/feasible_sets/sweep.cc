#include "core/feasible_sets/sweep.h"

#include <algorithm>
#include <utility>

namespace punctual::sets {

Sweep::Sweep(const Precedence& precedence, const PassOptions& options,
             Stepper& stepper, WorkLimit& work_limit)
    : precedence_(precedence),
      options_(options),
      stepper_(stepper),
      work_limit_(work_limit),
      depths_(precedence.size()) {}

Sweep::Point Sweep::Origin() const {
  return {Set(precedence_.everything().size()), {options_.start}};
}

Layer Sweep::NewLayer() const {
  return {precedence_.everything().size(), work_limit_};
}

Sweep::End Sweep::ByPointers() {
  const Point origin = Origin();
  if (!layers_.emplace_back(NewLayer())
           .Append(origin.state, origin.set, work_limit_)) {
    return End::kStopped;
  }
  std::optional<size_t> index;
  int depth = 0;
  for (int at = 0; layers_.back().size() > 0; ++at) {
    const Layer& layer = layers_.back();
    states_ += static_cast<int64_t>(layer.size());
    const auto whole = layer.Find(precedence_.everything(), kNoElement);
    if (whole.has_value() &&
        (!index.has_value() ||
         layer.state(*whole).value < layers_[depth].state(*index).value)) {
      index = whole;
      depth = at;
    }
    if (index.has_value() && !options_.ends_at_any_depth) break;
    Layer next = NewLayer();
    if (!stepper_.Step(layer, at, {}, next)) return End::kStopped;
    next.Trim();
    layers_.push_back(std::move(next));
  }
  if (!index.has_value()) return End::kNoPlan;
  for (; depth > 0; --depth) {
    const size_t parent = layers_[depth].state(*index).parent;
    NoteStep(layers_[depth - 1].set(parent), layers_[depth].set(*index), depth);
    index = parent;
  }
  return End::kFound;
}

Sweep::End Sweep::ByDividing() {
  const SetView everything = precedence_.everything();
  return Divide(
      Origin(),
      {{everything.begin(), everything.end()}, {}, options_.expected_depth},
      /*is_first=*/true);
}

Sweep::End Sweep::Divide(const Point& from, Point to, bool is_first) {
  Point middle;
  // It takes a second round if the plan has far fewer steps than was likely.
  while (middle.set.empty()) {
    if (!is_first && to.depth <= from.depth + 1) {
      NoteStep(from.set, to.set, to.depth);
      return End::kFound;
    }
    middle.depth = std::max((from.depth + to.depth) / 2, from.depth + 1);
    const End end = Relay(from, to, is_first, middle);
    // To lose a plan that the first round found is no proof that there is none.
    if (end != End::kFound) return is_first ? end : End::kStopped;
    is_first = false;
  }
  const End end = Divide(from, middle, /*is_first=*/false);
  return end == End::kFound ? Divide(middle, std::move(to), /*is_first=*/false)
                            : end;
}

Sweep::End Sweep::Relay(const Point& from, Point& to, bool is_first,
                        Point& middle) {
  const int last = options_.tracks_last ? to.state.element : kNoElement;
  Layer layer = NewLayer();
  Layer next = NewLayer();
  Layer relay = NewLayer();
  if (!layer.Append(from.state, from.set, work_limit_)) return End::kStopped;
  for (int depth = from.depth; layer.size() > 0; ++depth) {
    if (is_first) states_ += static_cast<int64_t>(layer.size());
    if (const auto index = layer.Find(to.set, last); index.has_value()) {
      to.depth = depth;
      if (depth > middle.depth) {
        const size_t ancestor = layer.state(*index).parent;
        middle.set.assign(relay.set(ancestor).begin(),
                          relay.set(ancestor).end());
        middle.state = relay.state(ancestor);
      }
      return End::kFound;
    }
    next.Truncate(0);
    if (!stepper_.Step(layer, depth, is_first ? SetView() : to.set, next)) {
      return End::kStopped;
    }
    if (depth == middle.depth) std::swap(layer, relay);
    for (size_t i = 0; depth > middle.depth && i < next.size(); ++i) {
      next.state(i).parent = layer.state(next.state(i).parent).parent;
    }
    std::swap(layer, next);
  }
  return End::kNoPlan;
}

void Sweep::NoteStep(SetView before, SetView after, int depth) {
  const int sign = options_.direction == Direction::kForward ? 1 : -1;
  ForEachOutside(before, after,
                 [&](int element) { depths_[element] = sign * depth; });
}

std::vector<int> Sweep::Order() const {
  std::vector<int> order = precedence_.predecessors().order();
  std::ranges::stable_sort(order, {},
                           [&](int element) { return depths_[element]; });
  return order;
}

}  // namespace punctual::sets
