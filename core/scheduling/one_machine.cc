#include "core/scheduling/one_machine.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "core/base/gap.h"
#include "core/convolution/whole_convolver.h"
#include "core/feasible_sets/lattice.h"
#include "core/scheduling/transitions.h"

namespace punctual::scheduling {
namespace {

using Link = sets::Lattice::Link;

// What is kept of a set.
struct Node {
  // Its window is the steps from `low` to below `top`. Either `top` is its
  // horizon, or no policy comes to it so late.
  Steps low;
  Steps top;
  Steps horizon;
  Steps reached_from;  // By the best policy: none if it is above `reached_to`.
  Steps reached_to;
  int late_job;  // What to start from the horizon on.
  double holding;
  double slope;
  double late_value;  // At the horizon.
  size_t window;      // Where it is, in the values of its layer.
  size_t first_run;
  size_t run_count;

  int width() const { return top - low; }
  double Line(double time) const {
    return late_value + slope * (time - horizon);
  }
};

// The windows of one layer. Like a convolution, each goes back in time.
struct LayerWindows {
  explicit LayerWindows(const Allowance& allowance)
      : values(allowance), jobs(allowance) {}

  Buffer<double> values;
  Buffer<int16_t> jobs;
};

class LatticeProgram {
 public:
  LatticeProgram(const Model& model, const sets::Lattice& lattice,
                 Allowance& allowance)
      : model_(model),
        costs_(model.costs()),
        lattice_(lattice),
        allowance_(allowance),
        arena_(allowance.context()),
        engine_(convolution::Strategy::kFastest, allowance.context()),
        first_(static_cast<Steps>(model.start().time)),
        span_(std::max(costs_.Horizon(model.start().left) - first_, 0)),
        convolver_(span_ + 1, engine_),
        if_started_(allowance),
        scratch_(allowance),
        runs_(allowance),
        answer_(model, allowance) {}

  std::optional<ExactAnswer> Solve() {
    LayerWindows windows(allowance_);
    if (!Prepare() || !LayOut(0, windows)) return std::nullopt;
    nodes_[0][0].late_value = 0;
    for (int depth = 1; depth <= model_.size(); ++depth) {
      allowance_.context().Report(
          {Progress::Phase::kSolving, (depth - 1.0) / model_.size()});
      LayerWindows next(allowance_);
      if (!LayOut(depth, next) || !Advance(depth, windows, next) ||
          !Close(depth, next)) {
        return std::nullopt;
      }
      windows = std::move(next);
    }
    if (!Conclude(windows)) return std::nullopt;
    return std::move(answer_);
  }

 private:
  bool Prepare() {
    const size_t row = span_;
    if (!if_started_.Resize(row * model_.size(), allowance_) ||
        !scratch_.Resize(row, allowance_)) {
      return false;
    }
    for (int job = 0; job < model_.size(); ++job) {
      const Law& law = model_.rest(job);
      const auto filter = convolution::Filter::FromList(
          OffsetsWithin(law), law.masses().first(law.FirstAbove(span_)), span_,
          engine_.strategy(), arena_, allowance_.context());
      if (!filter.has_value()) return false;
      filters_.push_back({law.least(), *filter});
      for (Steps back = 0; back < span_; ++back) {
        if (!allowance_.Spend(30)) return false;
        if_started_[job * row + back] =
            costs_.IfStarted(job, law, first_ + span_ - 1 - back);
      }
    }
    return true;
  }

  std::vector<int32_t> OffsetsWithin(const Law& law) const {
    const auto steps = law.steps().first(law.FirstAbove(span_));
    std::vector<int32_t> offsets(steps.begin(), steps.end());
    for (int32_t& offset : offsets) offset -= law.least();
    return offsets;
  }

