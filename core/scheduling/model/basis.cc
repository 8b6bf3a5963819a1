#include "core/scheduling/model/basis.h"

#include <algorithm>

#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

std::optional<double> Basis::Sum(const State& state,
                                 std::span<const double> weights,
                                 WorkLimit& work_limit) {
  double sum = 0;
  const auto add = [&](int function, double value) {
    sum += weights[function] * value;
  };
  return ForEach(state, work_limit, add) ? std::optional(sum) : std::nullopt;
}

bool StateBasis::ForEach(const State& state, WorkLimit& work_limit,
                         Visit visit) {
  if (const auto number = states_.Find(state)) {
    visit(static_cast<int>(*number), 1);
  }
  return work_limit.Spend(kEffortPerStateLookup);
}

TermBasis::TermBasis(const Model& model, std::span<const Term> terms)
    : model_(model),
      size_(static_cast<int>(terms.size())),
      of_job_(model.size()),
      shares_(model.size()) {
  for (int number = 0; number < size_; ++number) {
    const Term& term = terms[number];
    if (term.kind == Term::Kind::kWork) {
      of_work_.push_back(number);
      continue;
    }
    const int job = model.ModelIndex(term.job);
    const int other = term.other == kNoJob ? job : model.ModelIndex(term.other);
    if (job != kNoJob && other != kNoJob) {
      of_job_[job].push_back({number, term.kind, other});
    }
  }
}

double TermBasis::ValueOf(const Function& function, int job, const State& state,
                          double work) const {
  if (function.kind == Term::Kind::kUnfinished) {
    return shares_[job] * (function.other == job ? 1 : shares_[function.other]);
  }
  const DiscreteDuration& distribution = model_.distribution(job);
  const Steps age = state.AgeOf(job);
  auto start = static_cast<double>(state.time);
  if (age != kUnstarted) {
    start -= age;
  } else if (function.kind == Term::Kind::kCostIfLast) {
    start += (work - distribution.mean()) / model_.problem().machine_count;
  }
  return model_.costs().ExpectedCostIfStarted(job, distribution, start, age);
}

bool TermBasis::ForEach(const State& state, WorkLimit& work_limit,
                        Visit visit) {
  std::ranges::fill(shares_, 0);
  sets::ForEachMember(state.left, [&](int job) { shares_[job] = 1; });
  for (const auto [job, age] : state.running) {
    shares_[job] = model_.distribution(job).MeanResidualLife(age) /
                   model_.distribution(job).mean();
  }
  double work = 0;
  sets::ForEachMember(state.left, [&](int job) {
    work += shares_[job] * model_.distribution(job).mean();
  });
  for (const int number : of_work_) {
    visit(number, work * model_.problem().grid.step);
  }
  int64_t effort = kEffortPerBasisState + kEffortPerBasisJob * model_.size() +
                   kEffortPerBasisRunningJob * std::ssize(state.running);
  sets::ForEachMember(state.left, [&](int job) {
    for (const Function& function : of_job_[job]) {
      visit(function.number, ValueOf(function, job, state, work));
      effort += function.kind == Term::Kind::kUnfinished ? kEffortPerSimpleTerm
                                                         : kEffortPerOtherTerm;
    }
  });
  return work_limit.Spend(effort + kEffortPerSimpleTerm * std::ssize(of_work_));
}

std::vector<Term> TermsFor(const Model& model,
                           std::span<const ProgramSettings::Basis> bases) {
  using enum ProgramSettings::Basis;
  const auto has = [&](ProgramSettings::Basis basis) {
    return std::ranges::count(bases, basis) > 0;
  };
  std::vector<Term> terms;
  if (has(kWork)) terms.push_back({Term::Kind::kWork});
  const int count = static_cast<int>(model.problem().jobs.size());
  for (int job = 0; job < count && terms.size() <= kMaxTerms; ++job) {
    if (model.ModelIndex(job) == kNoJob) continue;
    if (has(kJobs) || has(kPairs)) {
      terms.push_back({Term::Kind::kUnfinished, job});
    }
    if (has(kTime)) {
      terms.push_back({Term::Kind::kCostIfFirst, job});
      terms.push_back({Term::Kind::kCostIfLast, job});
    }
    for (int other = job + 1; has(kPairs) && other < count; ++other) {
      if (model.ModelIndex(other) == kNoJob) continue;
      terms.push_back({Term::Kind::kUnfinished, job, other});
    }
  }
  return terms;
}

}  // namespace punctual::scheduling
