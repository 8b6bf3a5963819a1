#include "core/scheduling/exact/one_machine.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/base/gap.h"
#include "core/convolution/whole_convolver.h"
#include "core/scheduling/exact/lattice_policy.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// The values and decisions for the windows of one layer. Each window is in
// reverse time order, as the convolution needs.
struct LayerWindows {
  explicit LayerWindows(const WorkLimit& work_limit)
      : values(work_limit), jobs(work_limit) {}

  Buffer<double> values;
  Buffer<int16_t> jobs;
};

class LatticeProgram {
 public:
  LatticeProgram(const Model& model, const sets::Lattice& lattice,
                 WorkLimit& work_limit)
      : model_(model),
        costs_(model.costs()),
        lattice_(model, lattice, work_limit),
        policy_(model, lattice_, work_limit),
        work_limit_(work_limit),
        arena_(work_limit.context()),
        engine_(convolution::Strategy::kFastest, work_limit.context()),
        first_(static_cast<Steps>(model.start().time)),
        span_(std::max(costs_.Horizon(model.start().left) - first_, 0)),
        convolver_(span_ + 1, engine_),
        if_started_(work_limit),
        scratch_(work_limit),
        answer_(model, work_limit) {}

  std::optional<ExactAnswer> Solve() {
    LayerWindows windows(work_limit_);
    if (!Prepare() || !AllocateLayer(0, windows)) return std::nullopt;
    lattice_.layer(0)[0].late_value = 0;
    for (int depth = 1; depth <= model_.size(); ++depth) {
      work_limit_.context().Report(
          {Progress::Phase::kSolving, (depth - 1.0) / model_.size()});
      LayerWindows next(work_limit_);
      if (!AllocateLayer(depth, next) || !SolveLayer(depth, windows, next) ||
          !StoreLayer(depth, next)) {
        return std::nullopt;
      }
      windows = std::move(next);
    }
    if (!FillAnswer(windows)) return std::nullopt;
    return std::move(answer_);
  }

 private:
  using Link = TimedLattice::Link;
  using Node = TimedLattice::Node;

  bool Prepare() {
    const size_t row = span_;
    if (!if_started_.Resize(row * model_.size(), work_limit_) ||
        !scratch_.Resize(row, work_limit_)) {
      return false;
    }
    for (int job = 0; job < model_.size(); ++job) {
      const DiscreteDuration& distribution = model_.remaining(job);
      const auto filter = convolution::Filter::FromList(
          OffsetsWithin(distribution),
          distribution.masses().first(distribution.FirstAbove(span_)), span_,
          engine_.strategy(), arena_, work_limit_.context());
      if (!filter.has_value()) return false;
      filters_.push_back({distribution.min(), *filter});
      for (Steps back = 0; back < span_; ++back) {
        if (!work_limit_.Spend(kEffortPerStartCosted)) return false;
        if_started_[job * row + back] = costs_.ExpectedCostIfStarted(
            job, distribution, first_ + span_ - 1 - back);
      }
    }
    return true;
  }

  std::vector<int32_t> OffsetsWithin(
      const DiscreteDuration& distribution) const {
    const auto steps =
        distribution.steps().first(distribution.FirstAbove(span_));
    std::vector<int32_t> offsets(steps.begin(), steps.end());
    for (int32_t& offset : offsets) offset -= distribution.min();
    return offsets;
  }

  bool AllocateLayer(int depth, LayerWindows& windows) {
    const std::optional<size_t> total = lattice_.AddLayer();
    if (!total.has_value() || !windows.values.Resize(*total, work_limit_) ||
        !windows.jobs.Resize(*total, work_limit_)) {
      return false;
    }
    const std::span<const Node> nodes = lattice_.layer(depth).span();
    answer_.states += static_cast<int64_t>(*total + nodes.size());
    return std::ranges::all_of(nodes, [&](const Node& node) {
      std::fill_n(windows.values.data() + node.window_offset, node.width(),
                  kInfinity);
      return work_limit_.Spend(kEffortPerWindowCleared + node.width());
    });
  }

  bool SolveLayer(int depth, const LayerWindows& before, LayerWindows& after) {
    const auto links = lattice_.LinksBy(&Link::from, depth);
    if (!links.has_value()) return false;
    std::optional<uint32_t> loaded;
    for (const auto [from, to, job] : links->span()) {
      const Node& successor = lattice_.layer(depth - 1)[from];
      Node& node = lattice_.layer(depth)[to];
      if (!work_limit_.Spend(kEffortPerLinkSolved +
                             kEffortPerStepSolved * node.width()))
        return false;
      const DiscreteDuration& distribution = model_.remaining(job);
      const double late =
          node.holding * distribution.mean() +
          costs_.ExpectedCostIfStarted(job, distribution, node.horizon) +
          successor.LateValueAt(node.horizon + distribution.mean());
      if (IsBetter(late, job, node.late_value, node.late_job, 1e-13 * late)) {
        node.late_value = late;
        node.late_job = job;
      }
      if (node.width() == 0) continue;
      if ((std::exchange(loaded, from) != from &&
           !LoadConvolver(successor, before)) ||
          !RelaxWindow(job, successor, node, after)) {
        return false;
      }
    }
    return true;
  }

