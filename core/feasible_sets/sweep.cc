#include "core/feasible_sets/sweep.h"

#include <algorithm>
#include <utility>

namespace punctual::sets {

Sweep::Sweep(const Precedence& precedence, const PassOptions& options,
             LayerBuilder& builder, WorkLimit& work_limit)
    : precedence_(precedence),
      options_(options),
      builder_(builder),
      work_limit_(work_limit),
      depths_(precedence.size()) {}

Sweep::Point Sweep::Origin() const {
  return {Set(precedence_.everything().size()), {options_.start}};
}

Layer Sweep::NewLayer() const {
  return {precedence_.everything().size(), work_limit_};
}

Sweep::Result Sweep::ByPointers() {
  const Point origin = Origin();
  if (!layers_.emplace_back(NewLayer())
           .Append(origin.state, origin.set, work_limit_)) {
    return Result::kStopped;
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
    if (!builder_.Step(layer, at, {}, next)) return Result::kStopped;
    next.Trim();
    layers_.push_back(std::move(next));
  }
  if (!index.has_value()) return Result::kNoPlan;
  for (; depth > 0; --depth) {
    const size_t parent = layers_[depth].state(*index).parent;
    RecordStep(layers_[depth - 1].set(parent), layers_[depth].set(*index),
               depth);
    index = parent;
  }
  return Result::kFound;
}

Sweep::Result Sweep::ByDivideAndConquer() {
  const SetView everything = precedence_.everything();
  return Divide(
      Origin(),
      {{everything.begin(), everything.end()}, {}, options_.expected_depth},
      /*is_first=*/true);
}

Sweep::Result Sweep::Divide(const Point& from, Point to, bool is_first) {
  Point middle;
  // The loop repeats if the plan has far fewer steps than expected.
  while (middle.set.empty()) {
    if (!is_first && to.depth <= from.depth + 1) {
      RecordStep(from.set, to.set, to.depth);
      return Result::kFound;
    }
    middle.depth = std::max((from.depth + to.depth) / 2, from.depth + 1);
    const Result result = MidpointPass(from, to, is_first, middle);
    // If a later pass loses the plan that the first one found, that does not
    // prove infeasibility.
    if (result != Result::kFound) return is_first ? result : Result::kStopped;
    is_first = false;
  }
  const Result result = Divide(from, middle, /*is_first=*/false);
  return result == Result::kFound
             ? Divide(middle, std::move(to), /*is_first=*/false)
             : result;
}

Sweep::Result Sweep::MidpointPass(const Point& from, Point& to, bool is_first,
                                  Point& middle) {
  const int last = options_.tracks_last ? to.state.element : kNoElement;
  Layer layer = NewLayer();
  Layer next = NewLayer();
  Layer middle_layer = NewLayer();
  if (!layer.Append(from.state, from.set, work_limit_)) return Result::kStopped;
  for (int depth = from.depth; layer.size() > 0; ++depth) {
    if (is_first) states_ += static_cast<int64_t>(layer.size());
    if (const auto index = layer.Find(to.set, last); index.has_value()) {
      to.depth = depth;
      if (depth > middle.depth) {
        const size_t ancestor = layer.state(*index).parent;
        middle.set.assign(middle_layer.set(ancestor).begin(),
                          middle_layer.set(ancestor).end());
        middle.state = middle_layer.state(ancestor);
      }
      return Result::kFound;
    }
    next.Truncate(0);
    if (!builder_.Step(layer, depth, is_first ? SetView() : to.set, next)) {
      return Result::kStopped;
    }
    if (depth == middle.depth) std::swap(layer, middle_layer);
    for (size_t i = 0; depth > middle.depth && i < next.size(); ++i) {
      next.state(i).parent = layer.state(next.state(i).parent).parent;
    }
    std::swap(layer, next);
  }
  return Result::kNoPlan;
}

void Sweep::RecordStep(SetView before, SetView after, int depth) {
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
