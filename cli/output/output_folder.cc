#include "cli/output/output_folder.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "absl/cleanup/cleanup.h"
#include "cli/output/answer_tables.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

using std::filesystem::path;

struct FolderFile {
  const char* name;
  std::string (*content)(const v1::SavedAnswer&);
};

constexpr std::array<FolderFile, 4> kFolderFiles = {
    {{"plan.csv", PlanCsv},
     {"values.csv", ValuesCsv},
     {"policy.csv", PolicyCsv},
     {"summary.json",
      [](const v1::SavedAnswer& answer) { return ToJson(answer.summary()); }}}};

}  // namespace

std::vector<std::string> FilesOfFolder(const std::string& folder) {
  std::vector<std::string> files(kFolderFiles.size());
  std::ranges::transform(kFolderFiles, files.begin(), [&](const auto& file) {
    return path(folder) / file.name;
  });
  return files;
}

absl::Status CheckFolder(const std::string& folder) {
  std::error_code error;
  path nearest = std::filesystem::absolute(folder, error);
  while (!exists(nearest, error) && nearest.has_relative_path()) {
    nearest = nearest.parent_path();
  }
  if (!is_directory(nearest, error) || access(nearest.c_str(), W_OK) != 0) {
    return absl::InvalidArgumentError(folder +
                                      ": is no folder that can be written");
  }
  if (!std::filesystem::exists(folder, error)) return absl::OkStatus();
  const std::vector<std::string> files = FilesOfFolder(folder);
  const bool has_answer = std::filesystem::exists(files.back(), error);
  for (const std::string& file : files) {
    PUNCTUAL_RETURN_IF_ERROR(CheckWritable(file));
    if (!has_answer && std::filesystem::exists(file, error)) {
      return absl::InvalidArgumentError(
          file +
          ": would be lost, and has no summary.json beside it to show that it "
          "is an earlier answer's; move it, or choose another folder");
    }
  }
  return absl::OkStatus();
}

absl::Status WriteFolder(const std::string& folder,
                         const v1::SavedAnswer& answer) {
  const path drafts = path(folder) / fmt::format(".punctual-{}", getpid());
  const absl::Cleanup tidy = [&] {
    std::error_code ignored;
    remove_all(drafts, ignored);
  };
  std::error_code error;
  create_directories(drafts, error);
  for (const auto& [name, content] : kFolderFiles) {
    const std::string text = content(answer);
    if (text.empty() || error) continue;
    PUNCTUAL_RETURN_IF_ERROR(WriteFile(drafts / name, text));
  }
  // Tables go only if they are those of an earlier answer.
  const bool had_answer =
      !error && remove(path(folder) / kFolderFiles.back().name, error);
  for (const FolderFile& file : kFolderFiles) {
    if (error) break;
    if (exists(drafts / file.name, error)) {
      rename(drafts / file.name, path(folder) / file.name, error);
    } else if (had_answer) {
      remove(path(folder) / file.name, error);
    }
  }
  if (!error) return absl::OkStatus();
  return absl::DataLossError(
      fmt::format("{}: cannot be written: {}", folder, error.message()));
}

}  // namespace punctual::cli
