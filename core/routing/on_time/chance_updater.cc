#include "core/routing/on_time/chance_updater.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "core/base/cap.h"
#include "core/routing/sweep/estimate.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

using convolution::Signal;

// A chance this high becomes 1, so that round-off does not hide a certainty.
constexpr double kCertain = 1 - 1e-14;

// With at most this many taps, the quantile bound saves too little.
PUNCTUAL_DEFINE_CAP(kMaxTapsWithoutBound, "routing.taps_without_bound",
                    2 * QuantileBound::kBuckets, 1);

// At a node with at most this many arcs, computing a skip length takes longer
// than skipping saves.
PUNCTUAL_DEFINE_CAP(kMaxArcsWithoutPruning, "routing.arcs_without_pruning", 7,
                    1);

}  // namespace

ChanceUpdater::ChanceUpdater(const Network& network, const Windows& windows,
                             ChanceStore& store, int shard, int shards,
                             SolveContext& context)
    : network_(network),
      windows_(windows),
      store_(store),
      context_(context),
      prunes_arcs_(network.problem->method == Method::kHybrid),
      shard_(shard),
      engine_(StrategyOf(network.problem->method), context,
              SignalBytes(windows) / shards) {}

bool ChanceUpdater::StartAtDestination() {
  const int node = network_.problem->destination;
  if (windows_.nodes[node].length == 0) return true;
  if (!store_.Activate(node, 0)) return false;
  store_.node(node).chances.Append(1);
  return Close(node);
}

bool ChanceUpdater::Advance(int node, Steps from, Steps to) {
  const NodeState& state = store_.node(node);
  to = std::min(to, windows_.nodes[node].length);
  for (; from < to && !state.closed; from += argmax_.steps) {
    BeginBlock(node, from, std::min(to - from, BlockArgmax::kMaxSteps));
    if (!RelaxAll(node) || !Commit(node)) return false;
    const int last = state.chances.size() - 1;
    const bool saturated = last >= 0 && state.chances.data()[last] == 1 &&
                           state.detours.data()[last] == 0 &&
                           store_.last_edge(node) == network_.let_edge[node] &&
                           network_.timeline.is_constant();
    if (saturated && !state.closed) {
      CountProgress(windows_.nodes[node].length - from - argmax_.steps);
      return Close(node);
    }
  }
  return true;
}

void ChanceUpdater::BeginBlock(int node, Steps slack, int steps) {
  NodeState& state = store_.node(node);
  if (slack >= state.active.until) {
    state.active = windows_.ActiveAt(network_.timeline, node, slack);
    state.last_best_arc = -1;
    state.may_wait = state.start != ChanceStore::kInactive;
  }
  slack_ = slack;
  // This floor admits just the arcs that tie with waiting, or beat it.
  const double floor =
      state.may_wait
          ? std::max(Waiting(node)->value - 2 * kChanceTolerance, 0.0)
          : 0;
  argmax_.Reset(std::min(steps, state.active.until - slack), floor);
}

std::optional<Prospect> ChanceUpdater::Waiting(int node) const {
  const NodeState& state = store_.node(node);
  if (!state.may_wait) return std::nullopt;
  return Prospect{state.chances.samples().back(),
                  state.detours.samples().back() + network_.problem->grid.step};
}

bool ChanceUpdater::RelaxAll(int node) {
  const int last_best = store_.node(node).last_best_arc;
  if (last_best >= 0 && !Relax(last_best, /*may_lose=*/false)) return false;
  const auto [begin, end, until] = store_.node(node).active;
  if (prunes_arcs_ && kMaxArcsWithoutPruning.IsExceededBy(end - begin)) {
    return RelaxUnpruned(begin, end, last_best);
  }
  for (int arc = begin; arc < end; ++arc) {
    if (arc != last_best && !Relax(arc)) return false;
  }
  return true;
}