  bool LayOut(int depth, LayerWindows& windows) {
    const sets::Layer& layer = lattice_.layer(depth);
    Buffer<Node>& nodes = nodes_.emplace_back(allowance_);
    if (!nodes.Resize(layer.size(), allowance_)) return false;
    size_t total = 0;
    for (size_t index = 0; index < layer.size(); ++index) {
      if (!allowance_.Spend(40 + 2 * costs_.effort())) return false;
      const sets::SetView left = layer.set(index);
      int64_t earliest = first_;
      int64_t latest = first_;
      sets::ForEachOutside(left, model_.start().left, [&](int done) {
        earliest += model_.rest(done).least();
        latest += model_.rest(done).most();
      });
      const Steps horizon = costs_.Horizon(left);
      nodes[index] = {
          .low = static_cast<Steps>(std::min<int64_t>(earliest, horizon)),
          .top = static_cast<Steps>(std::min<int64_t>(latest + 1, horizon)),
          .horizon = horizon,
          .reached_from = kBeyondHorizon,
          .reached_to = 0,
          .late_job = kNoJob,
          .holding = costs_.Holding(left),
          .slope = costs_.Slope(left),
          .late_value = kNever,
          .window = total,
          .first_run = 0,
          .run_count = 0};
      total += nodes[index].width();
    }
    answer_.states += static_cast<int64_t>(total + layer.size());
    if (!windows.values.Resize(total, allowance_) ||
        !windows.jobs.Resize(total, allowance_)) {
      return false;
    }
    return std::ranges::all_of(nodes.span(), [&](const Node& node) {
      std::fill_n(windows.values.data() + node.window, node.width(), kNever);
      return allowance_.Spend(1 + node.width());
    });
  }

  // The links of one set follow each other, and their jobs ascend.
  std::optional<Buffer<Link>> LinksBy(uint32_t Link::* end, int depth) {
    const std::span<const Link> links = lattice_.LinksFrom(depth - 1);
    const size_t count = nodes_[end == &Link::from ? depth - 1 : depth].size();
    Buffer<size_t> places(allowance_);
    Buffer<Link> sorted(allowance_);
    if (!places.Resize(count + 1, allowance_) ||
        !sorted.Resize(links.size(), allowance_)) {
      return std::nullopt;
    }
    std::ranges::fill(places.span(), 0);
    for (const Link& link : links) ++places[link.*end + 1];
    std::partial_sum(places.data(), places.data() + count, places.data());
    for (const Link& link : links) {
      if (!allowance_.Spend(10)) return std::nullopt;
      sorted[places[link.*end]++] = link;
    }
    return sorted;
  }

  bool Advance(int depth, const LayerWindows& before, LayerWindows& after) {
    const auto links = LinksBy(&Link::from, depth);
    if (!links.has_value()) return false;
    std::optional<uint32_t> loaded;
    for (const auto [from, to, job] : links->span()) {
      const Node& rest = nodes_[depth - 1][from];
      Node& node = nodes_[depth][to];
      if (!allowance_.Spend(40 + 4 * int64_t{node.width()})) return false;
      const Law& law = model_.rest(job);
      const double late = node.holding * law.mean() +
                          costs_.IfStarted(job, law, node.horizon) +
                          rest.Line(node.horizon + law.mean());
      if (IsBetter(late, job, node.late_value, node.late_job, 1e-13 * late)) {
        node.late_value = late;
        node.late_job = job;
      }
      if (node.width() == 0) continue;
      if ((std::exchange(loaded, from) != from && !Load(rest, before)) ||
          !Offer(job, rest, node, after)) {
        return false;
      }
    }
    return true;
  }

  // Within the noise, the index rule decides.
  static bool IsBetter(double value, int job, double best, int best_job,
                       double noise) {
    return value < (job < best_job ? best + noise : best - noise);
  }

  bool Load(const Node& rest, const LayerWindows& windows) {
    const std::span<double> above = scratch_.span().first(rest.width());
    largest_ = 0;
    for (int back = 0; back < rest.width(); ++back) {
      above[back] =
          windows.values[rest.window + back] - rest.Line(rest.top - 1 - back);
      largest_ = std::max(largest_, std::abs(above[back]));
    }
    return convolver_.SetInput(above);
  }

