#include "core/feasible_sets/merge.h"

#include <atomic>
#include <utility>

namespace punctual::sets {
namespace {

// Of the layer before. A slice and its fresh states then fit a core's cache.
constexpr size_t kStatesPerSlice = 2048;
constexpr size_t kMostMergingThreads = 16;

}  // namespace

Merger::Merger(const Precedence& precedence, const Recurrence& recurrence,
               Allowance& allowance, BeforeLayer before_layer)
    : precedence_(precedence),
      recurrence_(recurrence),
      allowance_(allowance),
      before_layer_(std::move(before_layer)) {
  makers_.emplace_back(precedence, recurrence, allowance);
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
  const size_t slices = from.size() / kStatesPerSlice;
  return slices > 1 ? StepInSlices(from, within, slices, to)
                    : makers_[0].Make(from, within, {}, {}, to, allowance_);
}

bool Merger::StepInSlices(const Layer& from, SetView within, size_t count,
                          Layer& to) {
  if (!team_.has_value()) {
    team_.emplace(allowance_.context(), kMostMergingThreads);
    while (std::ssize(makers_) < team_->size()) {
      makers_.emplace_back(precedence_, recurrence_, allowance_);
    }
  }
  // The new sets are spread much as the old ones are.
  const auto border = [&](size_t slice) {
    return slice % count == 0 ? SetView()
                              : from.set(slice * from.size() / count);
  };
  std::atomic<size_t> next = 0;
  std::atomic<size_t> appended = 0;
  std::atomic<int64_t> spent = 0;
  const bool made = team_->Run([&](int part) {
    Allowance allowance(allowance_.context(), allowance_.left());
    Layer states(to.words(), allowance);
    bool going = true;
    for (size_t slice; going && (slice = next++) < count;) {
      states.Truncate(0);
      going = makers_[part].Make(from, within, border(slice), border(slice + 1),
                                 states, allowance) &&
              team_->Await([&] { return appended == slice; }) &&
              to.Append(states, allowance);
      if (going) ++appended;
    }
    spent += allowance.spent();
    return going;
  });
  return allowance_.Spend(spent) && made;
}

}  // namespace punctual::sets
