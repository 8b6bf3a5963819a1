#include "cli/problems/bin_packing/bpplib.h"

#include <fmt/format.h>

#include <utility>

#include "absl/container/flat_hash_map.h"
#include "cli/readers/text/words.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// These limits are those of the API.
constexpr int kMaxBinItems = 4096;
constexpr int kMaxBinCopies = 1'000'000;

struct SizeLine {
  double size = 0;
  int count = 1;
};

// The first line of sizes decides whether they all have a count.
absl::StatusOr<SizeLine> ReadSizeLine(TextSpan line, bool has_count) {
  SizeLine read;
  PUNCTUAL_ASSIGN_OR_RETURN(read.size, TakeAmount(line, "the size"));
  if (has_count) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        read.count, ReadInteger(TakeWord(line), "the count", 0, kMaxBinCopies));
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckNothingLeft(
      line, has_count ? "the size and the count" : "the size"));
  return read;
}

bool StartsWithTwoWords(TextSpan rest) {
  TextSpan line = TakeLine(rest);
  TakeWord(line);
  return !TakeWord(line).text.empty();
}

absl::Status ReadSizes(TextSpan rest, int lines, v1::BinPacking& problem,
                       Notes& notes) {
  const bool has_counts = StartsWithTwoWords(rest);
  const bool merges = lines > kMaxBinItems;
  absl::flat_hash_map<double, v1::BinPacking::Item*> by_size;
  int copies = 0;
  for (int number = 1; number <= lines; ++number) {
    const TextSpan line = TakeLine(rest);
    if (line.text.empty()) {
      return ErrorAtLine(
          line.line,
          fmt::format("the file ends after {} of {} sizes", number - 1, lines));
    }
    PUNCTUAL_ASSIGN_OR_RETURN(const SizeLine read,
                              ReadSizeLine(line, has_counts));
    copies += read.count;
    v1::BinPacking::Item*& item = by_size[read.size];
    if (copies > kMaxBinCopies || by_size.size() > kMaxBinItems) {
      return ErrorAtLine(
          line.line, fmt::format("exceeds the limit of {} pieces in {} sizes",
                                 kMaxBinCopies, kMaxBinItems));
    }
    if (item == nullptr || !merges) {
      item = problem.add_items();
      item->set_name(std::to_string(number));
      item->set_size(read.size);
    }
    if (has_counts || merges) item->set_count(item->count() + read.count);
  }
  if (const TextSpan line = TakeLine(rest); !line.text.empty()) {
    return ErrorAtLine(
        line.line,
        fmt::format("{} is beyond the {} sizes that the first line announces",
                    Quote(line.text), lines));
  }
  if (has_counts)
    notes.emplace_back("each line was read as a size and a count");
  if (problem.items_size() < lines) {
    notes.emplace_back(
        "pieces of equal size were merged into one item, which has the number "
        "of the first");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::BinPacking> ParseBpplib(std::string bytes, Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  TextSpan rest = {text};
  TextSpan line = TakeLine(rest);
  if (line.text.empty()) return absl::InvalidArgumentError("is empty");
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int lines,
      ReadInteger(TakeWord(line), "the number of sizes", 0, kMaxBinCopies));
  PUNCTUAL_RETURN_IF_ERROR(CheckNothingLeft(line, "the number of sizes"));
  line = TakeLine(rest);
  PUNCTUAL_ASSIGN_OR_RETURN(const double capacity,
                            TakeAmount(line, "the capacity"));
  PUNCTUAL_RETURN_IF_ERROR(CheckNothingLeft(line, "the capacity"));
  v1::BinPacking problem;
  problem.set_capacity(capacity);
  PUNCTUAL_RETURN_IF_ERROR(ReadSizes(rest, lines, problem, notes));
  return problem;
}

}  // namespace punctual::cli
