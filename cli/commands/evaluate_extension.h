// What one problem adds to `punctual evaluate`: flags of its own, and a kind of
// file that may stand in place of a request.

#pragma once

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// An extension holds the values of its flags, and serves one evaluation.
class EvaluateExtension {
 public:
  virtual ~EvaluateExtension() = default;

  // Whether `flags.request` is a file that this extension reads.
  virtual bool ReadsFile(const EvaluateFlags& flags) const = 0;

  // Reads that file into the request, which already holds the plan, and the
  // problem of any saved answer.
  virtual absl::Status ReadFile(const EvaluateFlags& flags,
                                v1::EvaluateRequest& request) = 0;

  // Restates an error about the SolveRequest in terms of that file.
  virtual absl::Status InTermsOfFile(const absl::Status& status) const = 0;

  // Applies the extension's flags. For another kind of problem, it refuses any
  // that were given.
  virtual absl::Status ApplyFlags(const EvaluateFlags& flags,
                                  v1::SolveRequest& problem) const = 0;
};

}  // namespace punctual::cli
