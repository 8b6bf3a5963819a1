// The parts of a summary that all problems fill in alike.

#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "punctual/v1/summary.pb.h"
#include "server/engine/names.h"

namespace punctual::server {

google::protobuf::Duration EncodeDuration(std::chrono::nanoseconds duration);

std::pair<v1::Termination, v1::Limit> EncodeTermination(
    Termination termination);

// Returns a phrase such as "the time limit".
std::string LimitInWords(v1::Limit limit);

// Sets the termination, the value and the bound, and warns if time, memory or
// the size of the problem ended the solve early.
void SetOutcome(Termination termination, std::optional<double> value,
                std::optional<double> bound, v1::Summary& summary);

// Warns that rounding distorts `where`, which is a phrase such as "this trip".
void WarnOfCoarseGrid(const std::string& where, v1::Summary& summary);

// Warns that some inputs were rounded so that they could be added exactly.
void WarnOfDroppedDigits(v1::Summary& summary);

// Warns that the time limit came before a requested table was complete.
void WarnOfMissingTable(v1::Summary& summary);

// Warns if two names are probably meant to be one.
void WarnOfSimilarNames(const Names& names, SolveContext& context,
                        v1::Summary& summary);

void SetEstimate(const Estimate& estimate, const SolveContext& context,
                 v1::Summary& summary);

using Warnings = google::protobuf::RepeatedPtrField<v1::Warning>;
void AddWarning(v1::Warning::Code code, std::string message,
                Warnings& warnings);
void AddWarning(v1::Warning::Code code, std::string message,
                v1::Summary& summary);

}  // namespace punctual::server
