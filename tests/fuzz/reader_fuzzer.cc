// Any bytes into each reader of files. The first byte chooses the reader.

#include <cstdlib>
#include <string>

#include "cli/problems/routing/edge_table.h"
#include "cli/readers/formats/request_file.h"
#include "cli/readers/table/element_table.h"
#include "google/protobuf/stubs/logging.h"

namespace punctual::cli {
namespace {

constexpr size_t kRequestFormats =
    static_cast<size_t>(RequestFormat::kBpplib) + 1;

absl::Status Read(size_t reader, std::string bytes) {
  // The last one is that of edge tables.
  reader %= kRequestFormats + TableProblems().size() + 1;
  Notes notes;
  v1::SolveRequest request;
  if (reader < kRequestFormats) {
    return ParseRequestFile(std::move(bytes),
                            static_cast<RequestFormat>(reader), request, notes);
  }
  const absl::StatusOr<std::string> text = DecodeText(std::move(bytes), notes);
  if (!text.ok()) return text.status();
  const size_t problem = reader - kRequestFormats;
  const TableFormat format = {.skips_incomplete = text->size() % 2 == 0};
  if (problem >= TableProblems().size()) {
    return ReadEdgeTable(*text, format, FittedLaw::kGamma, notes).status();
  }
  return ReadElementTable(*text, TableProblems()[problem], format,
                          FittedLaw::kLognormal, request, notes)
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
