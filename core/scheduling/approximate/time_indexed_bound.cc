// The Lagrangian time-indexed bound, which bounds.h declares.
//
// Time from the start is divided into buckets, and machine time has a price in
// each that never rises from one bucket to the next. A job that starts within a
// bucket pays its own cost as if it started at the first step, and pays for the
// machine as if it started at the last. The bound is therefore
//
//   the sum over jobs of their least payment  -  the price of all machine time.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "core/base/cap.h"
#include "core/convolution/kernels.h"
#include "core/feasible_sets/subgradient.h"
#include "core/scheduling/approximate/bounds.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

using convolution::kTile;

PUNCTUAL_DEFINE_CAP(kMaxBuckets, "scheduling.time_indexed_buckets", 768, 3);
PUNCTUAL_DEFINE_CAP(kMaxSubgradientRounds,
                    "scheduling.time_indexed_bound_rounds", 3000, 3);

class TimeIndexedRelaxation {
 public:
  explicit TimeIndexedRelaxation(const Model& model)
      : model_(model),
        width_(WidthFor(Span(model))),
        count_(static_cast<int>(Span(model) / width_) + 1),
        offsets_(count_),
        prices_(count_ + 2 * kTile),
        payments_(count_ + kTile),
        subgradient_(count_),
        starts_(model.size()) {
    std::iota(offsets_.begin(), offsets_.end(), 0);
  }

  bool Prepare(WorkLimit& work_limit) {
    const sets::Prerequisites& needs = model_.precedence().predecessors();
    std::vector<double> earliest(model_.size());
    jobs_.resize(model_.size());
    for (const int job : needs.order()) {
      if (!work_limit.Spend(kEffortPerBucketPrepared * count_)) return false;
      for (const int before : needs.Direct(job)) {
        earliest[job] = std::max(
            earliest[job], earliest[before] + model_.remaining(before).min());
      }
      TabulateJob(job, earliest[job]);
    }
    return true;
  }

  // Returns how much the price drops after each bucket, estimated from the
  // schedule of the index rule.
  std::vector<double> InitialMultipliers() const {
    std::vector<double> price_drops(count_);
    for (double work = 0; const int job : std::views::iota(0, model_.size())) {
      const auto bucket = std::min(
          static_cast<int>(work / model_.machines() / width_), count_ - 1);
      const std::vector<double>& costs = jobs_[job].costs;
      price_drops[bucket] +=
          (costs[bucket + 1] - costs[bucket]) / width_ / model_.machines();
      work += model_.remaining(job).mean();
    }
    return price_drops;
  }

  // Solves the relaxation and returns its bound. Negative drops count as 0.
  double Relax(std::span<const double> price_drops) {
    const double capacity = model_.machines() * width_;
    double bound = 0;
    double price = 0;
    for (int back = 0; back < count_; ++back) {
      price += std::max(price_drops[count_ - 1 - back], 0.0);
      prices_[kTile + back] = price;
      bound -= price * capacity;
    }
    std::ranges::fill(subgradient_, -capacity);
    for (int job = 0; job < model_.size(); ++job) bound += ChooseStart(job);
    std::partial_sum(subgradient_.begin(), subgradient_.end(),
                     subgradient_.begin());
    for (int bucket = 0; bucket < count_; ++bucket) {
      if (price_drops[bucket] <= 0)
        subgradient_[bucket] = std::max(subgradient_[bucket], 0.0);
    }
    return bound;
  }

  // For each bucket, how far the work up to it exceeded the machines' capacity
  // in the last call of Relax.
  std::span<const double> subgradient() const { return subgradient_; }
  std::span<const double> starts() const { return starts_; }
  int64_t effort() const { return effort_; }

 private:
  struct JobData {
    int first = 0;
    // The job's cost if it starts in each bucket. The last entry is for any
    // later start.
    std::vector<double> costs;
    // The expected steps that the job runs in its first bucket and each later
    // one.
    std::vector<double> uses;
  };

