// Finds the fields of a job that an objective does not read, for the problems
// whose jobs have optional durations, weights, due dates and costs.

#pragma once

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "server/engine/summary.h"

namespace punctual::server {

// A set of the fields of a job, built from the constants below.
using JobFields = std::bitset<5>;
inline constexpr unsigned kJobDuration = 1;
inline constexpr unsigned kJobWeight = 2;
inline constexpr unsigned kJobDue = 4;
inline constexpr unsigned kJobCostByTime = 8;
inline constexpr unsigned kJobCost = 16;

// Returns the name of the field at a position in JobFields.
const char* JobFieldName(size_t position);

// Returns the fields that a job sets. A weight of 1, the default, does not
// count.
template <typename Job>
JobFields FieldsGivenIn(const Job& job) {
  JobFields fields = job.has_duration() ? kJobDuration : 0;
  if (job.has_weight() && job.weight() != 1) fields |= kJobWeight;
  if constexpr (requires { job.due(); }) {
    if (job.has_due()) fields |= kJobDue;
  }
  if constexpr (requires { job.cost(); }) {
    if (job.has_cost_by_time()) fields |= kJobCostByTime;
    if (job.has_cost()) fields |= kJobCost;
  }
  return fields;
}

// Adds a warning for each field outside `read`, about the first job that sets
// it. That is no error, since one list of jobs may serve several objectives.
// `name` is the problem's field in the request.
template <typename Problem>
void WarnOfUnusedJobFields(const Problem& problem, const std::string& name,
                           JobFields read, Warnings& warnings) {
  for (size_t field = 0; field < read.size(); ++field) {
    if (read[field]) continue;
    const auto job = std::ranges::find_if(problem.jobs(), [&](const auto& one) {
      return FieldsGivenIn(one).test(field);
    });
    if (job == problem.jobs().end()) continue;
    AddWarning(
        v1::Warning::CODE_UNUSED_FIELD,
        absl::StrCat(name, ".", Indexed("jobs", job - problem.jobs().begin()),
                     ".", JobFieldName(field), " has no effect with ",
                     Problem::Objective_Name(problem.objective())),
        warnings);
  }
}

}  // namespace punctual::server
