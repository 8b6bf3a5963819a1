// The general commands, and the flags that they run with. A member is named
// after its flag, which docs/command-line.md or docs/operations.md describes.
// Each command prints its own answer, and leaves the printing of an error to
// the caller.

#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/connection.h"
#include "cli/policy_lookup.h"
#include "cli/report/report.h"
#include "cli/request_file.h"
#include "punctual/v1/options.pb.h"
#include "server/config.h"
#include "server/monitoring/log.h"

namespace punctual::cli {

// The flags of every command that calls the solver. They override the request's
// options.
struct CallFlags {
  ConnectionFlags connection;
  std::optional<std::chrono::nanoseconds> time_limit;
  std::optional<int> threads;
  bool json = false;
};

// The flags of every command that solves a problem.
struct SolvingFlags {
  CallFlags call;
  std::optional<double> step;
  bool step_in_seconds = false;  // Whether the step was written as H:MM:SS.
  v1::Grid::Rounding rounding = v1::Grid::ROUNDING_UNSPECIFIED;
  bool validate_only = false;
  bool interval = false;
  std::optional<double> tolerance;
  std::optional<double> epsilon;
  std::string save;
  bool all_states = false;
  std::string output;
  ReportFlags report;
  std::string emit_request;
};

struct SolveFlags {
  std::vector<std::string> paths;
  std::optional<int> jobs;
  const RequestFormat* format = nullptr;  // Null to go by the extension.
  SolvingFlags solving;
};
absl::Status RunSolve(const SolveFlags& flags);

struct LookupFlags {
  std::string path;
  StateFlags state;
  bool left_in_seconds = false;
  CallFlags call;
};
absl::Status RunLookup(const LookupFlags& flags);

class EvaluateExtension;

// The problem comes from `request` or else `answer`, and the plan from `plan`,
// `path`, `sequence` or else `answer`. If an extension reads `request`, that
// file replaces only a part of the answer's problem.
struct EvaluateFlags {
  std::string request;
  const RequestFormat* format = nullptr;  // Null to go by the extension.
  std::string answer;
  std::string plan;
  std::optional<std::string> path;
  std::optional<std::string> sequence;
  std::optional<std::string> via;
  std::optional<double> step;
  bool step_in_seconds = false;
  v1::Grid::Rounding rounding = v1::Grid::ROUNDING_UNSPECIFIED;
  std::optional<int> runs;
  std::optional<uint64_t> seed;
  CallFlags call;
  std::vector<std::shared_ptr<EvaluateExtension>> extensions;
};
absl::Status RunEvaluate(const EvaluateFlags& flags);

struct ServeFlags {
  server::Config config;
  size_t memory_limit = server::DefaultMemoryLimit();  // Whole process.
  std::chrono::nanoseconds drain_delay = {};
  std::chrono::nanoseconds grace = std::chrono::seconds(25);
  server::LogFormat log_format = server::LogFormat::kText;
  std::vector<std::string> variables;  // The flags' environment variables.
};
// Serves until SIGINT or SIGTERM.
absl::Status RunServe(const ServeFlags& flags);

struct HealthFlags {
  ConnectionFlags connection;
  std::string admin;
  std::chrono::nanoseconds timeout = std::chrono::seconds(3);
};
absl::Status RunHealth(const HealthFlags& flags);

}  // namespace punctual::cli
