#include "core/machines/loads.h"

#include <algorithm>
#include <compare>
#include <numeric>

#include "core/base/metered_sort.h"
#include "core/lists/trimmer.h"
#include "core/machines/work_costs.h"

namespace punctual::machines {
namespace {

struct Link {
  uint32_t parent = 0;
  int32_t slot = 0;  // The position in the parent's loads that got the job.
};

struct Entry {
  double cost = 0;
  Bounds::Score score = {};
  Link link = {};
};

// The key that sorts a successor state into its list.
struct Key {
  uint64_t list;  // A hash of the intervals of all loads but the last two.
  int64_t load;
  double cost;
  uint32_t index;
  auto operator<=>(const Key&) const = default;
};

struct States {
  States(size_t machines, const WorkLimit& work_limit)
      : width(machines), loads(work_limit), entries(work_limit) {}

  std::span<int64_t> LoadsOf(size_t index) const {
    return loads.span().subspan(index * width, width);
  }

  bool Append(std::span<const int64_t> own, const Entry& entry,
              WorkLimit& work_limit) {
    const size_t index = entries.size();
    if (index == UINT32_MAX || !loads.Resize((index + 1) * width, work_limit))
      return false;
    std::ranges::copy(own, LoadsOf(index).begin());
    return entries.Append(entry, work_limit);
  }

  size_t width;
  Buffer<int64_t> loads;
  Buffer<Entry> entries;
};

class LoadLists {
 public:
  LoadLists(const Instance& instance, const Bounds& bounds,
            const PassOptions& pass, WorkLimit& work_limit)
      : instance_(instance),
        bounds_(bounds),
        pass_(pass),
        work_limit_(work_limit),
        states_(instance.machines(), work_limit),
        next_(instance.machines(), work_limit),
        keys_(work_limit),
        links_(work_limit),
        scratch_(instance.machines()),
        enumeration_(work_limit) {
    for (const int job : instance.order()) weight_left_ += instance.weight(job);
  }

  bool Run(lists::Solution& counts) {
    if (!states_.Append(scratch_, {}, work_limit_)) return false;
    for (int place = 0; place < instance_.jobs() && states_.entries.size() > 0;
         ++place) {
      weight_left_ -= instance_.weight(instance_.order()[place]);
      // The most that one more unit of work on each machine can add to the
      // cost.
      const double sensitivity =
          instance_.max_time_per_work() *
          (instance_.is_weighted_completion()
               ? (instance_.machines() - 1) * weight_left_
               : 1);
      step_ = sensitivity > 0
                  ? static_cast<int64_t>(std::min(
                        pass_.loss / instance_.jobs() / sensitivity, 0x1p50))
                  : 0;
      if (!Expand(place) || !MeteredSort(keys_, work_limit_)) return false;
      const size_t successors = keys_.size();
      if (!Trim()) return false;
      if (step_ > 0 && keys_.size() < successors) {
        loss_ += sensitivity * static_cast<double>(step_);
        counts.thinned += static_cast<int64_t>(successors - keys_.size());
      }
      if (!ApplyBeamWidth() || !StoreLayer()) return false;
      counts.states += static_cast<int64_t>(keys_.size());
    }
    return true;
  }

  void Conclude(Incumbent& incumbent) {
    const std::span<const Entry> entries = states_.entries.span();
    if (!entries.empty()) {
      const auto least = std::ranges::min_element(
          entries, {}, [](const Entry& entry) { return entry.score.bound; });
      // Trimming may have dropped plans that cost up to `loss_` less.
      enumeration_.Drop(least->score.bound - loss_);
      incumbent.Offer(
          AssignmentOf(static_cast<uint32_t>(least - entries.begin())));
    }
    incumbent.ProveBySearch(enumeration_, pass_.cutoff);
  }

 private:
  // To break symmetry, the loads of identical machines are kept sorted. With
  // ranks, the machines that already have a job of the current rank come first.
  // Returns the first position that may get the job at `place`.
  int FirstFree(int place) const {
    return instance_.has_ranks() ? place % instance_.machines() : 0;
  }

  template <typename Load>
  void RestoreLoadOrder(std::span<Load> loads, int place, int slot) const {
    if (!instance_.is_identical()) return;
    const auto at = loads.begin() + slot;
    const auto end =
        instance_.has_ranks() ? loads.begin() + FirstFree(place) : loads.end();
    if (instance_.has_ranks()) {
      std::rotate(std::upper_bound(loads.begin(), end, *at), at, at + 1);
    } else {
      std::rotate(at, at + 1, std::upper_bound(at + 1, end, *at));
    }
  }

  int64_t IntervalOf(int64_t load) const {
    return step_ > 0 ? load / (step_ + 1) : load;
  }
  std::span<const int64_t> FirstLoads(size_t index) const {
    return next_.LoadsOf(index).first(next_.width - 2);
  }

