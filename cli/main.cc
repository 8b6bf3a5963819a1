#include <exception>
#include <string>

#include "cli/arguments.h"
#include "cli/output/console.h"
#include "cli/output/descriptors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

constexpr int kAnswered = 0;
constexpr int kFailed = 1;
constexpr int kBadInput = 2;

absl::Status Run(int argc, const char* const* argv) try {
  PUNCTUAL_ASSIGN_OR_RETURN(const Command command, ParseArguments(argc, argv));
  return command();
} catch (const std::exception& error) {
  return absl::InternalError(error.what());
}

int Main(int argc, const char* const* argv) {
  ReserveStandardDescriptors();
  const absl::Status status = Run(argc, argv);
  if (status.ok()) return kAnswered;
  PrintError(std::string(status.message()));
  return absl::IsInvalidArgument(status) ? kBadInput : kFailed;
}

}  // namespace
}  // namespace punctual::cli

int main(int argc, char** argv) { return punctual::cli::Main(argc, argv); }
