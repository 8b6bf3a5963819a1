#pragma once

#include <chrono>
#include <optional>

#include "cli/connection.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// Further calls, for what the page shows besides the answer. They share a time
// limit in proportion to the solve. The page does without one that fails.
class SideCalls {
 public:
  SideCalls(const v1::SavedAnswer& answer, Connection& connection);

  // The answer's problem on the answer's grid, asking for the values of the
  // start and nothing else.
  const v1::SolveRequest& problem() const { return problem_; }

  // Nothing unless it is solved to the end.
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

// Before any rounding to a grid.
double MeanOf(const v1::Distribution& distribution,
              const v1::SavedAnswer& answer);

}  // namespace punctual::cli::page
