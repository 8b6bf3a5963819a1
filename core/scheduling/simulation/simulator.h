#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/distribution/sampler.h"
#include "core/scheduling/policies/dispatching_rule.h"

namespace punctual::scheduling {

// Independent streams of one seed. A policy is valued on durations that had no
// part in finding or choosing it.
enum class Stream : uint8_t { kEvaluation, kSelection, kSearching, kRollout };
RandomBits RandomBitsFor(uint64_t seed, Stream stream);

// A duration for each job, given its age at the start. False if the work limit
// runs out.
[[nodiscard]] bool DrawDurations(const Model& model, RandomBits& bits,
                                 std::span<Steps> durations,
                                 WorkLimit& work_limit);

// Some draws of all durations, as a Latin hypercube: each job's draws cover its
// law evenly.
class Scenarios {
 public:
  // Nothing if the work limit runs out.
  static std::optional<Scenarios> Make(const Model& model, int count,
                                       RandomBits bits, WorkLimit& work_limit);

  int size() const { return count_; }

  // Given the ages in a state. They last until the next call.
  std::span<const Steps> From(const State& state, int scenario);

 private:
  Scenarios(const Model& model, int count, const WorkLimit& work_limit)
      : model_(&model),
        count_(count),
        uniforms_(work_limit),
        durations_(work_limit) {}

  const Model* model_;
  int count_;
  Buffer<double> uniforms_;
  Buffer<Steps> durations_;
  std::vector<Steps> given_ages_;
};

// Runs a policy on known durations, in O(n m + arcs) besides its decisions.
class Simulator {
 public:
  explicit Simulator(const Model& model);

  // The cost from a state on, where `first` starts first unless it is kNoJob.
  // Nothing if the work limit runs out.
  std::optional<double> Run(const State& from, int first,
                            std::span<const Steps> durations,
                            DispatchingRule& rule, WorkLimit& work_limit);

  // Of the last run.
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
  State now_;  // Its running jobs are filled in only for a decider.
  std::vector<int> unfinished_predecessors_;
  std::vector<int> places_;  // In the priorities, or else the jobs themselves.
  sets::Set ready_;          // By place.
  int ready_count_ = 0;
  std::vector<int> ready_jobs_;
  std::vector<int> running_;
  std::vector<int64_t> ends_;
  std::vector<int> order_;  // Of ending.
};

// The differences between two policies' costs on common durations.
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
  // The standard error of that.
  double standard_error() const {
    return count_ > 1 ? std::sqrt(squares_ / (count_ - 1) / count_) : 0;
  }

 private:
  int count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

}  // namespace punctual::scheduling