  // Lets `job` compete for the window of `node`. The input is `rest`.
  bool Offer(int job, const Node& rest, const Node& node,
             LayerWindows& windows) {
    const int width = node.width();
    const int count = rest.width() == 0 ? 0 : std::max(rest.top - node.low, 0);
    if (count > 0 && !convolver_.Apply(filters_[job], count)) return false;
    // The first of the window's steps may be too late to meet the input.
    const int beyond = count == 0 ? width : std::max(node.top - rest.top, 0);
    const double* convolved =
        convolver_.output().data() + (count - (width - beyond));
    const double* own =
        &if_started_[size_t{1} * job * span_ + (first_ + span_ - node.top)];
    const double line = rest.Line(node.top - 1 + model_.rest(job).mean());
    const double noise = 1e-14 * (largest_ + std::abs(line));
    double* values = &windows.values[node.window];
    int16_t* jobs = &windows.jobs[node.window];
    for (int back = 0; back < width; ++back) {
      double value = own[back] + (line - rest.slope * back);
      if (back >= beyond) value += convolved[back - beyond];
      if (value > values[back] + noise) continue;
      if (values[back] == kNever ||
          IsBetter(value, job, values[back], jobs[back], noise)) {
        values[back] = value > noise ? value : 0;
        jobs[back] = static_cast<int16_t>(job);
      }
    }
    return true;
  }

  State StateOf(int depth, size_t index, Steps time) const {
    const sets::SetView left = lattice_.layer(depth).set(index);
    State state = {time, {left.begin(), left.end()}, {}};
    if (depth == model_.size()) state.running = model_.start().running;
    return state;
  }

  bool Extend(Node& node, Steps time, int job) {
    if (node.run_count > 0 && runs_[runs_.size() - 1].job == job) {
      runs_[runs_.size() - 1].last = time;
      return true;
    }
    ++node.run_count;
    return runs_.Append({time, time, job}, allowance_);
  }

  // Keeps the decisions of a layer as runs, and its values if they are wanted.
  bool Close(int depth, const LayerWindows& windows) {
    const Scope scope = model_.problem().values;
    const bool keeps_values = scope == Scope::kAll || (scope == Scope::kStart &&
                                                       depth == model_.size());
    for (size_t index = 0; Node & node : nodes_[depth].span()) {
      node.first_run = runs_.size();
      bool is_kept = allowance_.Spend(20 + 2 * int64_t{node.width()});
      for (int back = node.width(); is_kept && back-- > 0;) {
        is_kept =
            Extend(node, node.top - 1 - back, windows.jobs[node.window + back]);
      }
      if (!is_kept ||
          (MeetsHorizon(depth, node) &&
           !Extend(node, node.horizon, node.late_job)) ||
          (keeps_values && !AddValues(depth, index, windows))) {
        return false;
      }
      ++index;
    }
    return true;
  }

  bool MeetsHorizon(int depth, const Node& node) const {
    return depth == model_.size() ? node.width() == 0
                                  : node.top == node.horizon;
  }

  bool AddValues(int depth, size_t index, const LayerWindows& windows) {
    const Node& node = nodes_[depth][index];
    const std::span<double> forward = scratch_.span().first(node.width());
    std::ranges::reverse_copy(
        windows.values.span().subspan(node.window, node.width()),
        forward.begin());
    StoredTable<double>& table = *answer_.values;
    return table.AddRow(StateOf(depth, index, node.low), allowance_) &&
           table.Append(forward, allowance_) &&
           (!MeetsHorizon(depth, node) ||
            table.Append({&node.late_value, 1}, allowance_));
  }