// At a node with many outgoing arcs, most are far below the best. Such an arc
// is pruned for many steps, during which it costs one comparison per block.
bool ChanceUpdater::RelaxUnpruned(int begin, int end, int last_best) {
  constexpr int kBatch = 256;
  const Steps block_end = slack_ + argmax_.steps;
  std::array<int, kBatch> unpruned;
  for (; begin < end; begin += kBatch) {
    size_t count = 0;
    for (int arc = begin; arc < std::min(end, begin + kBatch); ++arc) {
      unpruned[count] = arc;
      count += store_.pruned_until(arc) < block_end ? 1 : 0;
    }
    for (const int arc : std::span(unpruned).first(count)) store_.Prefetch(arc);
    for (const int arc : std::span(unpruned).first(count)) {
      if (arc == last_best) continue;
      if (store_.arc(arc).quantile_bound.empty() && !MakeBound(arc))
        return false;
      if (!TryPruning(arc) && !Relax(arc)) return false;
    }
    if (!engine_.Spend(kBatch +
                       kNanosPerPruningTest * static_cast<int64_t>(count)))
      return false;
  }
  return true;
}

bool ChanceUpdater::MakeBound(int index) {
  ArcState& arc = store_.arc(index);
  const int entry = windows_.arcs[index].entry;
  const Distribution& duration = network_.times->duration(entry);
  const Profile& profile = network_.times->profile(entry);
  if (QuantileBound::NeedsNoFilter(duration, profile)) {
    arc.quantile_bound =
        QuantileBound(duration, profile, network_.problem->grid);
    arc.is_long = true;
    return engine_.Spend(kNanosPerQuantileBound);
  }
  if (!MakeFilter(index)) return false;
  arc.quantile_bound = QuantileBound(store_.durations()[index]);
  arc.is_long =
      kMaxTapsWithoutBound.IsExceededBy(store_.durations()[index].size());
  return true;
}

// Discretises the arc's duration, dropping taps that only multiply zero
// probabilities at its head.
bool ChanceUpdater::MakeFilter(int index) {
  const Steps start = store_.arc(index).head->start;
  return store_.durations().Make(
      index,
      windows_.arcs[index].window -
          (start == ChanceStore::kInactive ? 0 : start),
      shard_);
}

// The best chance never falls as slack grows. So an arc can be pruned for as
// long as its quantile bound stays below the best so far, even if its head were
// certain from now on. Returns whether the arc is pruned for the current block.
bool ChanceUpdater::TryPruning(int index) {
  ArcState& arc = store_.arc(index);
  const NodeState& head = *arc.head;
  const Steps block_end = slack_ + argmax_.steps;
  // An inactive head has only zeros so far.
  const bool inactive = head.start == ChanceStore::kInactive;
  const int last = inactive ? -1 : block_end - 1 - arc.lag - head.start;
  const double limit =
      std::max(argmax_.best[0] - 2 * kChanceTolerance, kChanceTolerance / 2);
  const auto can_skip = [&](Steps skip_length) {
    return arc.quantile_bound.UpperBound(head.chances, last + skip_length) <
           limit;
  };
  Steps skip_length = std::min(2 * arc.skip_length + 3, kMaxSteps);
  for (; !can_skip(skip_length); skip_length /= 2) {
    if (skip_length == 0) {
      arc.skip_length = 0;
      return false;
    }
  }
  arc.skip_length = skip_length;
  store_.pruned_until(index) = block_end + skip_length;
  return true;
}

bool ChanceUpdater::Relax(int index, bool may_lose) {
  ArcState& arc = store_.arc(index);
  const NodeState& head = *arc.head;
  const int steps = argmax_.steps;
  const int first = slack_ - arc.lag - head.start;
  if (first + steps <= 0) return engine_.Spend(kNanosPerInactiveArc);
  assert(first + steps <= head.chances.size());
  if (!engine_.Spend(kNanosPerRelaxation)) return false;

  // No edge is better than its head would be after the least duration.
  const bool may_skip = may_lose && prunes_arcs_;
  if (may_skip && head.chances.data()[first + steps - 1] <
                      argmax_.best[0] - kChanceTolerance) {
    return true;
  }

  const convolution::Kernels& kernels = engine_.kernels();
  if (arc.quantile_bound.empty() && !MakeBound(index)) return false;
  const bool bound_first = may_skip && arc.is_long;
  if (bound_first) {
    arc.quantile_bound.Apply(kernels, head.chances, first, steps,
                             chances_.data());
  } else if (!Convolve(index, first)) {
    return false;
  }
  if (may_lose && !argmax_.CouldTie(chances_)) return true;
  arc.quantile_bound.Apply(kernels, head.detours, first, steps,
                           later_detours_.data());
  if (bound_first) {
    if (!argmax_.CouldBeChosen(chances_, arc.detour, later_detours_))
      return true;
    if (!Convolve(index, first)) return false;
  }
  argmax_.Offer(index, chances_, arc.detour, later_detours_);
  return true;
}

