#include "core/routing/sweep/schedule.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Every component is a range of `schedule_.members`, which is reordered in
// place as components are split.
class ScheduleBuilder {
 public:
  ScheduleBuilder(const Windows& windows, WorkMeter& meter)
      : windows_(windows), meter_(meter), marks_(windows.nodes.size()) {}

  std::optional<Schedule> Build() && {
    for (int node = 0; node < std::ssize(windows_.nodes); ++node) {
      if (windows_.nodes[node].length > 0) schedule_.members.push_back(node);
    }
    Split(0, static_cast<int>(schedule_.members.size()),
          Schedule::kLargestBlock);
    if (interrupted_) return std::nullopt;
    std::ranges::stable_sort(
        schedule_.units, {}, [&](const Schedule::Unit& unit) {
          return windows_.nodes[schedule_.members[unit.begin]].least;
        });
    return std::move(schedule_);
  }

 private:
  struct Mark {
    int component = -1;  // Where its component begins in `members`.
    int visit = 0;       // In Tarjan's order; 0 before, kDone after.
    int low_link = 0;
  };
  static constexpr int kDone = std::numeric_limits<int>::max();

  std::span<int> Members(int begin, int end) {
    return std::span(schedule_.members).subspan(begin, end - begin);
  }

  bool IsDependency(const Arc& arc, int component, Steps block) const {
    return arc.lag < block && marks_[arc.head].component == component;
  }

  void Split(int begin, int end, Steps block) {
    const std::vector<int> bounds = SortIntoComponents(begin, end, block);
    for (size_t i = 0; i + 1 < bounds.size() && !interrupted_; ++i) {
      AddComponent(bounds[i], bounds[i + 1], block);
    }
  }

  // Schedules a range that is strongly connected by the arcs with a lag below
  // `block`.
  void AddComponent(int begin, int end, Steps block) {
    Steps longest_lag = -1;
    Steps length = 0;
    for (const int node : Members(begin, end)) {
      length = std::max(length, windows_.nodes[node].length);
      for (const Arc& arc : windows_.ArcsOf(node)) {
        if (IsDependency(arc, begin, block)) {
          longest_lag = std::max(longest_lag, arc.lag);
        }
      }
    }
    if (longest_lag > 0) {
      Split(begin, end,
            static_cast<Steps>(std::bit_floor<uint32_t>(longest_lag)));
    } else {
      schedule_.units.push_back({begin, end, longest_lag == 0, block, length});
    }
  }

  // Tarjan's algorithm, without recursion. Orders the range by its strongly
  // connected components, heads first, and returns their bounds.
  std::vector<int> SortIntoComponents(int begin, int end, Steps block) {
    const std::span<int> members = Members(begin, end);
    const std::vector<int> roots(members.begin(), members.end());
    for (const int node : roots) marks_[node] = {begin, 0, 0};

    std::vector<int> bounds = {begin};
    std::vector<int> open;                  // Visited, not yet placed.
    std::vector<std::pair<int, int>> path;  // A node and its next arc.
    int visits = 0;
    int placed = begin;
    const auto enter = [&](int node) {
      marks_[node].visit = marks_[node].low_link = ++visits;
      open.push_back(node);
      path.emplace_back(node, windows_.first_arc[node]);
    };
    const auto leave = [&](int node) {
      path.pop_back();
      if (marks_[node].low_link < marks_[node].visit) {
        int& low_link = marks_[path.back().first].low_link;
        low_link = std::min(low_link, marks_[node].low_link);
        return;
      }
      for (int member = -1; member != node; open.pop_back()) {
        member = open.back();
        marks_[member].visit = kDone;
        schedule_.members[placed++] = member;
      }
      bounds.push_back(placed);
    };

    for (const int root : roots) {
      if (marks_[root].visit == 0) enter(root);
      while (!path.empty()) {
        if (!meter_.Spend(kNanosPerDepthFirstStep)) {
          interrupted_ = true;
          return {};
        }
        const int node = path.back().first;
        const int next = path.back().second++;
        if (next == windows_.first_arc[node + 1]) {
          leave(node);
        } else if (const Arc& arc = windows_.arcs[next];
                   IsDependency(arc, begin, block)) {
          if (marks_[arc.head].visit == 0) {
            enter(arc.head);
          } else {
            marks_[node].low_link =
                std::min(marks_[node].low_link, marks_[arc.head].visit);
          }
        }
      }
    }
    for (size_t i = 0; i + 1 < bounds.size(); ++i) {
      for (const int node : Members(bounds[i], bounds[i + 1])) {
        marks_[node].component = bounds[i];
      }
    }
    return bounds;
  }

  const Windows& windows_;
  WorkMeter& meter_;
  std::vector<Mark> marks_;
  Schedule schedule_;
  bool interrupted_ = false;
};

}  // namespace

size_t Schedule::Bytes(const Windows& windows) {
  // A growing vector may double.
  return (3 * sizeof(Unit) + 24 * sizeof(int)) * windows.nodes.size() +
         6 * sizeof(int) * windows.arcs.size();
}

std::optional<Schedule> BuildSchedule(const Windows& windows,
                                      WorkMeter& meter) {
  return ScheduleBuilder(windows, meter).Build();
}

}  // namespace punctual::routing
