#include <algorithm>
#include <atomic>
#include <filesystem>
#include <future>
#include <set>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/output/lines.h"
#include "cli/output/summary_text.h"
#include "cli/saved_answer.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

namespace fs = std::filesystem;

absl::Status SolveOneFile(const SolveFlags& flags) {
  const std::string& path = flags.paths[0];
  PUNCTUAL_RETURN_IF_ERROR(PrepareOutputs(flags.solving, path));
  v1::SolveRequest request;
  PUNCTUAL_RETURN_IF_ERROR(LoadRequest(path, flags.format, request));
  const absl::Status status = SolveAndPrint(request, flags.solving);
  return absl::IsInvalidArgument(status) ? InFile(path, status) : status;
}

std::string SavePathFor(const SolveFlags& flags, const std::string& path) {
  return fs::path(flags.solving.save) /
         AnswerNameFor(fs::path(path).filename(),
                       flags.format != nullptr ? *flags.format
                                               : RequestFormatOfPath(path));
}

absl::Status PrepareMany(const SolveFlags& flags) {
  if (std::ranges::count(flags.paths, "-") > 0) {
    return absl::InvalidArgumentError("- must be the only file");
  }
  if (!flags.solving.output.empty() || !flags.solving.report.path.empty()) {
    return absl::InvalidArgumentError(
        "--output and --report take one file only");
  }
  if (flags.solving.save.empty()) return PrepareOutputs(flags.solving, "");
  if (std::error_code absent; !fs::is_directory(flags.solving.save, absent)) {
    return InvalidField("--save",
                        "must name a folder, since there are several files");
  }
  ProtectOutputFiles();
  std::set<std::string> saved;
  for (const std::string& path : flags.paths) {
    const std::string target = SavePathFor(flags, path);
    if (!saved.insert(target).second) {
      return InvalidField("--save", "two answers would go to " + target);
    }
    PUNCTUAL_RETURN_IF_ERROR(CheckOutput("--save", target, path));
  }
  return absl::OkStatus();
}

// Solves one of several files, and returns the text to print for it.
absl::StatusOr<std::string> SolveOneOfMany(Connection& connection,
                                           const SolveFlags& flags,
                                           const std::string& path) {
  v1::SolveRequest request;
  PUNCTUAL_RETURN_IF_ERROR(LoadRequest(path, flags.format, request));
  const absl::StatusOr<v1::SavedAnswer> answer = SolveWithFlags(
      connection, request, flags.solving, [](const v1::Progress&) {});
  PUNCTUAL_RETURN_IF_ERROR(InFile(path, answer.status()));
  if (!flags.solving.save.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(WriteAnswer(SavePathFor(flags, path), *answer));
  }
  if (flags.solving.call.json) return ToJsonLine(path, answer->summary());
  Lines heading;
  heading.Add("File", path);
  return heading.Text() +
         Describe(answer->request(), answer->summary()).Text() + "\n";
}

// Prints the answers in the order of the files. A file that fails does not stop
// the others.
absl::Status SolveManyFiles(const SolveFlags& flags) {
  PUNCTUAL_RETURN_IF_ERROR(PrepareMany(flags));
  const ConnectionFlags& where = flags.solving.call.connection;
  PUNCTUAL_ASSIGN_OR_RETURN(const auto connection, Connection::Open(where));
  std::vector<std::packaged_task<absl::StatusOr<std::string>()>> tasks;
  std::vector<std::future<absl::StatusOr<std::string>>> results;
  results.reserve(flags.paths.size());
  for (const std::string& path : flags.paths) {
    results.push_back(tasks
                          .emplace_back([&] {
                            return SolveOneOfMany(*connection, flags, path);
                          })
                          .get_future());
  }
  const size_t jobs =
      flags.jobs.value_or(where.servers.empty() ? server::UsableProcessors()
                                                : 4 * where.servers.size());
  std::atomic<size_t> next = 0;
  std::vector<std::jthread> threads(std::min(jobs, tasks.size()));
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (size_t task = next++; task < tasks.size(); task = next++) {
        tasks[task]();
      }
    });
  }
  int failures = 0;
  bool only_bad_input = true;
  absl::Status printed;
  for (auto& result : results) {
    const absl::StatusOr<std::string> text = result.get();
    if (text.ok()) {
      if (printed.ok()) printed = Print(*text);
      continue;
    }
    PrintError(std::string(text.status().message()));
    ++failures;
    only_bad_input &= absl::IsInvalidArgument(text.status());
  }
  if (failures == 0) return printed;
  if (!printed.ok()) PrintError(std::string(printed.message()));
  return {only_bad_input && printed.ok() ? absl::StatusCode::kInvalidArgument
                                         : absl::StatusCode::kAborted,
          std::to_string(failures) + " of " + std::to_string(results.size()) +
              " files have no answer"};
}

}  // namespace

absl::Status RunSolve(const SolveFlags& flags) {
  std::error_code absent;
  const bool as_many = flags.paths.size() > 1 || flags.jobs.has_value() ||
                       fs::is_directory(flags.solving.save, absent);
  return as_many ? SolveManyFiles(flags) : SolveOneFile(flags);
}

}  // namespace punctual::cli
