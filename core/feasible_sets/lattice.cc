#include "core/feasible_sets/lattice.h"

#include <utility>

#include "core/feasible_sets/merge.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {
namespace {

class NoCost final : public Recurrence {
 public:
  Label Prepend(const State& /*state*/, SetView /*set*/,
                int /*element*/) const override {
    return {};
  }
  CostUnit unit() const override { return {}; }
};

}  // namespace

std::optional<Lattice> Lattice::Make(const Precedence& precedence,
                                     double most_links, WorkLimit& work_limit) {
  const size_t words = precedence.everything().size();
  const double least = CountSets(precedence).least;
  const size_t least_bytes =
      ClampBytes(least * static_cast<double>(Layer::BytesPerState(words)));
  Lattice lattice;
  if (least > most_links ||
      !work_limit.context().memory()->CheckFits(least_bytes).ok() ||
      !lattice.layers_.emplace_back(words, work_limit)
           .Append({}, Set(words), work_limit)) {
    return std::nullopt;
  }
  const NoCost no_cost;
  Merger merger(precedence, no_cost, work_limit);
  for (int depth = 0; depth < precedence.size(); ++depth) {
    const Layer& from = lattice.layers_.back();
    Layer to(words, work_limit);
    Buffer<Link>& links = lattice.links_.emplace_back(work_limit);
    if (!merger.Step(from, depth, {}, to) ||
        !AddLinks(from, to, precedence.successors(), links, work_limit)) {
      return std::nullopt;
    }
    most_links -= static_cast<double>(links.size());
    if (most_links < 0) return std::nullopt;
    to.Trim();
    links.Trim();
    lattice.sets_ += static_cast<int64_t>(to.size());
    lattice.layers_.push_back(std::move(to));
  }
  return lattice;
}

bool Lattice::AddLinks(const Layer& from, const Layer& to,
                       const Prerequisites& prerequisites, Buffer<Link>& links,
                       WorkLimit& work_limit) {
  Set successor_set(from.words());
  for (const int element : prerequisites.order()) {
    uint32_t at = 0;
    for (uint32_t index = 0; index < from.size(); ++index) {
      if (!work_limit.Spend(kEffortPerLinkTried)) return false;
      const SetView set = from.set(index);
      if (Contains(set, element) || !prerequisites.AreMet(set, element))
        continue;
      Assign(successor_set, set);
      Insert(successor_set, element);
      while (!AreEqual(to.set(at), successor_set)) ++at;
      if (!links.Append({index, at, element}, work_limit)) return false;
    }
  }
  return true;
}

std::optional<std::vector<int>> Lattice::Solve(const Recurrence& recurrence,
                                               WorkLimit& work_limit) {
  layers_[0].state(0) = {recurrence.Start()};
  for (size_t depth = 0; depth < links_.size(); ++depth) {
    const Layer& from = layers_[depth];
    const Layer& to = layers_[depth + 1];
    for (size_t index = 0; index < to.size(); ++index)
      to.state(index).value = kInfinity;
    for (const Link& link : links_[depth].span()) {
      if (!work_limit.Spend(kEffortPerLinkRelaxed)) return std::nullopt;
      const Label label = recurrence.Prepend(from.state(link.from),
                                             from.set(link.from), link.element);
      if (label.value < to.state(link.to).value) {
        to.state(link.to) = {label, link.from, link.element};
      }
    }
  }
  std::vector<int> order;
  for (size_t depth = links_.size(), index = 0; depth > 0; --depth) {
    order.push_back(layers_[depth].state(index).element);
    index = layers_[depth].state(index).parent;
  }
  return order;
}

}  // namespace punctual::sets