  static double Span(const Model& model) {
    double longest = 0;
    for (int job = 0; job < model.size(); ++job) {
      longest = std::max(longest, model.remaining(job).mean());
    }
    return model.work() / model.machines() + longest;
  }

  static double WidthFor(double span) {
    return kMaxBuckets.IsExceededBy(span)
               ? std::ceil(span / static_cast<double>(kMaxBuckets.value()))
               : 1;
  }

  void TabulateJob(int job, double earliest) {
    const DiscreteDuration& distribution = model_.remaining(job);
    JobData& job_data = jobs_[job];
    job_data.first =
        static_cast<int>(std::min<double>(earliest / width_, count_));
    for (int bucket = 0; bucket <= count_; ++bucket) {
      job_data.costs.push_back(model_.costs().ExpectedCostIfStarted(
          job, distribution,
          static_cast<double>(model_.start().time) +
              std::max(bucket * width_, earliest)));
    }
    double left = distribution.mean();
    for (double step = 1; left > 1e-4 * distribution.mean() &&
                          std::ssize(job_data.uses) < count_;
         step += width_) {
      job_data.uses.push_back(left - distribution.Loss(step));
      left = distribution.Loss(step);
    }
    effort_ += kEffortPerStartChosen +
               count_ * (kExtraProductsPerBucket + std::ssize(job_data.uses)) /
                   kBucketProductsPerEffort;
  }

  double ChooseStart(int job) {
    const auto& [first, costs, uses] = jobs_[job];
    kernels_.apply_taps(offsets_.data(), uses.data(),
                        static_cast<int>(uses.size()), &prices_[kTile], 0,
                        count_, payments_.data());
    int best = count_;
    double least = costs[count_];
    for (int bucket = count_ - 1; bucket >= first; --bucket) {
      const double payment = costs[bucket] + payments_[count_ - 1 - bucket];
      if (payment < least) least = payment, best = bucket;
    }
    for (int i = 0; i < std::ssize(uses) && best + i < count_; ++i) {
      subgradient_[best + i] += uses[i];
    }
    starts_[job] = best * width_;
    return least;
  }

  const Model& model_;
  const convolution::Kernels& kernels_ = convolution::ChooseKernels();
  const double width_;  // The width of a bucket, in steps.
  const int count_;
  std::vector<JobData> jobs_;
  int64_t effort_ = 0;
  std::vector<int32_t> offsets_;
  // `prices_` and `payments_` are in reverse time order, as the convolution
  // kernel needs.
  std::vector<double> prices_;
  std::vector<double> payments_;
  std::vector<double> subgradient_;
  std::vector<double> starts_;
};

}  // namespace

Relaxation TimeIndexedBound(const Model& model, double target,
                            WorkLimit& work_limit) {
  constexpr int kPatience = 30;
  MemoryCharge charge(work_limit.context().memory());
  const size_t row = sizeof(double) * (kMaxBuckets.value() + 2 * kTile);
  if (!work_limit.Charge(charge, row * (4 * model.size() + 8))) return {};
  TimeIndexedRelaxation lagrangian(model);
  if (!lagrangian.Prepare(work_limit)) return {};
  sets::SubgradientMethod subgradient_method(lagrangian.InitialMultipliers(),
                                             kPatience);
  Relaxation relaxation = {0, std::vector<double>(model.size())};
  for (int round = 0; !subgradient_method.has_converged() &&
                      !kMaxSubgradientRounds.IsExceededBy(round + 1);
       ++round) {
    const double bound = lagrangian.Relax(subgradient_method.multipliers());
    relaxation.bound = std::max(relaxation.bound, bound);
    subgradient_method.Step(bound, lagrangian.subgradient(), target);
    for (int job = 0; job < model.size(); ++job) {
      double& start = relaxation.starts[job];
      start += (lagrangian.starts()[job] - start) * 2 / (round + 2);
    }
    if (!work_limit.Spend(lagrangian.effort())) break;
  }
  return relaxation;
}

}  // namespace punctual::scheduling
