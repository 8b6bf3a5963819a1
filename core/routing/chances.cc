#include "core/routing/chances.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/cap.h"
#include "core/routing/estimate.h"

namespace punctual::routing {
namespace {

using convolution::Signal;

// Round-off must not keep a sure thing below 1.
constexpr double kCertain = 1 - 1e-14;

// With so few taps, a bound saves too little.
PUNCTUAL_DEFINE_CAP(kMaxTapsWithoutBound, "routing.taps_without_bound",
                    2 * Outline::kBuckets, 1);

// With so few arcs, it takes longer to work out a rest than the rest saves.
PUNCTUAL_DEFINE_CAP(kMaxArcsWithoutRests, "routing.arcs_without_rests", 7, 1);

}  // namespace

Chances::Chances(const Network& network, const Windows& windows,
                 ChanceStore& store, int part, int parts, SolveContext& context)
    : network_(network),
      windows_(windows),
      store_(store),
      context_(context),
      skips_losers_(network.problem->method == Method::kHybrid),
      part_(part),
      engine_(StrategyOf(network.problem->method), context,
              SignalBytes(windows) / parts) {}

bool Chances::StartAtDestination() {
  const int node = network_.problem->destination;
  if (windows_.nodes[node].length == 0) return true;
  if (!store_.Wake(node, 0)) return false;
  store_.node(node).chances.Append(1);
  return Close(node);
}

bool Chances::Advance(int node, Steps from, Steps to) {
  const NodeState& state = store_.node(node);
  to = std::min(to, windows_.nodes[node].length);
  for (; from < to && !state.closed; from += Contest::kMaxSteps) {
    Open(from, std::min(to - from, Contest::kMaxSteps));
    if (!CompeteAll(node) || !Commit(node)) return false;
    const int last = state.chances.size() - 1;
    const bool saturated = last >= 0 && state.chances.data()[last] == 1 &&
                           state.detours.data()[last] == 0 &&
                           store_.last_edge(node) == network_.home_edge[node];
    if (saturated && !state.closed) {
      CountProgress(windows_.nodes[node].length - from - contest_.steps);
      return Close(node);
    }
  }
  return true;
}

void Chances::Open(Steps slack, int steps) {
  slack_ = slack;
  contest_.Reset(steps);
}

bool Chances::CompeteAll(int node) {
  const int favourite = store_.node(node).favourite_arc;
  if (favourite >= 0 && !Compete(favourite, /*may_lose=*/false)) return false;
  const int begin = windows_.first_arc[node];
  const int end = windows_.first_arc[node + 1];
  if (skips_losers_ && kMaxArcsWithoutRests.IsExceededBy(end - begin)) {
    return CompeteAtHub(begin, end, favourite);
  }
  for (int arc = begin; arc < end; ++arc) {
    if (arc != favourite && !Compete(arc)) return false;
  }
  return true;
}

// Most of a hub's arcs are far from winning. They rest, and cost one
// comparison.
bool Chances::CompeteAtHub(int begin, int end, int favourite) {
  constexpr int kBatch = 256;
  const Steps block_end = slack_ + contest_.steps;
  std::array<int, kBatch> awake;
  for (; begin < end; begin += kBatch) {
    size_t count = 0;
    for (int arc = begin; arc < std::min(end, begin + kBatch); ++arc) {
      awake[count] = arc;
      count += store_.rests_until(arc) < block_end ? 1 : 0;
    }
    for (const int arc : std::span(awake).first(count)) store_.Prefetch(arc);
    for (const int arc : std::span(awake).first(count)) {
      if (arc == favourite) continue;
      if (store_.arc(arc).outline.empty() && !MakeOutline(arc)) return false;
      if (!TryResting(arc) && !Compete(arc)) return false;
    }
    if (!engine_.Spend(kBatch + 50 * static_cast<int64_t>(count))) return false;
  }
  return true;
}

bool Chances::MakeOutline(int index) {
  ArcState& arc = store_.arc(index);
  const int edge = windows_.arcs[index].edge;
  const Distribution& law = network_.problem->edges[edge].duration;
  const Profile& profile = network_.profiles[edge];
  if (Outline::NeedsNoFilter(law, profile)) {
    arc.outline = Outline(law, profile, network_.problem->grid);
    arc.is_long = true;
    return engine_.Spend(300);
  }
  if (!MakeFilter(index)) return false;
  arc.outline = Outline(store_.durations()[index]);
  arc.is_long =
      kMaxTapsWithoutBound.IsExceededBy(store_.durations()[index].size());
  return true;
}

// As far as it can meet a chance above 0.
bool Chances::MakeFilter(int index) {
  const Steps start = store_.arc(index).head->start;
  return store_.durations().Make(
      index,
      windows_.arcs[index].window -
          (start == ChanceStore::kDormant ? 0 : start),
      part_);
}

// The best chance never falls. So an arc can rest for as long as its outline
// stays below the best so far, even if its head were certain from now on.
bool Chances::TryResting(int index) {
  ArcState& arc = store_.arc(index);
  const NodeState& head = *arc.head;
  const Steps block_end = slack_ + contest_.steps;
  // A dormant head has only zeros so far.
  const bool dormant = head.start == ChanceStore::kDormant;
  const int last = dormant ? -1 : block_end - 1 - arc.lag - head.start;
  const double limit =
      std::max(contest_.best[0] - 2 * kChanceTolerance, kChanceTolerance / 2);
  const auto rests_for = [&](Steps nap) {
    return arc.outline.Ceiling(head.chances, last + nap) < limit;
  };
  Steps nap = std::min(2 * arc.nap + 3, kMaxSteps);
  for (; !rests_for(nap); nap /= 2) {
    if (nap == 0) {
      arc.nap = 0;
      return false;
    }
  }
  arc.nap = nap;
  store_.rests_until(index) = block_end + nap;
  return true;
}

bool Chances::Compete(int index, bool may_lose) {
  ArcState& arc = store_.arc(index);
  const NodeState& head = *arc.head;
  const int steps = contest_.steps;
  const int first = slack_ - arc.lag - head.start;
  if (first + steps <= 0) return engine_.Spend(5);
  if (!engine_.Spend(50)) return false;

  // No edge is better than its head would be after the least duration.
  const bool may_skip = may_lose && skips_losers_;
  if (may_skip && head.chances.data()[first + steps - 1] <
                      contest_.best[0] - kChanceTolerance) {
    return true;
  }

  const convolution::Kernels& kernels = engine_.kernels();
  if (arc.outline.empty() && !MakeOutline(index)) return false;
  const bool bound_first = may_skip && arc.is_long;
  if (bound_first) {
    arc.outline.Apply(kernels, head.chances, first, steps, chances_.data());
  } else if (!Convolve(index, first)) {
    return false;
  }
  if (may_lose && !contest_.CouldTie(chances_)) return true;
  arc.outline.Apply(kernels, head.detours, first, steps, later_detours_.data());
  if (bound_first) {
    if (!contest_.CouldLead(chances_, arc.detour, later_detours_)) return true;
    if (!Convolve(index, first)) return false;
  }
  contest_.Enter(index, chances_, arc.detour, later_detours_);
  return true;
}

bool Chances::Convolve(int index, int first) {
  ArcState& arc = store_.arc(index);
  if (!arc.convolved) {
    if (!MakeFilter(index)) return false;
    arc.convolver =
        convolution::Convolver(store_.durations()[index], arc.head->chances);
    arc.convolved = true;
  }
  work_.edge_steps += contest_.steps;
  return arc.convolver.Evaluate(first, contest_.steps, engine_,
                                chances_.data());
}

bool Chances::Commit(int node) {
  NodeState& state = store_.node(node);
  const Window& window = windows_.nodes[node];
  const int steps = contest_.steps;
  work_.states += steps;
  ++work_.blocks;
  CountProgress(steps);

  int step = 0;
  if (state.start == ChanceStore::kDormant) {
    while (step < steps && contest_.leaders[step] == Contest::kNobody) ++step;
    if (step < steps && !store_.Wake(node, slack_ + step)) return false;
  }
  if (step < steps) {
    // Before the first sample is a 0 of padding.
    double chance = state.chances.data()[state.chances.size() - 1];
    double* chances = state.chances.Extend(steps - step).data();
    double* detours = state.detours.Extend(steps - step).data();
    double leader = state.favourite_arc;
    for (; step < steps; ++step, ++chances, ++detours) {
      // With the best in place of what the leader attains, a loop could pass
      // off an edge that has fallen out of the tie as one that is still in it.
      chance = contest_.best[step] >= kCertain
                   ? 1
                   : std::max(chance, contest_.leader_chances[step]);
      *chances = chance;
      *detours = contest_.detours[step];
      if (contest_.leaders[step] == leader) continue;
      if (contest_.leaders[step] == Contest::kNobody) {
        // A chance at the very edge of hope dipped by round-off.
        *detours = detours[-1];
        continue;
      }
      leader = contest_.leaders[step];
      state.favourite_arc = static_cast<int>(leader);
      if (!store_.SwitchTo(node, slack_ + step,
                           windows_.arcs[state.favourite_arc].edge)) {
        return false;
      }
    }
  }
  if (slack_ + steps < window.length) return engine_.Spend(20);
  if (window.ends_sure &&
      !store_.SwitchTo(node, window.length, network_.home_edge[node])) {
    return false;
  }
  return Close(node);
}

void Chances::CountProgress(Steps steps) {
  constexpr int64_t kStatesPerReport = 4096;
  uncounted_states_ += steps;
  if (uncounted_states_ < kStatesPerReport) return;
  const double done = store_.CountDone(std::exchange(uncounted_states_, 0));
  if (part_ == 0) context_.Report({Progress::Phase::kSolving, done});
}

// The detours stay at 0, which is what they are on the way home.
bool Chances::Close(int node) {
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

void Chances::AddWorkTo(Statistics& statistics) const {
  statistics.states += work_.states;
  statistics.blocks += work_.blocks;
  statistics.edge_steps += work_.edge_steps;
}

}  // namespace punctual::routing
