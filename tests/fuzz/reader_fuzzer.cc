// Any bytes into each reader of files. The first byte chooses the reader.

#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "cli/problems/module.h"
#include "cli/problems/routing/edge_table.h"
#include "cli/problems/routing/trips_file.h"
#include "cli/readers/table/element_table.h"
#include "cli/request_file.h"
#include "google/protobuf/stubs/logging.h"

namespace punctual::cli {
namespace {

absl::Status Read(size_t reader, std::string bytes) {
  const auto formats = RequestFormats();
  const std::vector<const ProblemModule*> problems = AllProblems();
  const size_t trip_reader = formats.size() + problems.size();
  reader %= trip_reader + 1;
  Notes notes;
  v1::SolveRequest request;
  if (reader < formats.size()) {
    return formats[reader].parse(std::move(bytes), request, notes);
  }
  const absl::StatusOr<std::string> text = DecodeText(std::move(bytes), notes);
  if (!text.ok()) return text.status();
  if (reader == trip_reader) return ReadTripTable(*text, notes).status();
  const TableFormat format = {.skips_incomplete = text->size() % 2 == 0};
  const auto schema = problems[reader - formats.size()]->Schema();
  // Routing has no schema, because it has a table reader of its own.
  if (!schema.has_value()) {
    const auto if_present = [&](const char* heading) {
      return text->find(heading) == std::string::npos ? "" : heading;
    };
    return ReadEdgeTable(
               *text, format, FittedFamily::kGamma, notes,
               {.period = if_present("period"), .scenario = if_present("day")})
        .status();
  }
  return ReadElementTable(*text, *schema, format, FittedFamily::kLognormal,
                          request, notes)
      .status();
}

}  // namespace
}  // namespace punctual::cli

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  google::protobuf::SetLogHandler(nullptr);
  const absl::Status status =
      punctual::cli::Read(data[0], std::string(data + 1, data + size));
  if (!status.ok() && !absl::IsInvalidArgument(status)) std::abort();
  return 0;
}
