// Compile-time checks that the installed headers still offer everything that
// has been released: their paths, and the names and types that they declare.
//
// A failure here means that a change would break a program that uses the
// library. Restore the declaration, or keep its name as an alias. Add checks
// when a release adds declarations, and never change or remove one.

#include <array>
#include <chrono>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "core/arrangement/arrangement.h"
#include "core/base/arena.h"
#include "core/base/memory_budget.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/base/steps.h"
#include "core/base/time_function.h"
#include "core/base/value_function.h"
#include "core/convolution/strategy.h"
#include "core/deadline/deadline.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/evaluation/exact.h"
#include "core/evaluation/process.h"
#include "core/evaluation/simulation.h"
#include "core/feasible_sets/problem.h"
#include "core/feasible_sets/solution.h"
#include "core/knapsack/evaluate.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"
#include "core/knapsack/target.h"
#include "core/lists/method.h"
#include "core/machines/machines.h"
#include "core/packing/bins.h"
#include "core/packing/lines.h"
#include "core/routing/evaluate.h"
#include "core/routing/policy.h"
#include "core/routing/problem.h"
#include "core/routing/routing.h"
#include "core/routing/solution.h"
#include "core/scheduling/policy.h"
#include "core/scheduling/problem.h"
#include "core/scheduling/scheduling.h"
#include "core/selection/job_selection.h"
#include "core/selection/knapsack.h"
#include "core/sequencing/problem.h"
#include "core/sequencing/sequencing.h"
#include "core/tour/tour.h"

namespace {

// A call of Is, IsMember or AreEnumerators compiles only if its arguments exist
// and have the stated type. Is takes a constant or a function.
template <typename Type>
constexpr bool Is(Type* /*address*/) {
  return true;
}

template <typename Type, typename Class>
constexpr bool IsMember(Type Class::* /*member*/) {
  return true;
}

template <typename Enum, std::same_as<Enum>... Rest>
constexpr bool AreEnumerators(Enum /*first*/, Rest... /*rest*/) {
  return std::is_enum_v<Enum>;
}

template <typename Struct, typename Type>
struct Field {
  Type Struct::* member;
  size_t offset;
};

// GCC and Clang support offsetof for any struct without virtual bases.
#pragma GCC diagnostic ignored "-Winvalid-offsetof"
#define FIELD(Struct, name, ...) \
  Field<Struct, __VA_ARGS__> { &Struct::name, offsetof(Struct, name) }

// Whether a list in braces still initialises the Bases and then `fields`, in
// that order. New fields may follow them, but not come between them.
template <typename Struct, typename... Bases, typename... Types>
constexpr bool IsAggregate(Field<Struct, Types>... fields) {
  size_t end = (sizeof(Bases) + ... + 0);
  const auto comes_next = [&](size_t offset, size_t size, size_t alignment) {
    const bool is_within_padding = offset < end + alignment;
    end = offset + size;
    return is_within_padding;
  };
  return (comes_next(fields.offset, sizeof(Types), alignof(Types)) && ...) &&
         std::is_aggregate_v<Struct> && requires {
           Struct{std::declval<Bases>()..., std::declval<Types>()...};
         };
}

}  // namespace