bool ChanceUpdater::Convolve(int index, int first) {
  ArcState& arc = store_.arc(index);
  if (!arc.convolved) {
    if (!MakeFilter(index)) return false;
    arc.convolver =
        convolution::Convolver(store_.durations()[index], arc.head->chances);
    arc.convolved = true;
  }
  work_.edge_steps += argmax_.steps;
  return arc.convolver.Evaluate(first, argmax_.steps, engine_, chances_.data());
}

// Before a quicker period, the least detour may belong to an arc that only lets
// time pass. Such an arc *stalls*: it leads away, and waiting for some steps
// would give the same chance and end the trip as soon.
ChanceUpdater::StepSet ChanceUpdater::FindStallingSteps(int node) {
  NodeState& state = store_.node(node);
  const double step_time = network_.problem->grid.step;
  double chance = state.start == ChanceStore::kInactive
                      ? 0
                      : state.chances.samples().back();
  double by_waiting = state.detour_by_waiting;
  StepSet stalling;
  for (int step = 0; step < argmax_.steps; ++step) {
    by_waiting += step_time;
    const auto arc = static_cast<int>(argmax_.chosen_arcs[step]);
    if (arc < 0) continue;
    const double detour = argmax_.detours[step];
    if (argmax_.chosen_chances[step] > chance + kChanceTolerance) {
      by_waiting = detour;
    } else if (detour > by_waiting - step_time / 2 &&
               LeadsAway(network_, windows_.arcs[arc])) {
      stalling.set(step);
    }
    by_waiting = std::min(by_waiting, detour);
    chance = std::max(chance, argmax_.chosen_chances[step]);
  }
  state.detour_by_waiting = by_waiting;
  return stalling;
}

// Replaces an arc that stalls by one that ties with it, and either leads nearer
// or was chosen before without stalling.
bool ChanceUpdater::AvoidStalling(int node) {
  const StepSet stalling = FindStallingSteps(node);
  if (stalling.none()) return true;
  const NodeState& state = store_.node(node);
  BlockArgmax chosen = argmax_;
  const auto was_chosen = [&](int arc) {
    for (int step = 0; step < chosen.steps; ++step) {
      if (chosen.chosen_arcs[step] == arc && !stalling[step]) return true;
    }
    return arc == state.last_best_arc;
  };
  argmax_.Reset(chosen.steps, chosen.floor);
  for (int index = state.active.begin; index < state.active.end; ++index) {
    const ArcState& arc = store_.arc(index);
    // In a zero-time component, a head that is not settled yet is a step short.
    const bool is_ready = slack_ + chosen.steps - arc.lag - arc.head->start <=
                          arc.head->chances.size();
    if (is_ready &&
        (!LeadsAway(network_, windows_.arcs[index]) || was_chosen(index)) &&
        !Relax(index)) {
      return false;
    }
  }
  for (int step = 0; step < chosen.steps; ++step) {
    const BlockArgmax::StepState other = argmax_.step_state(step);
    if (stalling[step] && other.chosen_arc != BlockArgmax::kNoArc &&
        other.chosen_chance >= chosen.best[step] - kChanceTolerance) {
      chosen.Restore(step, other);
    }
  }
  argmax_ = chosen;
  return engine_.Spend(kNanosPerRelaxation *
                       (state.active.end - state.active.begin));
}

