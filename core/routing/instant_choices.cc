#include "core/routing/instant_choices.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "core/convolution/delayed_filter.h"
#include "core/routing/contest.h"

namespace punctual::routing {
namespace {

constexpr double kSure = 1 - 1e-12;

double Tolerance(double value, bool by_time) {
  return by_time ? 1e-9 * std::abs(value)
                 : kChanceTolerance * std::max(1.0, std::abs(value));
}

}  // namespace

InstantChoices::InstantChoices(std::span<const int> members,
                               const Windows& windows,
                               const Durations& durations)
    : chosen_(members.size(), kNone),
      savings_(members.size()),
      negated_detours_(members.size()) {
  absl::flat_hash_map<int, int> places;
  for (int place = 0; const int node : members) places[node] = place++;
  for (const int node : members) {
    for (int arc = windows.first_arc[node]; arc < windows.first_arc[node + 1];
         ++arc) {
      Option& option = options_.emplace_back(Option{arc, places[node]});
      const auto head = places.find(windows.arcs[arc].head);
      if (head == places.end()) continue;
      const double instant =
          convolution::DelayedFilter{windows.arcs[arc].lag, durations[arc]}
              .AtZero();
      if (instant == 0) continue;
      option.head = head->second;
      option.instant = instant >= kSure ? 1 : instant;
    }
  }
  FindWaysOut();
}

void InstantChoices::FindWaysOut() {
  std::vector<std::vector<int>> entries(chosen_.size());
  std::vector<int> settled;
  const auto choose = [&](int index) {
    const int tail = options_[index].tail;
    if (chosen_[tail] != kNone) return;
    chosen_[tail] = index;
    settled.push_back(tail);
  };
  for (int index = 0; index < std::ssize(options_); ++index) {
    if (options_[index].instant < 1) {
      choose(index);
    } else {
      entries[options_[index].head].push_back(index);
    }
  }
  for (size_t next = 0; next < settled.size();) {
    std::ranges::for_each(entries[settled[next++]], choose);
  }
}

bool InstantChoices::Choose(convolution::Engine& engine) {
  // The members reach each other, so all have a way out or none has.
  return chosen_[0] == kNone || (Iterate(false, savings_, engine) &&
                                 Iterate(true, negated_detours_, engine));
}

InstantChoices::Choice InstantChoices::choice(int place) const {
  if (chosen_[place] == kNone) return {kNone, 0, 0};
  return {options_[chosen_[place]].arc, savings_[place],
          -negated_detours_[place]};
}

double InstantChoices::Worth(const Option& option, bool by_time,
                             const std::vector<double>& values) {
  const double own = by_time ? -option.detour : option.score;
  return option.head == kNone ? own
                              : own + option.instant * values[option.head];
}

bool InstantChoices::Iterate(bool by_time, std::vector<double>& values,
                             convolution::Engine& engine) {
  // Round-off could in theory keep it going.
  const size_t most_rounds = 10 * options_.size() + 100;
  std::vector<double> best;
  bool changed = true;
  for (size_t round = 0; changed; ++round) {
    if (!engine.Spend(30 * std::ssize(options_))) return false;
    Evaluate(by_time, values);
    best = values;
    changed = false;
    for (int index = 0; index < std::ssize(options_) && round < most_rounds;
         ++index) {
      const Option& option = options_[index];
      const double saving = savings_[option.tail];
      if (by_time &&
          Worth(option, false, savings_) < saving - Tolerance(saving, false)) {
        continue;
      }
      const double worth = Worth(option, by_time, values);
      if (worth <= best[option.tail] + Tolerance(worth, by_time)) continue;
      best[option.tail] = worth;
      chosen_[option.tail] = index;
      changed = true;
    }
  }
  return true;
}

// Each member has one way on, so the choices form trees that lead into loops.
void InstantChoices::Evaluate(bool by_time, std::vector<double>& values) {
  enum class Mark : uint8_t { kNew, kOnPath, kKnown };
  std::vector<Mark> marks(values.size(), Mark::kNew);
  std::vector<int> path;
  for (int start = 0; start < std::ssize(values); ++start) {
    int at = start;
    for (; at != kNone && marks[at] == Mark::kNew;
         at = options_[chosen_[at]].head) {
      marks[at] = Mark::kOnPath;
      path.push_back(at);
    }
    if (at != kNone && marks[at] == Mark::kOnPath) {
      // Its worth with nothing on coming back, and the chance of coming back.
      values[at] = 0;
      double round = 1;
      for (auto member = path.rbegin();; ++member) {
        const Option& option = options_[chosen_[*member]];
        values[*member] = Worth(option, by_time, values);
        round *= option.instant;
        if (*member == at) break;
      }
      values[at] /= std::max(1 - round, 1 - kSure);
      marks[at] = Mark::kKnown;
    }
    for (; !path.empty(); path.pop_back()) {
      const int member = path.back();
      if (marks[member] != Mark::kKnown) {
        values[member] = Worth(options_[chosen_[member]], by_time, values);
      }
      marks[member] = Mark::kKnown;
    }
  }
}

}  // namespace punctual::routing