namespace punctual {

// base/arena.h
static_assert(Is<const size_t>(&Arena::kAlignment));
static_assert(std::is_constructible_v<Arena, const SolveContext&>);
static_assert(std::is_constructible_v<Arena, const SolveContext&, size_t>);
static_assert(IsMember<int*(size_t, SolveContext&)>(&Arena::Allocate<int>));
static_assert(Is<size_t(size_t)>(&Arena::Footprint));
static_assert(Is<size_t(size_t)>(&Arena::MostCharged));

// base/memory_budget.h
static_assert(std::is_constructible_v<MemoryBudget, size_t>);
static_assert(std::is_constructible_v<MemoryBudget, size_t,
                                      std::shared_ptr<MemoryBudget>>);
static_assert(IsMember<absl::Status(size_t) const>(&MemoryBudget::CheckFits));
static_assert(IsMember<absl::Status(const Estimate&)>(&MemoryBudget::Admit));
static_assert(IsMember<bool(size_t)>(&MemoryBudget::Reserve));
static_assert(IsAggregate<MemoryBudget::Shortage>(
    FIELD(MemoryBudget::Shortage, least, size_t),
    FIELD(MemoryBudget::Shortage, likely, size_t)));
static_assert(
    IsMember<MemoryBudget::Shortage() const>(&MemoryBudget::shortage));
static_assert(IsMember<size_t() const>(&MemoryBudget::limit));
static_assert(IsMember<size_t() const>(&MemoryBudget::used));
static_assert(IsMember<size_t() const>(&MemoryBudget::peak));
static_assert(
    std::is_constructible_v<MemoryCharge, std::shared_ptr<MemoryBudget>>);
static_assert(std::movable<MemoryCharge>);
static_assert(IsMember<absl::Status(size_t)>(&MemoryCharge::Add));
static_assert(IsMember<void(size_t)>(&MemoryCharge::Remove));
static_assert(IsMember<size_t() const>(&MemoryCharge::bytes));

// base/outcome.h
static_assert(AreEnumerators(Termination::kOptimal, Termination::kWithinEpsilon,
                             Termination::kTimeLimit, Termination::kMemoryLimit,
                             Termination::kSizeLimit, Termination::kMethodLimit,
                             Termination::kInfeasible));
static_assert(IsAggregate<Outcome>(FIELD(Outcome, termination, Termination),
                                   FIELD(Outcome, value, std::optional<double>),
                                   FIELD(Outcome, bound,
                                         std::optional<double>)));
static_assert(Is<size_t(double)>(&ClampBytes));
static_assert(IsMember<Estimate(size_t) const>(&Estimate::Plus));
static_assert(IsAggregate<Estimate>(FIELD(Estimate, bytes, size_t),
                                    FIELD(Estimate, most_bytes, size_t),
                                    FIELD(Estimate, work, int64_t),
                                    FIELD(Estimate, thread_bytes, size_t)));

// base/solve_context.h
static_assert(AreEnumerators(Progress::Phase::kPreparing,
                             Progress::Phase::kDiscretising,
                             Progress::Phase::kSolving,
                             Progress::Phase::kSearching,
                             Progress::Phase::kSimulating));
static_assert(IsAggregate<Progress>(
    FIELD(Progress, phase, Progress::Phase), FIELD(Progress, fraction, double),
    FIELD(Progress, value, std::optional<double>),
    FIELD(Progress, bound, std::optional<double>)));
static_assert(IsAggregate<SolveSettings>(
    FIELD(SolveSettings, stop, std::stop_token),
    FIELD(SolveSettings, should_stop, std::function<bool()>),
    FIELD(SolveSettings, time_limit, std::optional<std::chrono::nanoseconds>),
    FIELD(SolveSettings, memory, std::shared_ptr<MemoryBudget>),
    FIELD(SolveSettings, threads, int),
    FIELD(SolveSettings, on_progress, std::function<void(const Progress&)>)));
static_assert(std::is_constructible_v<SolveContext>);
static_assert(std::is_constructible_v<SolveContext, SolveSettings>);
static_assert(IsMember<bool()>(&SolveContext::ShouldStop));
static_assert(IsMember<bool(MemoryCharge&, size_t)>(&SolveContext::Charge));
static_assert(IsMember<void(const Estimate&)>(&SolveContext::FitThreads));
static_assert(IsMember<void(absl::Status)>(&SolveContext::Interrupt));
static_assert(IsMember<absl::Status() const>(&SolveContext::interruption));
static_assert(IsMember<absl::Status() const>(&SolveContext::error));
static_assert(IsMember<void(const Progress&) const>(&SolveContext::Report));
static_assert(
    IsMember<SolveSettings(double) const>(&SolveContext::SettingsForPart));
static_assert(IsMember<const std::shared_ptr<MemoryBudget>&() const>(
    &SolveContext::memory));
static_assert(IsMember<bool() const>(&SolveContext::has_time_limit));
static_assert(IsMember<int() const>(&SolveContext::threads));
static_assert(std::is_constructible_v<WorkMeter, SolveContext&>);
static_assert(Is<WorkMeter(SolveContext&)>(&WorkMeter::PastTimeLimit));
static_assert(IsMember<bool(int64_t)>(&WorkMeter::Spend));

// base/steps.h
static_assert(std::is_same_v<Steps, int32_t>);
static_assert(Is<const Steps>(&kMaxSteps));
static_assert(Is<const Steps>(&kBeyondHorizon));

// base/time_function.h
static_assert(IsMember<bool() const>(&TimeFunction::is_constant));
static_assert(IsMember<double(double) const>(&TimeFunction::operator()));
static_assert(IsMember<double(double) const>(&TimeFunction::Interpolate));
static_assert(IsMember<double() const>(&TimeFunction::Most));
static_assert(
    IsMember<double(double, double) const>(&TimeFunction::LeastBetween));
static_assert(IsAggregate<TimeFunction>(
    FIELD(TimeFunction, constant, double),
    FIELD(TimeFunction, times, std::vector<double>),
    FIELD(TimeFunction, values, std::vector<double>)));
static_assert(Is<absl::Status(const TimeFunction&, const std::string&,
                              const std::string&, double)>(&Validate));
static_assert(Is<absl::Status(const TimeFunction&)>(&ValidateSigned));
static_assert(
    Is<absl::Status(const TimeFunction&, const std::string&)>(&Validate));

// base/value_function.h
static_assert(IsMember<double(Steps) const>(&ValueFunction::operator()));
static_assert(
    IsMember<void(Steps, std::span<double>) const>(&ValueFunction::CopyTo));
static_assert(IsMember<std::optional<Steps>(double) const>(
    &ValueFunction::FirstReaching));
static_assert(IsAggregate<ValueFunction>(FIELD(ValueFunction, first, Steps),
                                         FIELD(ValueFunction, stored,
                                               std::span<const double>)));

// distribution/distribution.h
static_assert(IsAggregate<Fixed>(FIELD(Fixed, value, double)));
static_assert(
    IsAggregate<Discrete>(FIELD(Discrete, values, std::vector<double>),
                          FIELD(Discrete, probabilities, std::vector<double>)));
static_assert(IsAggregate<Samples>(FIELD(Samples, values,
                                         std::vector<double>)));
static_assert(IsAggregate<Dense>(FIELD(Dense, first_step, Steps),
                                 FIELD(Dense, probabilities,
                                       std::vector<double>)));
static_assert(IsAggregate<Histogram>(
    FIELD(Histogram, bounds, std::vector<double>),
    FIELD(Histogram, probabilities, std::vector<double>)));
static_assert(IsAggregate<Normal>(FIELD(Normal, mean, double),
                                  FIELD(Normal, sd, double)));
static_assert(IsAggregate<Lognormal>(FIELD(Lognormal, mean, double),
                                     FIELD(Lognormal, sd, double)));
static_assert(IsAggregate<Gamma>(FIELD(Gamma, shape, double),
                                 FIELD(Gamma, scale, double)));
static_assert(IsAggregate<Exponential>(FIELD(Exponential, mean, double)));
static_assert(IsAggregate<Weibull>(FIELD(Weibull, shape, double),
                                   FIELD(Weibull, scale, double)));
static_assert(IsAggregate<Uniform>(FIELD(Uniform, min, double),
                                   FIELD(Uniform, max, double)));
static_assert(IsAggregate<Triangular>(FIELD(Triangular, min, double),
                                      FIELD(Triangular, mode, double),
                                      FIELD(Triangular, max, double)));
static_assert(
    IsAggregate<Mixture>(FIELD(Mixture, components, std::vector<Distribution>),
                         FIELD(Mixture, probabilities, std::vector<double>)));
static_assert(IsAggregate<Distribution>(
    FIELD(Distribution, law,
          std::variant<Fixed, Discrete, Samples, Dense, Histogram, Normal,
                       Lognormal, Gamma, Exponential, Weibull, Uniform,
                       Triangular, Mixture>),
    FIELD(Distribution, shift, double)));
static_assert(Is<const double>(&kProbabilitySumTolerance));
static_assert(Is<const int>(&kMaxMixtureDepth));
static_assert(Is<const size_t>(&kMaxParts));
static_assert(Is<absl::Status(const Distribution&)>(&Validate));

// distribution/grid.h
static_assert(AreEnumerators(Rounding::kNearest, Rounding::kUp,
                             Rounding::kDown));
static_assert(IsAggregate<Grid>(FIELD(Grid, step, double),
                                FIELD(Grid, rounding, Rounding)));
static_assert(Is<absl::Status(const Grid&)>(&Validate));
static_assert(Is<absl::StatusOr<Steps>(std::string_view, double, const Grid&)>(
    &HorizonSteps));
static_assert(Is<absl::StatusOr<Steps>(std::string_view, double, const Grid&)>(
    &DemandSteps));
static_assert(Is<Steps(double, Rounding)>(&RoundSteps));
static_assert(Is<Steps(double, Rounding)>(&RoundStepsJustAbove));
static_assert(Is<double(Rounding)>(&CellEnd));

}  // namespace punctual

