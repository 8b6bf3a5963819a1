#include "core/feasible_sets/validate.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {
namespace {

// The middle of a long cycle is omitted, since a status message has little
// room.
std::string FormatCycle(std::span<const std::string> names,
                        const std::vector<int>& cycle) {
  constexpr size_t kMaxBytes = 1500;
  std::string text;
  for (size_t i = 0; i < cycle.size(); ++i) {
    if (text.size() > kMaxBytes && i + 2 < cycle.size()) {
      absl::StrAppend(&text, cycle.size() - 1 - i, " more -> ");
      i = cycle.size() - 1;
    }
    absl::StrAppend(&text, NameOf(names, cycle[i]), " -> ");
  }
  return text + NameOf(names, cycle[0]);
}

absl::Status CheckSearch(const Search& search, bool allows_all_methods) {
  PUNCTUAL_RETURN_IF_ERROR(CheckEpsilon(search.epsilon));
  if (search.method != Method::kLattice && search.method != Method::kRule) {
    return absl::OkStatus();
  }
  const std::string method =
      search.method == Method::kRule ? "METHOD_RULE" : "METHOD_LATTICE";
  if (!allows_all_methods) {
    return InvalidField("method",
                        "is " + method + ", which is only for sequencing");
  }
  if (search.pruning.has_value() ||
      search.reconstruction != Reconstruction::kBest) {
    return InvalidField(
        search.pruning.has_value() ? "pruning" : "reconstruction",
        "has no effect with " + method);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckPrecedences(std::span<const std::string> names, int count,
                              std::span<const Arc> precedences) {
  for (size_t i = 0; i < precedences.size(); ++i) {
    absl::Status status = CheckIndex("before", precedences[i].before, count);
    status.Update(CheckIndex("after", precedences[i].after, count));
    if (!status.ok()) return Within("precedences", i, status);
  }
  const std::vector<int> cycle = FindCycle(count, precedences);
  if (cycle.empty()) return absl::OkStatus();
  return InvalidField("precedences",
                      "have a cycle: " + FormatCycle(names, cycle));
}

absl::Status Validate(const Elements& elements, int count,
                      bool allows_all_methods) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSearch(elements.search, allows_all_methods));
  return CheckPrecedences(elements.names, count, elements.precedences);
}

absl::Status CheckOrder(const Elements& elements, int count,
                        std::span<const int> order) {
  PUNCTUAL_RETURN_IF_ERROR(CheckEachOnce("plan", elements.names, count, order));
  std::vector<int> positions(count);
  for (int position = 0; position < count; ++position)
    positions[order[position]] = position;
  return CheckPlaces(elements, positions);
}

absl::Status CheckPlaces(const Elements& elements,
                         std::span<const int> places) {
  for (const Arc& arc : elements.precedences) {
    if (places[arc.before] <= places[arc.after]) continue;
    return InvalidField("plan", "has " + NameOf(elements.names, arc.after) +
                                    " before " +
                                    NameOf(elements.names, arc.before) +
                                    ", which must precede it");
  }
  return absl::OkStatus();
}

absl::StatusOr<MemoryCharge> ChargeSetUp(size_t bytes, SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(bytes));
  return charge;
}

}  // namespace punctual::sets
