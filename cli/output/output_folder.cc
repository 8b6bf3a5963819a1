#include "cli/output/output_folder.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <optional>
#include <vector>

#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/temporary_file.h"
#include "cli/problems/module.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

using std::filesystem::path;

std::string PlanFile(const v1::SavedAnswer& answer) {
  if (answer.summary().answer_case() == v1::Summary::ANSWER_NOT_SET) return "";
  return ModuleFor(answer.request()).PlanCsv(answer.summary());
}

std::string ValuesFile(const v1::SavedAnswer& answer) {
  return ModuleFor(answer.request()).ValuesCsv(answer);
}

std::string PolicyFile(const v1::SavedAnswer& answer) {
  return ModuleFor(answer.request()).PolicyCsv(answer);
}

// The files of every problem, so that none of an earlier answer is left behind.
// The summary is the last.
std::vector<AnswerFile> FolderFiles() {
  std::vector<AnswerFile> files = {{"plan.csv", PlanFile},
                                   {"values.csv", ValuesFile},
                                   {"policy.csv", PolicyFile}};
  for (const ProblemModule* problem : AllProblems()) {
    std::ranges::copy(problem->OwnFiles(), std::back_inserter(files));
  }
  files.push_back({"summary.json", [](const v1::SavedAnswer& answer) {
                     return ToJson(answer.summary());
                   }});
  return files;
}

}  // namespace

std::vector<std::string> OutputFolderFiles(const std::string& folder) {
  std::vector<std::string> files;
  for (const AnswerFile& file : FolderFiles()) {
    files.push_back(path(folder) / file.name);
  }
  return files;
}

absl::Status CheckFolderIsWritable(const std::string& folder) {
  std::error_code error;
  path nearest = std::filesystem::absolute(folder, error);
  while (!exists(nearest, error) && nearest.has_relative_path()) {
    nearest = nearest.parent_path();
  }
  if (!is_directory(nearest, error) || access(nearest.c_str(), W_OK) != 0) {
    return absl::InvalidArgumentError(folder + ": is not a writable folder");
  }
  return absl::OkStatus();
}

absl::Status CheckFolder(const std::string& folder) {
  PUNCTUAL_RETURN_IF_ERROR(CheckFolderIsWritable(folder));
  std::error_code error;
  if (!std::filesystem::exists(folder, error)) return absl::OkStatus();
  const std::vector<std::string> files = OutputFolderFiles(folder);
  const bool has_answer = std::filesystem::exists(files.back(), error);
  for (const std::string& file : files) {
    PUNCTUAL_RETURN_IF_ERROR(CheckWritable(file));
    if (!has_answer && std::filesystem::exists(file, error)) {
      return absl::InvalidArgumentError(
          file +
          ": would be lost, and no summary.json beside it shows that it "
          "belongs to an earlier answer; move it, or choose another folder");
    }
  }
  return absl::OkStatus();
}

absl::Status WriteFolder(const std::string& folder,
                         const v1::SavedAnswer& answer) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  const std::vector<AnswerFile> files = FolderFiles();
  std::vector<std::optional<TemporaryFile>> temporaries(files.size());
  for (size_t i = 0; i < temporaries.size() && !error; ++i) {
    const std::string text = files[i].content(answer);
    if (text.empty()) continue;
    error = temporaries[i].emplace(path(folder) / files[i].name).Write(text);
  }
  // A signal must not leave a mixture of two answers.
  const auto deferred = DeferSignals();
  // Old tables are removed only if they belong to an earlier answer.
  const bool had_answer =
      !error && remove(path(folder) / files.back().name, error);
  for (size_t i = 0; i < temporaries.size() && !error; ++i) {
    if (temporaries[i].has_value()) {
      error = temporaries[i]->Commit();
    } else if (had_answer) {
      remove(path(folder) / files[i].name, error);
    }
  }
  if (!error) return absl::OkStatus();
  return absl::DataLossError(
      fmt::format("{}: cannot be written: {}", folder, error.message()));
}

}  // namespace punctual::cli
