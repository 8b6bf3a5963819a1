#include "cli/report/side_calls.h"

#include <utility>

#include "cli/client.h"
#include "core/distribution/profile.h"
#include "server/engine/distribution.h"
#include "server/engine/summary.h"

namespace punctual::cli::page {

SideCalls::SideCalls(const v1::SavedAnswer& answer, Connection& connection)
    : connection_(connection), problem_(answer.request()) {
  const auto& took = answer.summary().statistics().solve_time();
  end_ = std::chrono::steady_clock::now() + std::chrono::seconds(10) +
         4 * (std::chrono::seconds(took.seconds()) +
              std::chrono::nanoseconds(took.nanos()));
  v1::Grid& grid = *problem_.mutable_grid() = answer.summary().grid();
  grid.clear_interval();
  grid.clear_tolerance();
  v1::Options& options = *problem_.mutable_options();
  options.clear_tables();
  options.mutable_tables()->set_policy(v1::TableOptions::SCOPE_NONE);
}

std::optional<v1::SavedAnswer> SideCalls::Solve(v1::SolveRequest request) {
  if (!SetTimeLimit(request)) return Fail("it would take too long");
  absl::StatusOr<v1::SavedAnswer> answer = CallSolve(
      connection_, request, /*keep_tables=*/true, [](const v1::Progress&) {});
  if (!answer.ok()) return Fail(std::string(answer.status().message()));
  if (answer->summary().termination() == v1::TERMINATION_FEASIBLE &&
      answer->summary().limit() != v1::LIMIT_METHOD) {
    return Fail("it would take too long");
  }
  return *std::move(answer);
}

std::optional<double> SideCalls::Evaluate(v1::SolveRequest request,
                                          const v1::Plan& plan) {
  if (!SetTimeLimit(request)) return Fail("it would take too long");
  v1::EvaluateRequest question;
  *question.mutable_problem() = std::move(request);
  *question.mutable_plan() = plan;
  const absl::StatusOr<v1::Evaluation> evaluation =
      CallEvaluate(connection_, question, [](const v1::Progress&) {});
  if (!evaluation.ok()) return Fail(std::string(evaluation.status().message()));
  return evaluation->value();
}

void SideCalls::NoteFailure(View& view) const {
  if (failure_.empty()) return;
  view.notes.push_back("a fixed plan or a route is left out: " + failure_);
}

bool SideCalls::SetTimeLimit(v1::SolveRequest& request) {
  const auto share = (end_ - std::chrono::steady_clock::now()) / 2;
  if (share < std::chrono::milliseconds(10)) return false;
  *request.mutable_options()->mutable_time_limit() =
      server::EncodeDuration(share);
  return true;
}

std::nullopt_t SideCalls::Fail(std::string_view why) {
  if (failure_.empty()) failure_ = why;
  return std::nullopt;
}

double MeanOf(const v1::Distribution& distribution,
              const v1::SavedAnswer& answer) {
  const server::Task task = {answer.request(),
                             {answer.summary().grid().step()}};
  SolveContext context;
  MemoryCharge charge(context.memory());
  const absl::StatusOr<Distribution> decoded =
      server::DecodeDistribution(distribution, task, charge, context);
  return decoded.ok() ? ProfileOf(*decoded, task.grid).mean : 0;
}

}  // namespace punctual::cli::page