  bool AddSuccessor(int place, uint32_t parent, int slot) {
    const int job = instance_.order()[place];
    const std::span<const int64_t> before = states_.LoadsOf(parent);
    const bool is_repeat = instance_.is_identical() &&
                           slot > FirstFree(place) &&
                           before[slot] == before[slot - 1];
    if (is_repeat || instance_.Work(job, slot) == Instance::kIneligible)
      return true;
    if (!work_limit_.Spend(kEffortPerStateMade +
                           kEffortPerLoadMade * instance_.machines()))
      return false;
    std::ranges::copy(before, scratch_.begin());
    Entry entry = {.link = {parent, slot}};
    const double end =
        instance_.Time(slot, scratch_[slot] += instance_.Work(job, slot));
    if (instance_.is_weighted_completion())
      entry.cost = states_.entries[parent].cost + instance_.weight(job) * end;
    RestoreLoadOrder(std::span(scratch_), place, slot);
    entry.score = bounds_.Of(place + 1, scratch_, entry.cost);
    if (entry.score.bound - loss_ >= pass_.cutoff) return true;
    Key key = {0, scratch_.end()[-2],
               instance_.is_weighted_completion()
                   ? entry.cost
                   : static_cast<double>(scratch_.back()),
               static_cast<uint32_t>(keys_.size())};
    if (!next_.Append(scratch_, entry, work_limit_)) return false;
    for (const int64_t load : FirstLoads(key.index)) {
      key.list = (key.list ^ key.list >> 29 ^
                  static_cast<uint64_t>(IntervalOf(load))) *
                     0x9E3779B97F4A7C15 +
                 1;
    }
    return keys_.Append(key, work_limit_);
  }

  bool Expand(int place) {
    next_.entries.Truncate(0);
    keys_.Truncate(0);
    for (uint32_t parent = 0; parent < states_.entries.size(); ++parent) {
      for (int slot = FirstFree(place); slot < instance_.machines(); ++slot) {
        if (!AddSuccessor(place, parent, slot)) return false;
      }
    }
    return true;
  }

  bool Trim() {
    const lists::Trimmer fresh(pass_.trimming, static_cast<double>(step_));
    const auto interval = [&](int64_t load) { return IntervalOf(load); };
    lists::Trimmer trimmer = fresh;
    size_t kept = 0;
    // Whether the last state kept is in the current group.
    bool has_run = false;
    for (const Key key : keys_.span()) {
      if (!work_limit_.Spend(kEffortPerStateTrimmed +
                             kEffortPerLoadTrimmed * instance_.machines()))
        return false;
      const bool is_new = kept == 0 || key.list != keys_[kept - 1].list ||
                          !std::ranges::equal(FirstLoads(key.index),
                                              FirstLoads(keys_[kept - 1].index),
                                              {}, interval, interval);
      if (is_new) trimmer = fresh;
      if (trimmer.StartsGroup(key.load)) has_run = false;
      const bool is_better = is_new || key.cost < keys_[kept - 1].cost;
      if (has_run) {
        if (is_better) keys_[kept - 1] = key;
      } else if (is_better || instance_.is_weighted_completion()) {
        keys_[kept++] = key;
        has_run = true;
      }
    }
    keys_.Truncate(kept);
    return true;
  }

  bool ApplyBeamWidth() {
    if (keys_.size() <= pass_.width) return true;
    for (Key& key : keys_.span())
      key = {0, 0, next_.entries[key.index].score.rank, key.index};
    if (!MeteredSort(keys_, work_limit_)) return false;
    for (const Key& key : keys_.span().subspan(pass_.width))
      enumeration_.Drop(next_.entries[key.index].score.bound - loss_);
    keys_.Truncate(pass_.width);
    return true;
  }

  bool StoreLayer() {
    states_.entries.Truncate(0);
    firsts_.push_back(links_.size());
    return std::ranges::all_of(keys_.span(), [&](const Key& key) {
      const Entry& entry = next_.entries[key.index];
      return work_limit_.Spend(kEffortPerStateStored + instance_.machines()) &&
             links_.Append(entry.link, work_limit_) &&
             states_.Append(next_.LoadsOf(key.index), entry, work_limit_);
    });
  }

  Assignment AssignmentOf(uint32_t index) const {
    std::vector<int> slots(instance_.jobs());
    for (int place = instance_.jobs() - 1; place >= 0; --place) {
      const Link link = links_[firsts_[place] + index];
      slots[place] = link.slot;
      index = link.parent;
    }
    struct Loaded {
      int64_t load = 0;
      int machine = 0;
      bool operator<(const Loaded& other) const { return load < other.load; }
    };
    std::vector<Loaded> loads(instance_.machines());
    for (int machine = 0; Loaded & loaded : loads) loaded.machine = machine++;
    Assignment assignment(instance_.jobs());
    for (int place = 0; const int job : instance_.order()) {
      Loaded& chosen = loads[slots[place]];
      chosen.load += instance_.Work(job, assignment[job] = chosen.machine);
      RestoreLoadOrder(std::span(loads), place, slots[place]);
      ++place;
    }
    return assignment;
  }

  const Instance& instance_;
  const Bounds& bounds_;
  const PassOptions& pass_;
  WorkLimit& work_limit_;
  States states_;
  States next_;
  Buffer<Key> keys_;
  Buffer<Link> links_;
  // The index in `links_` of each job's first link.
  std::vector<size_t> firsts_;
  std::vector<int64_t> scratch_;
  Enumeration enumeration_;
  double weight_left_ = 0;
  int64_t step_ = 0;
  double loss_ = 0;
};

}  // namespace

bool RunLists(const Instance& instance, const Bounds& bounds,
              const PassOptions& pass, Incumbent& incumbent,
              lists::Solution& counts, WorkLimit& work_limit) {
  LoadLists lists(instance, bounds, pass, work_limit);
  if (!lists.Run(counts)) return false;
  lists.Conclude(incumbent);
  return true;
}

}  // namespace punctual::machines
