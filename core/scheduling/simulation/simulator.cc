#include "core/scheduling/simulation/simulator.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

RandomBits RandomBitsFor(uint64_t seed, Stream stream) {
  std::seed_seq words = {seed & 0xffffffff, seed >> 32,
                         static_cast<uint64_t>(stream)};
  return RandomBits(words);
}

bool DrawDurations(const Model& model, RandomBits& bits,
                   std::span<Steps> durations, WorkLimit& work_limit) {
  for (int job = 0; job < model.size(); ++job) {
    durations[job] = model.distribution(job).Draw(DrawUniform(bits),
                                                  model.start().AgeOf(job));
  }
  return work_limit.Spend(kEffortPerScenario + kEffortPerDraw * model.size());
}

std::optional<Scenarios> Scenarios::Make(const Model& model, int count,
                                         RandomBits bits,
                                         WorkLimit& work_limit) {
  Scenarios made(model, count, work_limit);
  const size_t size = model.size();
  if (!made.uniforms_.Resize(size * count, work_limit) ||
      !made.durations_.Resize(size * count, work_limit)) {
    return std::nullopt;
  }
  // Each of the problem's jobs gets the same draws whatever is done already.
  std::vector<int> strata(count);
  for (int problem_index = 0; problem_index < std::ssize(model.problem().jobs);
       ++problem_index) {
    if (!work_limit.Spend(kEffortPerDraw * count)) return std::nullopt;
    for (int i = 0; i < count; ++i) {
      strata[i] = i;
      std::swap(strata[i], strata[bits() % (i + 1)]);
    }
    const int job = model.ModelIndex(problem_index);
    for (int i = 0; i < count; ++i) {
      const double uniform =
          std::min((strata[i] + DrawUniform(bits)) / count, 1 - 0x1p-50);
      if (job == kNoJob) continue;
      made.uniforms_[i * size + job] = uniform;
      made.durations_[i * size + job] =
          model.distribution(job).Draw(uniform, kUnstarted);
    }
  }
  return made;
}

std::span<const Steps> Scenarios::From(const State& state, int scenario) {
  const size_t size = model_->size();
  const auto drawn = durations_.span().subspan(scenario * size, size);
  if (state.running.empty()) return drawn;
  given_ages_.assign(drawn.begin(), drawn.end());
  for (const auto [job, age] : state.running) {
    given_ages_[job] =
        model_->distribution(job).Draw(uniforms_[scenario * size + job], age);
  }
  return given_ages_;
}

Simulator::Simulator(const Model& model)
    : model_(model),
      unfinished_predecessors_(model.size()),
      places_(model.size()),
      ready_(sets::WordsFor(model.size())),
      ends_(model.size()) {}

void Simulator::MakeReady(int job) {
  sets::Insert(ready_, places_[job]);
  ++ready_count_;
}

void Simulator::Reset(const State& from, const DispatchingRule& rule) {
  priorities_ = rule.priorities();
  if (priorities_.empty()) std::iota(places_.begin(), places_.end(), 0);
  for (int place = 0; const int job : priorities_) places_[job] = place++;
  now_.time = from.time;
  now_.left = from.left;
  std::ranges::fill(ready_, 0);
  ready_count_ = 0;
  running_.clear();
  order_.clear();
  sets::ForEachMember(from.left, [&](int job) {
    unfinished_predecessors_[job] = 0;
    for (const int before : model_.precedence().predecessors().Direct(job)) {
      unfinished_predecessors_[job] += sets::Contains(from.left, before);
    }
    if (unfinished_predecessors_[job] == 0) MakeReady(job);
  });
  for (const auto [job, age] : from.running) {
    Start(job);
    ends_[job] -= age;
  }
}

void Simulator::Start(int job) {
  sets::Erase(ready_, places_[job]);
  --ready_count_;
  ends_[job] = now_.time + durations_[job];
  if (durations_[job] == 0) return Finish(job);
  running_.push_back(job);
}

void Simulator::Finish(int job) {
  order_.push_back(job);
  sets::Erase(now_.left, job);
  for (const int after : model_.precedence().successors().Direct(job)) {
    if (--unfinished_predecessors_[after] == 0) MakeReady(after);
  }
}

void Simulator::FinishNext() {
  now_.time = ends_[running_[0]];
  for (const int job : running_) now_.time = std::min(now_.time, ends_[job]);
  for (size_t i = running_.size(); i-- > 0;) {
    if (ends_[running_[i]] > now_.time) continue;
    Finish(std::exchange(running_[i], running_.back()));
    running_.pop_back();
  }
}

std::optional<int> Simulator::Choose(DispatchingRule& rule,
                                     WorkLimit& work_limit) {
  if (!priorities_.empty()) {
    size_t word = 0;
    while (ready_[word] == 0) ++word;
    return priorities_[64 * word + std::countr_zero(ready_[word])];
  }
  ready_jobs_.clear();
  sets::ForEachMember(ready_, [&](int job) { ready_jobs_.push_back(job); });
  now_.running.clear();
  for (const int job : running_) {
    now_.Start(job,
               static_cast<Steps>(durations_[job] - (ends_[job] - now_.time)));
  }
  if (!work_limit.Spend(kEffortPerDecision +
                        kEffortPerRunningJob * std::ssize(running_)))
    return std::nullopt;
  return rule.Choose(now_, ready_jobs_, work_limit);
}

std::optional<double> Simulator::Run(const State& from, int first,
                                     std::span<const Steps> durations,
                                     DispatchingRule& rule,
                                     WorkLimit& work_limit) {
  durations_ = durations;
  Reset(from, rule);
  if (first != kNoJob) Start(first);
  while (ready_count_ > 0 || !running_.empty()) {
    if (ready_count_ == 0 || std::ssize(running_) == model_.machines()) {
      FinishNext();
      continue;
    }
    const std::optional<int> job = Choose(rule, work_limit);
    if (!job.has_value()) return std::nullopt;
    Start(*job);
  }
  const int64_t effort =
      std::ssize(order_) * (kEffortPerJobSimulated +
                            kEffortPerMachineScanned * model_.machines()) +
      kEffortPerArcReleased * model_.precedence().arc_count() +
      model_.costs().effort();
  if (!work_limit.Spend(kEffortPerSimulatedRun + effort)) return std::nullopt;
  return model_.costs().CostOfRun(from, order_, ends_);
}

}  // namespace punctual::scheduling
