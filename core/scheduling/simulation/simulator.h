// Sampling of durations, and discrete-event simulation of a policy.

#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/distribution/sampler.h"
#include "core/scheduling/model/dispatching_rule.h"

namespace punctual::scheduling {

// Independent random streams from one seed, so that a policy is evaluated on
// durations that played no part in finding or selecting it.
enum class Stream : uint8_t { kEvaluation, kSelection, kSearching, kRollout };
RandomBits RandomBitsFor(uint64_t seed, Stream stream);

// Samples each job's duration, conditional on its age in the start state.
// Returns false if the work limit runs out.
[[nodiscard]] bool DrawDurations(const Model& model, RandomBits& bits,
                                 std::span<Steps> durations,
                                 WorkLimit& work_limit);

// A Latin hypercube sample of all durations: each job's draws are stratified
// over its distribution.
class Scenarios {
 public:
  // Returns nullopt if the work limit runs out.
  static std::optional<Scenarios> Make(const Model& model, int count,
                                       RandomBits bits, WorkLimit& work_limit);

  int size() const { return count_; }

  // Returns the durations of one scenario, conditional on the ages in `state`.
  // The span is valid until the next call.
  std::span<const Steps> From(const State& state, int scenario);

 private:
  Scenarios(const Model& model, int count, const WorkLimit& work_limit)
      : model_(&model),
        count_(count),
        uniforms_(work_limit),
        durations_(work_limit) {}

  const Model* model_;
  int count_;
  Buffer<double> uniforms_;  // By scenario and job, as is `durations_`.
  Buffer<Steps> durations_;
  std::vector<Steps> given_ages_;  // What From returns if jobs are running.
};

// Runs a policy on given durations, in O(n m + arcs) time plus that of the
// policy's decisions.
class Simulator {
 public:
  explicit Simulator(const Model& model);

  // Returns the cost from state `from` on, or nullopt if the work limit runs
  // out. Unless `first` is kNoJob, that job starts before the rule is
  // consulted.
  std::optional<double> Run(const State& from, int first,
                            std::span<const Steps> durations,
                            DispatchingRule& rule, WorkLimit& work_limit);

  // The completion time of each job in the last run.
  std::span<const int64_t> ends() const { return ends_; }
  int64_t makespan() const { return now_.time; }

 private:
  void Reset(const State& from, const DispatchingRule& rule);
  void MakeReady(int job);
  std::optional<int> Choose(DispatchingRule& rule, WorkLimit& work_limit);
  void Start(int job);
  void Finish(int job);
  void FinishNext();

  const Model& model_;
  std::span<const Steps> durations_;
  std::span<const int> priorities_;
  State now_;  // `now_.running` is filled in only before the rule is called.
  std::vector<int> unfinished_predecessors_;
  // Each job's position in `priorities_`, or its own index if that is empty.
  std::vector<int> places_;
  sets::Set ready_;  // The ready jobs, by their entries in `places_`.
  int ready_count_ = 0;
  std::vector<int> ready_jobs_;
  std::vector<int> running_;
  std::vector<int64_t> ends_;
  std::vector<int> order_;  // The jobs in order of completion.
};

// The running mean and variance of a sample (Welford's method), such as the
// differences between two policies' costs under common random numbers.
class SampleStatistics {
 public:
  void Add(double difference) {
    ++count_;
    const double change = difference - mean_;
    mean_ += change / count_;
    squares_ += change * (difference - mean_);
  }

  int count() const { return count_; }
  double mean() const { return mean_; }
  // The standard error of the mean.
  double standard_error() const {
    return count_ > 1 ? std::sqrt(squares_ / (count_ - 1) / count_) : 0;
  }

 private:
  int count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

}  // namespace punctual::scheduling