// Stores the steps at the start of the block at which the node waits, and
// returns their number.
int ChanceUpdater::CommitWaiting(int node) {
  NodeState& state = store_.node(node);
  for (int step = 0; step < argmax_.steps; ++step) {
    const Prospect waiting = *Waiting(node);
    const auto arc = static_cast<int>(argmax_.chosen_arcs[step]);
    if (arc >= 0 &&
        !PrefersWaiting(network_, windows_.arcs[arc],
                        {argmax_.chosen_chances[step], argmax_.detours[step]},
                        waiting)) {
      state.may_wait = false;
      return step;
    }
    state.chances.Append(waiting.value);
    state.detours.Append(waiting.detour);
  }
  return argmax_.steps;
}

// Stores the block's chosen arcs from `step` on, at an active node.
bool ChanceUpdater::CommitArcs(int node, int step) {
  NodeState& state = store_.node(node);
  const int steps = argmax_.steps;
  // Before the first sample is a 0 of padding.
  double chance = state.chances.data()[state.chances.size() - 1];
  double* chances = state.chances.Extend(steps - step).data();
  double* detours = state.detours.Extend(steps - step).data();
  double chosen_arc = state.last_best_arc;
  for (; step < steps; ++step, ++chances, ++detours) {
    // This stores the chosen arc's chance, not the best. Otherwise a cycle
    // could make an edge that is no longer tied with the best appear to be
    // tied.
    chance = argmax_.best[step] >= kCertain
                 ? 1
                 : std::max(chance, argmax_.chosen_chances[step]);
    *chances = chance;
    *detours = argmax_.detours[step];
    if (argmax_.chosen_arcs[step] == chosen_arc) continue;
    if (argmax_.chosen_arcs[step] == BlockArgmax::kNoArc) {
      // Round-off has taken a chance just above the tolerance below it.
      *detours = detours[-1];
      continue;
    }
    chosen_arc = argmax_.chosen_arcs[step];
    state.last_best_arc = static_cast<int>(chosen_arc);
    if (!store_.SwitchTo(node, slack_ + step,
                         windows_.arcs[state.last_best_arc].edge)) {
      return false;
    }
  }
  return true;
}

bool ChanceUpdater::Commit(int node) {
  assert(!store_.node(node).closed);
  NodeState& state = store_.node(node);
  const Window& window = windows_.nodes[node];
  const int steps = argmax_.steps;
  work_.states += steps;
  ++work_.blocks;
  CountProgress(steps);

  if (!network_.timeline.is_constant() && !AvoidStalling(node)) return false;
  int step = state.may_wait ? CommitWaiting(node) : 0;
  if (step > 0 && !store_.SwitchTo(node, slack_, kWait)) return false;
  if (state.start == ChanceStore::kInactive) {
    while (step < steps && argmax_.chosen_arcs[step] == BlockArgmax::kNoArc)
      ++step;
    if (step < steps && !store_.Activate(node, slack_ + step)) return false;
  }
  if (step < steps && !CommitArcs(node, step)) return false;
  if (slack_ + steps < window.length) return engine_.Spend(kNanosPerCommit);
  if (window.ends_sure &&
      !store_.SwitchTo(node, window.length, network_.let_edge[node])) {
    return false;
  }
  return Close(node);
}

void ChanceUpdater::CountProgress(Steps steps) {
  constexpr int64_t kStatesPerReport = 4096;
  uncounted_states_ += steps;
  if (uncounted_states_ < kStatesPerReport) return;
  const double done = store_.CountDone(std::exchange(uncounted_states_, 0));
  if (shard_ == 0) context_.Report({Progress::Phase::kSolving, done});
}

// Extends the node's last chance to the end of its signal. The detours stay at
// 0, which is their value on the least-expected-time path.
bool ChanceUpdater::Close(int node) {
  constexpr int kBatch = 1 << 16;
  NodeState& state = store_.node(node);
  state.closed = true;
  Signal& chances = state.chances;
  while (chances.size() < chances.capacity()) {
    const int count = std::min(chances.capacity() - chances.size(), kBatch);
    const double last = chances.samples().back();
    std::ranges::fill(chances.Extend(count), last);
    if (!engine_.Spend(count)) return false;
  }
  return true;
}

void ChanceUpdater::AddWorkTo(Statistics& statistics) const {
  statistics.states += work_.states;
  statistics.blocks += work_.blocks;
  statistics.edge_steps += work_.edge_steps;
}

}  // namespace punctual::routing