  // Values within `noise` of each other tie, and the index rule breaks the tie.
  static bool IsBetter(double value, int job, double best, int best_job,
                       double noise) {
    return value < (job < best_job ? best + noise : best - noise);
  }

  bool LoadConvolver(const Node& successor, const LayerWindows& windows) {
    const std::span<double> above = scratch_.span().first(successor.width());
    largest_ = 0;
    for (int back = 0; back < successor.width(); ++back) {
      above[back] = windows.values[successor.window_offset + back] -
                    successor.LateValueAt(successor.window_end - 1 - back);
      largest_ = std::max(largest_, std::abs(above[back]));
    }
    return convolver_.SetInput(above);
  }

  // Updates the window of `node` at each step where starting `job` is better.
  // LoadConvolver must have been called for `successor`.
  bool RelaxWindow(int job, const Node& successor, const Node& node,
                   LayerWindows& windows) {
    const int width = node.width();
    const int count =
        successor.width() == 0
            ? 0
            : std::max(successor.window_end - node.window_begin, 0);
    if (count > 0 && !convolver_.Apply(filters_[job], count)) return false;
    // The latest steps of the window may lie beyond the convolver's input.
    const int beyond =
        count == 0 ? width
                   : std::max(node.window_end - successor.window_end, 0);
    const double* convolved =
        convolver_.output().data() + (count - (width - beyond));
    const double* own = &if_started_[size_t{1} * job * span_ +
                                     (first_ + span_ - node.window_end)];
    const double line = successor.LateValueAt(node.window_end - 1 +
                                              model_.remaining(job).mean());
    const double noise = 1e-14 * (largest_ + std::abs(line));
    double* values = &windows.values[node.window_offset];
    int16_t* jobs = &windows.jobs[node.window_offset];
    for (int back = 0; back < width; ++back) {
      double value = own[back] + (line - successor.slope * back);
      if (back >= beyond) value += convolved[back - beyond];
      if (value > values[back] + noise) continue;
      if (values[back] == kInfinity ||
          IsBetter(value, job, values[back], jobs[back], noise)) {
        values[back] = value > noise ? value : 0;
        jobs[back] = static_cast<int16_t>(job);
      }
    }
    return true;
  }

  // Stores the decisions of a layer as runs, and its values if the problem asks
  // for them.
  bool StoreLayer(int depth, const LayerWindows& windows) {
    const Scope scope = model_.problem().values;
    const bool keeps_values = scope == Scope::kAll || (scope == Scope::kStart &&
                                                       depth == model_.size());
    for (size_t index = 0; Node & node : lattice_.layer(depth).span()) {
      const auto jobs =
          windows.jobs.span().subspan(node.window_offset, node.width());
      if (!policy_.Keep(depth, node, jobs) ||
          (keeps_values && !AddValues(depth, index, windows))) {
        return false;
      }
      ++index;
    }
    return true;
  }

  bool AddValues(int depth, size_t index, const LayerWindows& windows) {
    const Node& node = lattice_.layer(depth)[index];
    const std::span<double> forward = scratch_.span().first(node.width());
    std::ranges::reverse_copy(
        windows.values.span().subspan(node.window_offset, node.width()),
        forward.begin());
    StoredTable<double>& table = *answer_.values;
    return table.AddRow(lattice_.StateOf(depth, index, node.window_begin),
                        work_limit_) &&
           table.Append(forward, work_limit_) &&
           (!lattice_.MeetsHorizon(depth, node) ||
            table.Append({&node.late_value, 1}, work_limit_));
  }

  bool FillAnswer(const LayerWindows& windows) {
    const Node& root = lattice_.layer(model_.size())[0];
    answer_.value =
        model_.sunk_cost() +
        (root.width() > 0 ? windows.values[0] : root.LateValueAt(first_));
    if (model_.size() > 0 && model_.start().running.empty()) {
      answer_.start_now = {policy_.FirstJobOf(root)};
    }
    if (span_ == 0) answer_.order = lattice_.LateOrder();
    return answer_.policy == nullptr || policy_.Write(*answer_.policy);
  }

  const Model& model_;
  const Costs& costs_;
  TimedLattice lattice_;
  LatticePolicy policy_;
  WorkLimit& work_limit_;
  Arena arena_;
  convolution::Engine engine_;
  const Steps first_;  // The step at the start.
  const Steps span_;   // The steps from `first_` to the last horizon.
  convolution::WholeConvolver convolver_;
  std::vector<convolution::DelayedFilter> filters_;
  // Costs::ExpectedCostIfStarted by job, and then by step in reverse time
  // order.
  Buffer<double> if_started_;
  Buffer<double> scratch_;
  double largest_ = 0;  // The largest magnitude in the convolver's input.
  ExactAnswer answer_;
};

}  // namespace

std::optional<ExactAnswer> SolveOnOneMachine(const Model& model,
                                             WorkLimit& work_limit) {
  const auto lattice = sets::Lattice::Make(
      sets::Precedence(model.size(), model.ArcsOnOneMachine()), kInfinity,
      work_limit);
  if (!lattice.has_value()) return std::nullopt;
  return LatticeProgram(model, *lattice, work_limit).Solve();
}

}  // namespace punctual::scheduling
