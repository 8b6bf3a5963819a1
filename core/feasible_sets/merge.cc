#include "core/feasible_sets/merge.h"

#include <atomic>
#include <utility>

#include "core/base/cap.h"

namespace punctual::sets {
namespace {

// Of the layer before. A slice and its fresh states then fit a core's cache.
PUNCTUAL_DEFINE_CAP(kStatesPerSlice, "feasible_sets.states_per_slice", 2048, 4);
constexpr size_t kMostMergingThreads = 16;

}  // namespace

Merger::Merger(const Precedence& precedence, const Recurrence& recurrence,
               Allowance& allowance, BeforeLayer before_layer)
    : precedence_(precedence),
      recurrence_(recurrence),
      allowance_(allowance),
      before_layer_(std::move(before_layer)),
      maker_(precedence, recurrence, allowance) {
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
  const size_t slices = from.size() / kStatesPerSlice.value();
  if (slices <= 1) return maker_.Make(from, within, {}, {}, to, allowance_);
  kStatesPerSlice.MarkReached();
  if (!team_.has_value())
    team_.emplace(allowance_.context(), kMostMergingThreads);
  int64_t spent = 0;
  bool made = StepInSlices(from, within, slices, to, spent);
  // Each thread holds a slice, so one alone may still fit.
  if (!made && team_->size() > 1 && !allowance_.is_interrupted() &&
      spent <= allowance_.left()) {
    team_.emplace(allowance_.context(), 1);
    to = Layer(to.words(), allowance_);
    made = StepInSlices(from, within, slices, to, spent);
  }
  return allowance_.Spend(spent) && made;
}

bool Merger::StepInSlices(const Layer& from, SetView within, size_t count,
                          Layer& to, int64_t& spent) {
  // The new sets are spread much as the old ones are.
  const auto border = [&](size_t slice) {
    return slice % count == 0 ? SetView()
                              : from.set(slice * from.size() / count);
  };
  std::atomic<size_t> next = 0;
  std::atomic<size_t> appended = 0;
  std::atomic<int64_t> total = 0;
  const bool made = team_->Run([&](int /*part*/) {
    Allowance allowance(allowance_.context(), allowance_.left());
    SliceMaker maker(precedence_, recurrence_, allowance);
    Layer states(to.words(), allowance);
    bool going = true;
    for (size_t slice; going && (slice = next++) < count;) {
      states.Truncate(0);
      going = maker.Make(from, within, border(slice), border(slice + 1), states,
                         allowance) &&
              team_->Await([&] { return appended == slice; }) &&
              to.Append(states, allowance);
      if (going) ++appended;
    }
    total += allowance.spent();
    return going;
  });
  spent = total;
  return made;
}

}  // namespace punctual::sets