  // Those that the policy is to have, cut to the steps in its scope.
  std::vector<Run> RunsOf(const Node& node) const {
    const bool is_whole = model_.problem().policy == Scope::kAll;
    std::vector<Run> runs;
    for (Run run : runs_.span().subspan(node.first_run, node.run_count)) {
      if (!is_whole) {
        run.first = std::max(run.first, node.reached_from);
        run.last = std::min(run.last, node.reached_to);
      }
      if (run.first <= run.last) runs.push_back(run);
    }
    return runs;
  }

  void Reach(const Run& run, Node& next) const {
    const Law& law = model_.rest(run.job);
    next.reached_from =
        std::min({next.reached_from, run.first + law.least(), next.horizon});
    next.reached_to = std::max(next.reached_to,
                               std::min(run.last + law.most(), next.horizon));
  }

  // Writes the policy of a layer, and finds where it leads in the one below.
  bool Follow(int depth) {
    const auto links = LinksBy(&Link::to, depth);
    if (!links.has_value()) return false;
    std::span<const Link> own = links->span();
    for (uint32_t index = 0; index < nodes_[depth].size(); ++index) {
      std::vector<Run> runs = RunsOf(nodes_[depth][index]);
      if (!allowance_.Spend(30 + 20 * std::ssize(runs))) return false;
      for (; !own.empty() && own[0].to == index; own = own.subspan(1)) {
        for (const Run& run : runs) {
          if (run.job == own[0].element) {
            Reach(run, nodes_[depth - 1][own[0].from]);
          }
        }
      }
      if (runs.empty()) continue;
      const State state = StateOf(depth, index, runs[0].first);
      if (answer_.policy == nullptr || !state.running.empty()) continue;
      for (Run& run : runs) run.job = model_.Given(run.job);
      if (!answer_.policy->AddRow(state, allowance_) ||
          !answer_.policy->Append(runs, allowance_)) {
        return false;
      }
    }
    return true;
  }

  // The best order once all is late.
  std::vector<int> LateOrder() const {
    std::vector<int> order;
    size_t index = 0;
    for (int depth = model_.size(); depth > 0; --depth) {
      const int job = order.emplace_back(nodes_[depth][index].late_job);
      index =
          std::ranges::find_if(lattice_.LinksFrom(depth - 1),
                               [&](const Link& link) {
                                 return link.to == index && link.element == job;
                               })
              ->from;
    }
    return order;
  }

  bool Conclude(const LayerWindows& windows) {
    Node& root = nodes_.back()[0];
    answer_.value = model_.sunk_cost() +
                    (root.width() > 0 ? windows.values[0] : root.Line(first_));
    root.reached_from = root.reached_to = root.low;
    if (model_.size() > 0 && model_.start().running.empty()) {
      answer_.start_now = {runs_[root.first_run].job};
    }
    if (span_ == 0) answer_.order = LateOrder();
    for (int depth = model_.size(); depth > 0; --depth) {
      if (!Follow(depth)) return false;
    }
    return true;
  }

  const Model& model_;
  const Costs& costs_;
  const sets::Lattice& lattice_;
  Allowance& allowance_;
  Arena arena_;
  convolution::Engine engine_;
  const Steps first_;  // The step at the start.
  const Steps span_;   // From there to the last horizon.
  convolution::WholeConvolver convolver_;
  std::vector<convolution::DelayedFilter> filters_;
  Buffer<double> if_started_;  // By job, and back in time over the span.
  Buffer<double> scratch_;
  double largest_ = 0;  // In the convolver's input.
  std::vector<Buffer<Node>> nodes_;
  Buffer<Run> runs_;
  ExactAnswer answer_;
};

}  // namespace

std::optional<ExactAnswer> SolveOnOneMachine(const Model& model,
                                             Allowance& allowance) {
  const auto lattice = sets::Lattice::Make(
      sets::Precedence(model.size(), model.ArcsOnOneMachine()), kNever,
      allowance);
  if (!lattice.has_value()) return std::nullopt;
  return LatticeProgram(model, *lattice, allowance).Solve();
}

}  // namespace punctual::scheduling
