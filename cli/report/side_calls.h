// Further solves and evaluations, for the baselines that a report shows.

#pragma once

#include <chrono>
#include <optional>

#include "cli/connection.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// Makes the further calls to the solver that a page needs besides the answer.
// The calls share a time limit that grows with the time of the solve. If one
// fails, the page is drawn without its result.
class SideCalls {
 public:
  SideCalls(const v1::SavedAnswer& answer, Connection& connection);

  // The answer's problem on the answer's grid, asking for the values of the
  // start and nothing else.
  const v1::SolveRequest& problem() const { return problem_; }

  // Both return nothing if the call fails or runs out of time.
  std::optional<v1::SavedAnswer> Solve(v1::SolveRequest request);
  std::optional<double> Evaluate(v1::SolveRequest request,
                                 const v1::Plan& plan);

  // If a call has failed, adds a note with the reason for the first failure.
  void NoteFailure(View& view) const;

 private:
  // Gives a call half of the time that is left. False if that is too little.
  bool SetTimeLimit(v1::SolveRequest& request);
  std::nullopt_t Fail(std::string_view why);

  Connection& connection_;
  v1::SolveRequest problem_;
  std::chrono::steady_clock::time_point end_;
  std::string failure_;
};

// The mean of a distribution, before any rounding to the grid.
double MeanOf(const v1::Distribution& distribution,
              const v1::SavedAnswer& answer);

}  // namespace punctual::cli::page
