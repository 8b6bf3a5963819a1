#include "cli/report/report.h"

#include <filesystem>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/summary_text.h"
#include "cli/problems/module.h"
#include "cli/report/page_files.h"
#include "cli/report/view_json.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

absl::StatusOr<page::Positions> LoadPositions(
    const std::string& path, const std::vector<std::string>& nodes,
    Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(std::string bytes, ReadBytes(path));
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  return page::ReadPositions(text, nodes, notes);
}

void AskForPageTables(v1::SolveRequest& request) {
  if (!request.options().has_tables()) return;
  v1::TableOptions& tables = *request.mutable_options()->mutable_tables();
  if (tables.values() == v1::TableOptions::SCOPE_NONE) tables.clear_values();
  if (tables.policy() == v1::TableOptions::SCOPE_NONE) tables.clear_policy();
}

}  // namespace

// The page's Content Security Policy allows only the style and the script that
// have these hashes.
std::string PageOf(const page::View& view) {
  const auto in_base64 = [](std::string_view hex) {
    return absl::Base64Escape(absl::HexStringToBytes(std::string(hex)));
  };
  // The replacement is a single pass, so a name that looks like a placeholder
  // stays as it is.
  return absl::StrReplaceAll(
      std::string(page::PageHtml()),
      {{"{{style_hash}}", in_base64(page::PageStyleHash())},
       {"{{script_hash}}", in_base64(page::PageScriptHash())},
       {"{{style}}", std::string(page::PageStyle())},
       {"{{script}}", std::string(page::PageScript())},
       {"{{view}}", page::ViewAsJson(view)}});
}

absl::StatusOr<Report> Report::Prepare(const ReportFlags& flags,
                                       v1::SolveRequest& request) {
  if (std::error_code absent;
      std::filesystem::equivalent(flags.path, flags.coordinates, absent)) {
    return InvalidField("--report",
                        "would replace the input, " + flags.coordinates);
  }
  AskForPageTables(request);
  Report report;
  report.path_ = flags.path;
  if (flags.coordinates.empty()) return report;
  const auto nodes = ModuleFor(request).MapNodes(request);
  if (!nodes.has_value()) {
    return InvalidField("--coordinates", "is only for a trip or a tour");
  }
  absl::StatusOr<page::Positions> positions =
      LoadPositions(flags.coordinates, *nodes, report.notes_);
  PrintNotes(flags.coordinates, report.notes_);
  PUNCTUAL_RETURN_IF_ERROR(InFile(flags.coordinates, positions.status()));
  report.positions_ = *std::move(positions);
  return report;
}

absl::Status Report::Write(const v1::SavedAnswer& answer,
                           Connection& connection) const {
  page::View view = {Describe(answer.request(), answer.summary()).pairs()};
  const v1::Summary& summary = answer.summary();
  if (!summary.has_estimate() && (summary.has_value() || summary.has_grid())) {
    ModuleFor(answer.request()).Draw({answer, positions_, connection}, view);
  }
  PrintNotes(path_, view.notes);
  for (const std::string& note : notes_) {
    view.notes.push_back("coordinates: " + note);
  }
  return WriteFile(path_, PageOf(view));
}

}  // namespace punctual::cli
