#include "core/feasible_sets/merge.h"

#include <atomic>
#include <cassert>
#include <utility>

#include "core/base/cap.h"

namespace punctual::sets {
namespace {

// The states of the previous layer for each slice, chosen so that a slice and
// its new states fit one core's cache.
PUNCTUAL_DEFINE_CAP(kStatesPerSlice, "feasible_sets.states_per_slice", 2048, 4);
constexpr size_t kMaxMergingThreads = 16;

}  // namespace

Merger::Merger(const Precedence& precedence, const Recurrence& recurrence,
               WorkLimit& work_limit, BeforeLayer before_layer)
    : precedence_(precedence),
      recurrence_(recurrence),
      work_limit_(work_limit),
      before_layer_(std::move(before_layer)),
      maker_(precedence, recurrence, work_limit) {
  if (before_layer_ != nullptr) return;
  before_layer_ = [this](double fraction) {
    work_limit_.context().Report({Progress::Phase::kSolving, fraction});
    return true;
  };
}

bool Merger::Step(const Layer& from, int depth, SetView within, Layer& to) {
  assert(to.size() == 0 && to.words() == from.words());
  if (within.empty()) {
    if (!before_layer_(static_cast<double>(depth) / precedence_.size()))
      return false;
    within = precedence_.everything();
  }
  const size_t slices = from.size() / kStatesPerSlice.value();
  if (slices <= 1) return maker_.Make(from, within, {}, {}, to, work_limit_);
  kStatesPerSlice.MarkReached();
  if (!pool_.has_value())
    pool_.emplace(work_limit_.context(), kMaxMergingThreads);
  int64_t spent = 0;
  bool made = StepInSlices(from, within, slices, to, spent);
  // Each thread holds a slice in memory, so the step may still fit on one
  // thread.
  if (!made && pool_->size() > 1 && !work_limit_.is_interrupted() &&
      spent <= work_limit_.left()) {
    pool_.emplace(work_limit_.context(), 1);
    to = Layer(to.words(), work_limit_);
    made = StepInSlices(from, within, slices, to, spent);
  }
  return work_limit_.Spend(spent) && made;
}

bool Merger::StepInSlices(const Layer& from, SetView within, size_t count,
                          Layer& to, int64_t& spent) {
  // The previous layer supplies the borders, since the new sets are distributed
  // much as the old ones are.
  const auto border = [&](size_t slice) {
    return slice % count == 0 ? SetView()
                              : from.set(slice * from.size() / count);
  };
  std::atomic<size_t> next = 0;
  std::atomic<size_t> appended = 0;
  std::atomic<int64_t> total = 0;
  const bool made = pool_->Run([&](int /*part*/) {
    WorkLimit work_limit(work_limit_.context(), work_limit_.left());
    SliceMaker maker(precedence_, recurrence_, work_limit);
    Layer states(to.words(), work_limit);
    bool ok = true;
    for (size_t slice; ok && (slice = next++) < count;) {
      states.Truncate(0);
      ok = maker.Make(from, within, border(slice), border(slice + 1), states,
                      work_limit) &&
           pool_->Await([&] { return appended == slice; }) &&
           to.Append(states, work_limit);
      if (ok) ++appended;
    }
    total += work_limit.spent();
    return ok;
  });
  spent = total;
  return made;
}

}  // namespace punctual::sets
