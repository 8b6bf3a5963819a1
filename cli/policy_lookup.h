// What the tables of a saved answer say to do in one state.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// Each problem reads some of these, and refuses the others. They bear the names
// of their flags.
struct StateFlags {
  std::optional<std::string> at;
  std::optional<double> left;
  std::optional<double> size_left;
  std::optional<std::string> offered;
  std::vector<std::string> done;
  std::optional<double> time;
  std::vector<std::pair<std::string, double>> running;
};

struct Advice {
  std::vector<std::string> next;  // Empty to stop, wait or pass over.
  std::string edge_id = {};
  std::optional<double> value = {};  // If the answer has it.
};

// An error if a flag is given that is not among these.
absl::Status AllowOnly(const StateFlags& state,
                       std::initializer_list<std::string_view> flags);

// Not for stochastic scheduling, whose policy takes a call to Evaluate.
absl::StatusOr<Advice> LookUp(const v1::SavedAnswer& answer,
                              const StateFlags& state);

}  // namespace punctual::cli