namespace punctual::arrangement {

// arrangement/arrangement.h
static_assert(IsAggregate<Edge>(FIELD(Edge, source, int),
                                FIELD(Edge, target, int),
                                FIELD(Edge, weight, double)));
static_assert(IsAggregate<Problem, sets::Elements>(
    FIELD(Problem, node_count, int), FIELD(Problem, edges, std::vector<Edge>)));
static_assert(
    Is<absl::StatusOr<sets::Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(
    Is<absl::StatusOr<Estimate>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(Is<absl::StatusOr<double>(const Problem&, std::span<const int>,
                                        SolveContext&)>(&ValueOf));

}  // namespace punctual::arrangement

namespace punctual::convolution {

// convolution/strategy.h
static_assert(AreEnumerators(Strategy::kFastest, Strategy::kDirect,
                             Strategy::kFft));

}  // namespace punctual::convolution

namespace punctual::deadline {

// deadline/deadline.h
static_assert(Is<const int>(&kMaxCurves));
static_assert(IsAggregate<Job>(FIELD(Job, value, double),
                               FIELD(Job, duration, double)));
static_assert(IsAggregate<Problem, lists::Elements>(
    FIELD(Problem, jobs, std::vector<Job>),
    FIELD(Problem, discount, std::variant<Distribution, TimeFunction>)));
static_assert(IsAggregate<Solution, lists::Solution>(
    FIELD(Solution, order, std::vector<int>),
    FIELD(Solution, completion_times, std::vector<double>),
    FIELD(Solution, discounts, std::vector<double>),
    FIELD(Solution, cheap_jobs, int), FIELD(Solution, straddling_jobs, int)));
static_assert(
    Is<absl::StatusOr<Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(
    Is<absl::StatusOr<Estimate>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(Is<absl::StatusOr<double>(const Problem&, std::span<const int>,
                                        SolveContext&)>(&ValueOf));

}  // namespace punctual::deadline

namespace punctual::evaluation {

// evaluation/exact.h
static_assert(
    IsAggregate<Expectation>(FIELD(Expectation, value, double),
                             FIELD(Expectation, gap_probability, double),
                             FIELD(Expectation, stop_probability, double)));
static_assert(
    Is<absl::StatusOr<Expectation>(const Process&, SolveContext&)>(&Expect));

// evaluation/process.h
static_assert(Is<const int>(&Process::kNone));
static_assert(IsAggregate<Process::Action>(
    FIELD(Process::Action, duration, const Distribution*),
    FIELD(Process::Action, on_start, const TimeFunction*),
    FIELD(Process::Action, on_finish, const TimeFunction*),
    FIELD(Process::Action, availability, const TimeFunction*)));
static_assert(IsAggregate<Process::Move>(FIELD(Process::Move, action, int),
                                         FIELD(Process::Move, next, int)));
static_assert(IsAggregate<Process::Run>(FIELD(Process::Run, first, Steps),
                                        FIELD(Process::Run, begin, int),
                                        FIELD(Process::Run, end, int),
                                        FIELD(Process::Run, is_gap, bool)));
static_assert(IsAggregate<Process::State>(
    FIELD(Process::State, runs, std::vector<Process::Run>),
    FIELD(Process::State, on_stop, TimeFunction),
    FIELD(Process::State, late_move, int),
    FIELD(Process::State, is_goal, bool)));
static_assert(std::is_constructible_v<Process, const SolveContext&>);
static_assert(IsMember<int(Process::State, SolveContext&)>(&Process::AddState));
static_assert(IsMember<int(int, int, SolveContext&)>(&Process::MoveFor));
static_assert(IsMember<bool(int, Steps, std::span<const int>, bool,
                            SolveContext&)>(&Process::AddRun));
static_assert(IsMember<const Process::Run&(int, Steps) const>(&Process::RunAt));
static_assert(IsMember<std::span<const int>(const Process::Run&) const>(
    &Process::MovesOf));
static_assert(IsMember<double(Steps) const>(&Process::Elapsed));
static_assert(IsMember<Grid>(&Process::grid));
static_assert(IsMember<Steps>(&Process::horizon));
static_assert(IsMember<double>(&Process::on_running_out));
static_assert(IsMember<bool>(&Process::prorates));
static_assert(IsMember<bool>(&Process::continues_when_late));
static_assert(IsMember<std::vector<Process::Action>>(&Process::actions));
static_assert(IsMember<std::vector<Process::Move>>(&Process::moves));
static_assert(IsMember<std::vector<Process::State>>(&Process::states));

// evaluation/simulation.h
static_assert(Is<const int>(&kMaxRuns));
static_assert(Is<const std::array<double, 11>>(&kQuantileLevels));
static_assert(IsAggregate<Outcomes>(FIELD(Outcomes, count, int),
                                    FIELD(Outcomes, mean, double),
                                    FIELD(Outcomes, sd, double),
                                    FIELD(Outcomes, quantiles,
                                          std::array<double, 11>)));
static_assert(Is<Outcomes(std::vector<double>&)>(&Summarise));
static_assert(Is<double(const Outcomes&)>(&MarginOf));
static_assert(IsAggregate<Simulation>(FIELD(Simulation, value, Outcomes),
                                      FIELD(Simulation, used, Outcomes)));
static_assert(Is<absl::StatusOr<Simulation>(const Process&, int, uint64_t,
                                            SolveContext&)>(&Simulate));

}  // namespace punctual::evaluation

namespace punctual::knapsack {

// knapsack/evaluate.h
static_assert(std::is_same_v<Sequence, std::vector<int>>);
static_assert(Is<const int>(&kGap));
static_assert(std::is_same_v<Plan, std::variant<Policy, Sequence>>);
static_assert(Is<absl::StatusOr<evaluation::Process>(
                  const Problem&, const Plan&, SolveContext&)>(&ProcessOf));
static_assert(
    Is<absl::StatusOr<evaluation::Process>(const TargetProblem&, const Plan&,
                                           SolveContext&)>(&ProcessOf));

// knapsack/knapsack.h
static_assert(
    Is<absl::StatusOr<Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(
    Is<absl::StatusOr<Estimate>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(Is<absl::StatusOr<Steps>(const Problem&, SolveContext&)>(&Check));

// knapsack/problem.h
static_assert(Is<const int>(&kMaxItems));
static_assert(Is<absl::Status(size_t)>(&CheckItemCount));
static_assert(AreEnumerators(Goal::kPack, Goal::kCover));
static_assert(AreEnumerators(Mode::kRepeat, Mode::kOnceInOrder,
                             Mode::kOnceAnyOrder));
static_assert(AreEnumerators(Search::kAutomatic, Search::kAllSubsets,
                             Search::kGoodOrder));
static_assert(Is<const int>(&kMostItemsByDefault));
static_assert(Is<const int>(&kMostItemsForSubsets));
static_assert(IsAggregate<Item>(FIELD(Item, size, Distribution),
                                FIELD(Item, worth, TimeFunction),
                                FIELD(Item, arrival,
                                      std::optional<TimeFunction>)));
static_assert(IsMember<bool() const>(&Problem::HasArrivals));
static_assert(IsMember<bool() const>(&Problem::VariesWithTime));
static_assert(IsAggregate<Problem>(
    FIELD(Problem, goal, Goal), FIELD(Problem, items, std::vector<Item>),
    FIELD(Problem, capacity, double), FIELD(Problem, mode, Mode),
    FIELD(Problem, prorate, bool), FIELD(Problem, grid, Grid),
    FIELD(Problem, strategy, convolution::Strategy),
    FIELD(Problem, search, Search), FIELD(Problem, epsilon, double),
    FIELD(Problem, keep_all_values, bool)));
static_assert(IsAggregate<TargetItem>(FIELD(TargetItem, size, double),
                                      FIELD(TargetItem, worth, Distribution)));
static_assert(IsAggregate<TargetProblem>(
    FIELD(TargetProblem, goal, Goal),
    FIELD(TargetProblem, items, std::vector<TargetItem>),
    FIELD(TargetProblem, capacity, double),
    FIELD(TargetProblem, target, double), FIELD(TargetProblem, mode, Mode),
    FIELD(TargetProblem, grid, Grid),
    FIELD(TargetProblem, strategy, convolution::Strategy),
    FIELD(TargetProblem, keep_all_values, bool)));

// knapsack/solution.h
static_assert(Is<const int>(&kNoItem));
static_assert(std::equality_comparable<Situation>);
static_assert(IsAggregate<Situation>(FIELD(Situation, offered, int),
                                     FIELD(Situation, used, uint64_t),
                                     FIELD(Situation, size_left, double)));
static_assert(IsAggregate<Policy::Run>(FIELD(Policy::Run, first, Steps),
                                       FIELD(Policy::Run, begin, int),
                                       FIELD(Policy::Run, end, int)));
static_assert(IsAggregate<Policy::Row>(FIELD(Policy::Row, situation, Situation),
                                       FIELD(Policy::Row, runs,
                                             std::vector<Policy::Run>)));
static_assert(
    IsMember<std::span<const int>(const Policy::Run&) const>(&Policy::ItemsOf));
static_assert(
    Is<const Policy::Run*(const Policy::Row&, Steps)>(&Policy::RunAt));
static_assert(IsMember<bool(Policy::Row&, Steps, std::span<const int>,
                            MemoryCharge&, SolveContext&)>(&Policy::SwitchTo));
static_assert(IsAggregate<Policy>(FIELD(Policy, rows, std::vector<Policy::Row>),
                                  FIELD(Policy, items, std::vector<int>)));
static_assert(std::is_constructible_v<Solution, const SolveContext&>);
static_assert(IsMember<Termination>(&Solution::termination));
static_assert(IsMember<std::optional<double>>(&Solution::value));
static_assert(IsMember<std::optional<double>>(&Solution::bound));
static_assert(IsMember<Steps>(&Solution::least_steps));
static_assert(IsMember<Steps>(&Solution::most_steps));
static_assert(IsMember<Policy>(&Solution::policy));
static_assert(
    IsMember<std::vector<std::span<const double>>>(&Solution::values));
static_assert(IsMember<std::vector<Steps>>(&Solution::most_left));
static_assert(IsMember<std::optional<Search>>(&Solution::search));
static_assert(IsMember<std::vector<int>>(&Solution::order));
static_assert(IsMember<int>(&Solution::coarse_item));
static_assert(IsMember<int64_t>(&Solution::states));
static_assert(IsMember<std::chrono::nanoseconds>(&Solution::discretise_time));
static_assert(IsMember<Arena>(&Solution::arena));
static_assert(IsMember<MemoryCharge>(&Solution::charge));

// knapsack/target.h
static_assert(
    Is<absl::StatusOr<Solution>(const TargetProblem&, SolveContext&)>(&Solve));
static_assert(Is<absl::StatusOr<Estimate>(const TargetProblem&, SolveContext&)>(
    &EstimateCost));
static_assert(
    Is<absl::StatusOr<Steps>(const TargetProblem&, SolveContext&)>(&Check));

}  // namespace punctual::knapsack

namespace punctual::lists {

// lists/method.h
static_assert(Is<const int>(&kMaxElements));
static_assert(AreEnumerators(Method::kBest, Method::kLists,
                             Method::kPrunedLists, Method::kRounding,
                             Method::kIntervals, Method::kSeparation,
                             Method::kPrefixSets, Method::kCore,
                             Method::kSearch, Method::kRule));
static_assert(IsAggregate<Elements>(FIELD(Elements, names,
                                          std::vector<std::string>),
                                    FIELD(Elements, method, Method),
                                    FIELD(Elements, epsilon, double)));
static_assert(IsAggregate<Solution, Outcome>(
    FIELD(Solution, method, Method), FIELD(Solution, rounded, bool),
    FIELD(Solution, states, int64_t), FIELD(Solution, thinned, int64_t)));

}  // namespace punctual::lists

namespace punctual::machines {

// machines/machines.h
static_assert(Is<const int>(&kMaxJobs));
static_assert(Is<const int>(&kMaxMachines));
static_assert(AreEnumerators(Objective::kMakespan,
                             Objective::kWeightedCompletion,
                             Objective::kCompletionThenMakespan));
static_assert(IsAggregate<Job>(FIELD(Job, durations, std::vector<double>),
                               FIELD(Job, weight, double)));
static_assert(IsAggregate<Problem, lists::Elements>(
    FIELD(Problem, jobs, std::vector<Job>), FIELD(Problem, machine_count, int),
    FIELD(Problem, speeds, std::vector<double>),
    FIELD(Problem, objective, Objective)));
static_assert(IsAggregate<Machine>(FIELD(Machine, jobs, std::vector<int>),
                                   FIELD(Machine, completion_times,
                                         std::vector<double>)));
static_assert(IsAggregate<Solution, lists::Solution>(
    FIELD(Solution, machines, std::vector<Machine>)));
static_assert(
    Is<absl::StatusOr<Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(
    Is<absl::StatusOr<Estimate>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(
    Is<absl::StatusOr<double>(const Problem&, std::span<const Machine>,
                              SolveContext&)>(&ValueOf));

}  // namespace punctual::machines

namespace punctual::packing {

// packing/bins.h
static_assert(Is<const int>(&kMaxCopies));
static_assert(IsAggregate<Item>(FIELD(Item, size, double),
                                FIELD(Item, count, int)));
static_assert(IsAggregate<BinProblem, sets::Elements>(
    FIELD(BinProblem, items, std::vector<Item>),
    FIELD(BinProblem, capacity, double)));
static_assert(std::three_way_comparable<Bin::Part>);
static_assert(IsAggregate<Bin::Part>(FIELD(Bin::Part, item, int),
                                     FIELD(Bin::Part, count, int)));
static_assert(IsAggregate<Bin>(FIELD(Bin, parts, std::vector<Bin::Part>),
                               FIELD(Bin, count, int),
                               FIELD(Bin, load, double)));
static_assert(IsAggregate<BinSolution, sets::Solution>(
    FIELD(BinSolution, bins, std::vector<Bin>)));
static_assert(
    Is<absl::StatusOr<BinSolution>(const BinProblem&, SolveContext&)>(&Solve));
static_assert(Is<absl::StatusOr<Estimate>(const BinProblem&, SolveContext&)>(
    &EstimateCost));
static_assert(Is<absl::StatusOr<double>(const BinProblem&, std::span<const int>,
                                        SolveContext&)>(&ValueOf));
static_assert(Is<absl::StatusOr<double>(const BinProblem&, std::span<const Bin>,
                                        SolveContext&)>(&ValueOf));

// packing/lines.h
static_assert(IsAggregate<LineProblem, sets::Elements>(
    FIELD(LineProblem, durations, std::vector<double>),
    FIELD(LineProblem, cycle_time, double)));
static_assert(IsAggregate<Station>(FIELD(Station, tasks, std::vector<int>),
                                   FIELD(Station, load, double)));
static_assert(IsAggregate<LineSolution, sets::Solution>(
    FIELD(LineSolution, stations, std::vector<Station>)));
static_assert(Is<absl::StatusOr<LineSolution>(const LineProblem&,
                                              SolveContext&)>(&Solve));
static_assert(Is<absl::StatusOr<Estimate>(const LineProblem&, SolveContext&)>(
    &EstimateCost));
static_assert(
    Is<absl::StatusOr<double>(const LineProblem&, std::span<const int>,
                              SolveContext&)>(&ValueOf));
static_assert(
    Is<absl::StatusOr<double>(const LineProblem&, std::span<const Station>,
                              SolveContext&)>(&ValueOf));

}  // namespace punctual::packing

namespace punctual::routing {

// routing/evaluate.h
static_assert(std::is_same_v<Path, std::vector<int>>);
static_assert(std::is_same_v<Plan, std::variant<Policy, Path>>);
static_assert(Is<absl::StatusOr<evaluation::Process>(
                  const Problem&, const Plan&, SolveContext&)>(&ProcessOf));

// routing/policy.h
static_assert(Is<const Steps>(&kLate));
static_assert(Is<const Steps>(&kUnreached));
static_assert(IsAggregate<Run>(FIELD(Run, first, Steps),
                               FIELD(Run, edge, int)));
static_assert(IsMember<int(Steps) const>(&NodePolicy::EdgeFor));
static_assert(IsMember<bool(Steps, int, MemoryCharge&, SolveContext&)>(
    &NodePolicy::SwitchTo));
static_assert(IsMember<int() const>(&NodePolicy::last_edge));
static_assert(IsAggregate<NodePolicy>(FIELD(NodePolicy, late_edge, int),
                                      FIELD(NodePolicy, runs,
                                            std::vector<Run>)));
static_assert(std::is_same_v<Policy, std::vector<NodePolicy>>);
static_assert(Is<absl::StatusOr<std::vector<Steps>>(
                  const Problem&, const Policy&, std::span<const int>, Steps,
                  SolveContext&)>(&MostStepsLeft));

// routing/problem.h
static_assert(Is<const int>(&kNoEdge));
static_assert(IsAggregate<Edge>(FIELD(Edge, source, int),
                                FIELD(Edge, target, int),
                                FIELD(Edge, duration, Distribution),
                                FIELD(Edge, cost, TimeFunction)));
static_assert(IsAggregate<Penalties>(FIELD(Penalties, late, double),
                                     FIELD(Penalties, arrival, TimeFunction)));
static_assert(AreEnumerators(Method::kHybrid, Method::kDirect,
                             Method::kZeroDelay));
static_assert(IsAggregate<Problem>(
    FIELD(Problem, node_count, int), FIELD(Problem, edges, std::vector<Edge>),
    FIELD(Problem, origins, std::vector<int>), FIELD(Problem, destination, int),
    FIELD(Problem, deadline, double),
    FIELD(Problem, probability, std::optional<double>),
    FIELD(Problem, penalties, std::optional<Penalties>),
    FIELD(Problem, fixed_paths, bool), FIELD(Problem, grid, Grid),
    FIELD(Problem, method, Method)));

// routing/routing.h
static_assert(
    Is<absl::StatusOr<Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(
    Is<absl::StatusOr<Estimate>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(Is<std::optional<Steps>(const ValueFunction&, double, Steps)>(
    &StepsNeeded));

// routing/solution.h
static_assert(IsAggregate<Statistics>(
    FIELD(Statistics, edges_in_window, int),
    FIELD(Statistics, edges_by_tap_list, int),
    FIELD(Statistics, edges_by_direct_loop, int),
    FIELD(Statistics, edges_by_fft, int),
    FIELD(Statistics, nodes_on_instant_cycles, int),
    FIELD(Statistics, states, int64_t), FIELD(Statistics, blocks, int64_t),
    FIELD(Statistics, edge_steps, int64_t),
    FIELD(Statistics, discretise_time, std::chrono::nanoseconds)));
static_assert(IsAggregate<FixedPath>(FIELD(FixedPath, edges, std::vector<int>),
                                     FIELD(FixedPath, chance, double)));
static_assert(IsAggregate<BestPath>(FIELD(BestPath, path, FixedPath),
                                    FIELD(BestPath, bound, double),
                                    FIELD(BestPath, termination, Termination)));
static_assert(std::is_constructible_v<Solution, const SolveContext&>);
static_assert(IsMember<Termination>(&Solution::termination));
static_assert(IsMember<std::optional<double>>(&Solution::value));
static_assert(IsMember<std::optional<double>>(&Solution::bound));
static_assert(IsMember<Steps>(&Solution::deadline));
static_assert(IsMember<std::vector<ValueFunction>>(&Solution::values));
static_assert(IsMember<Policy>(&Solution::policy));
static_assert(
    IsMember<std::optional<FixedPath>>(&Solution::least_expected_time_path));
static_assert(IsMember<std::optional<BestPath>>(&Solution::best_fixed_path));
static_assert(IsMember<bool>(&Solution::grid_is_coarse));
static_assert(IsMember<Statistics>(&Solution::statistics));
static_assert(IsMember<Arena>(&Solution::arena));
static_assert(IsMember<std::vector<double>>(&Solution::kept_chances));
static_assert(IsMember<MemoryCharge>(&Solution::charge));

}  // namespace punctual::routing

namespace punctual::scheduling {

// scheduling/policy.h
static_assert(Is<const int>(&kNoJob));
static_assert(Is<const int>(&kMaxTerms));
static_assert(Is<const int>(&kMaxRolloutRuns));
static_assert(IsAggregate<Running>(FIELD(Running, job, int),
                                   FIELD(Running, age, Steps)));
static_assert(IsAggregate<Stage>(FIELD(Stage, done, std::vector<int>),
                                 FIELD(Stage, running, std::vector<Running>)));
static_assert(IsAggregate<Run>(FIELD(Run, first, Steps),
                               FIELD(Run, last, Steps), FIELD(Run, job, int)));
static_assert(IsAggregate<PriorityList>(FIELD(PriorityList, jobs,
                                              std::vector<int>)));
static_assert(IsAggregate<DueDateRule>(FIELD(DueDateRule, look_ahead, double)));
static_assert(AreEnumerators(Term::Kind::kWork, Term::Kind::kUnfinished,
                             Term::Kind::kCostIfFirst,
                             Term::Kind::kCostIfLast));
static_assert(IsAggregate<Term>(FIELD(Term, kind, Term::Kind),
                                FIELD(Term, job, int), FIELD(Term, other, int),
                                FIELD(Term, weight, double)));
static_assert(IsAggregate<Greedy>(FIELD(Greedy, terms, std::vector<Term>),
                                  FIELD(Greedy, discount, double)));
static_assert(IsAggregate<Rollout>(FIELD(Rollout, runs, int),
                                   FIELD(Rollout, width, int),
                                   FIELD(Rollout, seed, uint64_t)));
static_assert(IsAggregate<Policy::Row>(FIELD(Policy::Row, stage, Stage),
                                       FIELD(Policy::Row, runs,
                                             std::vector<Run>)));
static_assert(
    std::is_same_v<Policy::Rule, std::variant<std::monostate, PriorityList,
                                              DueDateRule, Greedy>>);
static_assert(IsAggregate<Policy>(FIELD(Policy, rows, std::vector<Policy::Row>),
                                  FIELD(Policy, rule, Policy::Rule),
                                  FIELD(Policy, rollout,
                                        std::optional<Rollout>)));

// scheduling/problem.h
static_assert(Is<const int>(&kMaxJobs));
static_assert(Is<const int>(&kMaxMachines));
static_assert(Is<const int>(&kMaxHoldingEntries));
static_assert(Is<const int>(&kMaxSampledStates));
static_assert(AreEnumerators(Objective::kWeightedCompletion,
                             Objective::kWeightedTardiness,
                             Objective::kWeightedLateJobs, Objective::kMakespan,
                             Objective::kHoldingCost));
static_assert(Is<bool(Objective)>(&HasDueDates));
static_assert(IsAggregate<Job>(FIELD(Job, duration, Distribution),
                               FIELD(Job, weight, double),
                               FIELD(Job, due, std::optional<double>)));
static_assert(IsAggregate<HoldingCost::Entry>(
    FIELD(HoldingCost::Entry, jobs, std::vector<int>),
    FIELD(HoldingCost::Entry, rate, double)));
static_assert(IsAggregate<HoldingCost>(
    FIELD(HoldingCost, terms, std::vector<HoldingCost::Entry>),
    FIELD(HoldingCost, by_count, std::vector<double>),
    FIELD(HoldingCost, table, std::vector<HoldingCost::Entry>)));
static_assert(AreEnumerators(Method::kBest, Method::kExact,
                             Method::kApproximate, Method::kExactLp,
                             Method::kApproximateLp, Method::kIndexRule,
                             Method::kDueDateRule, Method::kListSearch));
static_assert(AreEnumerators(ProgramSettings::Basis::kWork,
                             ProgramSettings::Basis::kJobs,
                             ProgramSettings::Basis::kPairs,
                             ProgramSettings::Basis::kTime));
static_assert(AreEnumerators(ProgramSettings::Constraints::kGenerated,
                             ProgramSettings::Constraints::kAll,
                             ProgramSettings::Constraints::kSampled));
static_assert(AreEnumerators(ProgramSettings::Relevance::kVisits,
                             ProgramSettings::Relevance::kUniform,
                             ProgramSettings::Relevance::kStart));
static_assert(IsAggregate<ProgramSettings>(
    FIELD(ProgramSettings, discount, double),
    FIELD(ProgramSettings, basis, std::vector<ProgramSettings::Basis>),
    FIELD(ProgramSettings, constraints, ProgramSettings::Constraints),
    FIELD(ProgramSettings, relevance, ProgramSettings::Relevance),
    FIELD(ProgramSettings, relevance_by_count, std::vector<double>),
    FIELD(ProgramSettings, samples, int)));
static_assert(AreEnumerators(Scope::kNone, Scope::kStart, Scope::kAll));
static_assert(IsAggregate<Problem>(
    FIELD(Problem, names, std::vector<std::string>),
    FIELD(Problem, jobs, std::vector<Job>),
    FIELD(Problem, precedences, std::vector<sets::Arc>),
    FIELD(Problem, objective, Objective),
    FIELD(Problem, holding_cost, HoldingCost),
    FIELD(Problem, machine_count, int), FIELD(Problem, state, sets::Moment),
    FIELD(Problem, grid, Grid), FIELD(Problem, method, Method),
    FIELD(Problem, program, ProgramSettings),
    FIELD(Problem, rollout, std::optional<Rollout>), FIELD(Problem, runs, int),
    FIELD(Problem, seed, uint64_t), FIELD(Problem, epsilon, double),
    FIELD(Problem, values, Scope), FIELD(Problem, policy, Scope)));
static_assert(Is<absl::Status(const Problem&)>(&Validate));

// scheduling/scheduling.h
static_assert(IsMember<size_t() const>(&Table<double>::size));
static_assert(IsMember<Stage(size_t) const>(&Table<double>::StageOf));
static_assert(IsMember<Steps(size_t) const>(&Table<double>::FirstStepOf));
static_assert(
    IsMember<std::span<const double>(size_t) const>(&Table<double>::EntriesOf));
static_assert(IsAggregate<ProgramResult>(
    FIELD(ProgramResult, start_value, double),
    FIELD(ProgramResult, is_bound, bool),
    FIELD(ProgramResult, constraints, int64_t),
    FIELD(ProgramResult, error_bound, std::optional<double>)));
static_assert(IsAggregate<Valuation>(
    FIELD(Valuation, value, std::optional<double>),
    FIELD(Valuation, is_estimate, bool),
    FIELD(Valuation, simulation, std::optional<evaluation::Simulation>),
    FIELD(Valuation, start_now, std::vector<int>),
    FIELD(Valuation, is_incomplete, bool)));
static_assert(IsAggregate<Solution, Valuation>(
    FIELD(Solution, termination, Termination), FIELD(Solution, bound, double),
    FIELD(Solution, method, Method), FIELD(Solution, policy, Policy),
    FIELD(Solution, policy_table, std::shared_ptr<const Table<Run>>),
    FIELD(Solution, value_table, std::shared_ptr<const Table<double>>),
    FIELD(Solution, program, std::optional<ProgramResult>),
    FIELD(Solution, program_failed, bool), FIELD(Solution, is_by_means, bool),
    FIELD(Solution, coarse_job, int), FIELD(Solution, states, int64_t),
    FIELD(Solution, discretise_time, std::chrono::nanoseconds)));
static_assert(
    Is<absl::StatusOr<Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(IsAggregate<Forecast, Estimate>(FIELD(Forecast, method, Method)));
static_assert(
    Is<absl::StatusOr<Forecast>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(Is<absl::StatusOr<Valuation>(const Problem&, const Policy&,
                                           std::optional<int>, uint64_t,
                                           SolveContext&)>(&ValueOf));

}  // namespace punctual::scheduling

namespace punctual::selection {

// selection/job_selection.h
static_assert(IsAggregate<Job>(FIELD(Job, value, double),
                               FIELD(Job, duration, double),
                               FIELD(Job, deadline, double)));
static_assert(IsAggregate<JobProblem, lists::Elements>(
    FIELD(JobProblem, jobs, std::vector<Job>)));
static_assert(IsAggregate<JobSolution, lists::Solution>(
    FIELD(JobSolution, order, std::vector<int>),
    FIELD(JobSolution, completion_times, std::vector<double>)));
static_assert(
    Is<absl::StatusOr<JobSolution>(const JobProblem&, SolveContext&)>(&Solve));
static_assert(Is<absl::StatusOr<Estimate>(const JobProblem&, SolveContext&)>(
    &EstimateCost));
static_assert(Is<absl::StatusOr<double>(const JobProblem&, std::span<const int>,
                                        SolveContext&)>(&ValueOf));

// selection/knapsack.h
static_assert(IsAggregate<Item>(FIELD(Item, value, double),
                                FIELD(Item, weight, double),
                                FIELD(Item, count, int64_t)));
static_assert(IsAggregate<KnapsackProblem, lists::Elements>(
    FIELD(KnapsackProblem, items, std::vector<Item>),
    FIELD(KnapsackProblem, capacity, double),
    FIELD(KnapsackProblem, unbounded, bool),
    FIELD(KnapsackProblem, front, bool)));
static_assert(IsAggregate<Take>(FIELD(Take, item, int),
                                FIELD(Take, count, int64_t)));
static_assert(IsAggregate<Front>(FIELD(Front, capacities, std::vector<double>),
                                 FIELD(Front, values, std::vector<double>),
                                 FIELD(Front, charge, MemoryCharge)));
static_assert(IsAggregate<KnapsackSolution, lists::Solution>(
    FIELD(KnapsackSolution, takes, std::vector<Take>),
    FIELD(KnapsackSolution, weight, double),
    FIELD(KnapsackSolution, front, std::shared_ptr<const Front>)));
static_assert(Is<absl::StatusOr<KnapsackSolution>(const KnapsackProblem&,
                                                  SolveContext&)>(&Solve));
static_assert(Is<absl::StatusOr<Estimate>(const KnapsackProblem&,
                                          SolveContext&)>(&EstimateCost));
static_assert(
    Is<absl::StatusOr<double>(const KnapsackProblem&, std::span<const Take>,
                              SolveContext&)>(&ValueOf));

}  // namespace punctual::selection

namespace punctual::sequencing {

// sequencing/problem.h
static_assert(Is<const int>(&kMaxVariants));
static_assert(Is<const int64_t>(&kMaxVariantWork));
static_assert(AreEnumerators(
    Objective::kWeightedCompletion, Objective::kWeightedTardiness,
    Objective::kWeightedLateJobs, Objective::kMaxLateness,
    Objective::kTotalCost, Objective::kMaxCost, Objective::kMaxCumulativeCost));
static_assert(IsAggregate<Job>(FIELD(Job, duration, std::optional<double>),
                               FIELD(Job, weight, std::optional<double>),
                               FIELD(Job, due, std::optional<double>),
                               FIELD(Job, cost_by_time,
                                     std::optional<TimeFunction>),
                               FIELD(Job, cost, std::optional<double>)));
static_assert(IsAggregate<Variant::Change>(FIELD(Variant::Change, job, int),
                                           FIELD(Variant::Change, fields,
                                                 Job)));
static_assert(IsAggregate<Variant>(FIELD(Variant, objective, Objective),
                                   FIELD(Variant, changes,
                                         std::vector<Variant::Change>)));
static_assert(IsAggregate<Problem, sets::Elements>(
    FIELD(Problem, jobs, std::vector<Job>),
    FIELD(Problem, objective, Objective),
    FIELD(Problem, variants, std::vector<Variant>),
    FIELD(Problem, state, sets::Moment)));
static_assert(Is<absl::Status(const Problem&)>(&Validate));

// sequencing/sequencing.h
static_assert(IsAggregate<Solution, sets::Solution>(
    FIELD(Solution, completion_times, std::vector<double>),
    FIELD(Solution, variants, std::vector<sets::Solution>)));
static_assert(
    Is<absl::StatusOr<Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(IsAggregate<Forecast, Estimate>(FIELD(Forecast, method,
                                                    sets::Method)));
static_assert(
    Is<absl::StatusOr<Forecast>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(IsAggregate<Valuation>(FIELD(Valuation, value, double),
                                     FIELD(Valuation, variants,
                                           std::vector<double>)));
static_assert(Is<absl::StatusOr<Valuation>(const Problem&, std::span<const int>,
                                           SolveContext&)>(&ValueOf));

}  // namespace punctual::sequencing

namespace punctual::sets {

// feasible_sets/problem.h
static_assert(Is<const int>(&kMaxElements));
static_assert(Is<const int>(&kNoElement));
static_assert(AreEnumerators(Method::kBest, Method::kBeam, Method::kLayers,
                             Method::kLattice, Method::kRule));
static_assert(AreEnumerators(Reconstruction::kBest, Reconstruction::kPointers,
                             Reconstruction::kDivideAndConquer));
static_assert(IsAggregate<Search>(FIELD(Search, method, Method),
                                  FIELD(Search, pruning, std::optional<bool>),
                                  FIELD(Search, reconstruction, Reconstruction),
                                  FIELD(Search, epsilon, double),
                                  FIELD(Search, table, bool),
                                  FIELD(Search, heuristics, bool)));
static_assert(IsAggregate<Arc>(FIELD(Arc, before, int),
                               FIELD(Arc, after, int)));
static_assert(IsAggregate<Moment::Running>(FIELD(Moment::Running, job, int),
                                           FIELD(Moment::Running, age,
                                                 double)));
static_assert(IsAggregate<Moment>(FIELD(Moment, time, double),
                                  FIELD(Moment, done, std::vector<int>),
                                  FIELD(Moment, running,
                                        std::vector<Moment::Running>)));
static_assert(
    IsAggregate<Elements>(FIELD(Elements, names, std::vector<std::string>),
                          FIELD(Elements, precedences, std::vector<Arc>),
                          FIELD(Elements, search, Search)));

// feasible_sets/solution.h
static_assert(IsAggregate<Table::Row>(FIELD(Table::Row, done, std::vector<int>),
                                      FIELD(Table::Row, at, int),
                                      FIELD(Table::Row, cost_to_go, double),
                                      FIELD(Table::Row, next, int)));
static_assert(IsMember<size_t() const>(&Table::size));
static_assert(IsMember<Table::Row(size_t) const>(&Table::At));
static_assert(IsAggregate<Solution, Outcome>(
    FIELD(Solution, order, std::vector<int>),
    FIELD(Solution, infeasibility, std::string),
    FIELD(Solution, method, Method),
    FIELD(Solution, table, std::shared_ptr<const Table>),
    FIELD(Solution, rounded, bool), FIELD(Solution, states, int64_t),
    FIELD(Solution, passes, int), FIELD(Solution, divided, bool)));

}  // namespace punctual::sets

namespace punctual::tour {

// tour/tour.h
static_assert(Is<const int>(&kMaxNodes));
static_assert(IsAggregate<Edge>(FIELD(Edge, source, int),
                                FIELD(Edge, target, int),
                                FIELD(Edge, length, double)));
static_assert(IsAggregate<Problem, sets::Elements>(
    FIELD(Problem, node_count, int), FIELD(Problem, edges, std::vector<Edge>),
    FIELD(Problem, symmetric, bool),
    FIELD(Problem, matrix, std::vector<double>), FIELD(Problem, start, int),
    FIELD(Problem, end, std::optional<int>)));
static_assert(
    Is<absl::StatusOr<sets::Solution>(const Problem&, SolveContext&)>(&Solve));
static_assert(
    Is<absl::StatusOr<Estimate>(const Problem&, SolveContext&)>(&EstimateCost));
static_assert(Is<absl::StatusOr<double>(const Problem&, std::span<const int>,
                                        SolveContext&)>(&ValueOf));

}  // namespace punctual::tour
