#include "cli/readers/table/element_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "cli/readers/table/element_columns.h"
#include "cli/readers/table/elements.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

bool IsNamedAsASum(const Element& element) {
  std::string name = Folded(element.key[0]);
  if (name.ends_with(':')) name.pop_back();
  return std::ranges::any_of(
      std::array{"total", "totals", "grandtotal", "subtotal", "sum", "summe",
                 "gesamt", "totale", "totaal"},
      [&](const char* word) { return name == word; });
}

// Whether the last element is the sum of the others in every numeric column. It
// takes several numbers to rule out a coincidence.
bool LastAddsUpTheRest(std::span<const Element> elements) {
  constexpr size_t kMinNumbers = 4;
  const Element& last = elements.back();
  const std::span<const Element> rest = elements.first(elements.size() - 1);
  size_t numbers = 0;
  for (size_t i = 0; i <= last.numbers.size(); ++i) {
    const auto of = [&](const Element& one) {
      return i < one.numbers.size() ? one.numbers[i] : one.quantity;
    };
    if (of(last).count == 0) continue;
    long double sum = 0;
    for (const Element& one : rest) sum += of(one).sum;
    if (std::abs(sum - of(last).sum) >= 1e-9 * std::abs(sum)) return false;
    numbers += rest.size();
  }
  return rest.size() > 1 && numbers >= kMinNumbers;
}

class ElementTable {
 public:
  ElementTable(const TableSchema& schema, const ElementColumns& columns,
               const TableFormat& format, FittedFamily family,
               TableReader& table)
      : schema_(schema),
        columns_(columns),
        format_(format),
        family_(family),
        table_(table),
        is_random_(schema.has_grid()) {}

  absl::Status ReadRows() {
    while (true) {
      PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table_.Next());
      if (!more) break;
      PUNCTUAL_ASSIGN_OR_RETURN(const bool is_whole, HasKeys());
      if (is_whole) PUNCTUAL_RETURN_IF_ERROR(ReadRow(ElementOfRow()));
    }
    const auto is_unseen = [](const Element& one) { return one.rows == 0; };
    if (format_.skips_incomplete) std::erase_if(elements_, is_unseen);
    if (const auto unseen = std::ranges::find_if(elements_, is_unseen);
        unseen != elements_.end()) {
      return ErrorAtLine(
          unseen->line,
          fmt::format(
              "{} has no {} in any row; --skip-incomplete leaves it out",
              Quote(unseen->Name()), columns_.quantity_name()));
    }
    if (elements_.empty()) {
      return absl::InvalidArgumentError("has no rows below its header");
    }
    const auto sum = std::ranges::find_if(elements_, IsNamedAsASum);
    if (sum == elements_.end()) return absl::OkStatus();
    return ErrorAtLine(sum->line,
                       "looks like a sum of other rows; remove or rename it");
  }

  std::vector<Element> Take() && { return std::move(elements_); }

  void Note(Notes& notes) const {
    unnamed_.Note("a name", notes);
    if (columns_.quantity.has_value()) {
      unmeasured_.Note("a " + columns_.quantity_name(), notes);
    }
    NoteBlanks(notes);
    std::vector<int> used = columns_.keys;
    used.insert(used.end(), columns_.numbers.begin(), columns_.numbers.end());
    if (columns_.predecessors != kAbsent) used.push_back(columns_.predecessors);
    if (columns_.quantity.has_value()) {
      columns_.quantity->ListUsedColumns(table_, used, notes);
    }
    table_.NoteAmbiguities(used, notes);
    if (LastAddsUpTheRest(elements_)) {
      notes.push_back(fmt::format(
          "line {} has the sums of the rows above, and was read like them",
          elements_.back().line));
    }
    if (columns_.predecessors != kAbsent && table_.Has(columns_.predecessors) &&
        !table_.Has(columns_.keys[0])) {
      notes.emplace_back(
          "predecessors were read as row numbers from 1; if they are names, "
          "give their column with --column name=HEADING");
    }
    const auto repeats = std::ranges::find_if(
        elements_, [](const Element& element) { return element.rows > 1; });
    if (repeats != elements_.end()) {
      notes.push_back(fmt::format(
          "rows with one name, such as {}, are observations of the same "
          "element: {}",
          Quote(repeats->Name()),
          is_random_ ? "each " + columns_.quantity_name() +
                           " is equally likely, and other numbers are averaged"
                     : "their numbers are averaged"));
    } else if (!is_random_ && columns_.quantity.has_value() &&
               !columns_.quantity->holds_observations()) {
      notes.push_back("this problem takes the mean of each " +
                      columns_.quantity_name());
    }
  }

 private:
  void NoteBlanks(Notes& notes) const {
    for (size_t i = 0; const int column : columns_.numbers) {
      const auto blank = std::ranges::find_if(
          elements_,
          [&](const Element& one) { return one.numbers[i].count == 0; });
      ++i;
      if (!table_.Has(column) || blank == elements_.end()) continue;
      notes.push_back(fmt::format(
          "where the {} is missing, as on line {}, it was left unset",
          columns_.all[column].name, blank->line));
    }
  }

  absl::StatusOr<bool> HasKeys() {
    for (const int column : columns_.keys) {
      if (!table_.Has(column) || !table_.Text(column).empty()) continue;
      if (!format_.skips_incomplete) return table_.MissingNameError(column);
      unnamed_.Add(table_.line());
      return false;
    }
    return true;
  }

  // Finds or adds the element of the current row. If the table has no names,
  // the row's number is its name. If the schema has no quantity, rows cannot be
  // repeated observations, so each row is a new element.
  Element& ElementOfRow() {
    key_.resize(columns_.keys.size());
    for (size_t i = 0; const int column : columns_.keys) {
      key_[i++] = table_.Text(column);
    }
    if (key_[0].empty()) key_[0] = std::to_string(elements_.size() + 1);
    const auto [found, is_new] = index_.try_emplace(key_, elements_.size());
    if (!is_new && !schema_.quantity.empty()) return elements_[found->second];
    Element& element = elements_.emplace_back(Element{key_, table_.line()});
    element.numbers.resize(columns_.numbers.size());
    return element;
  }

  // Reads the quantity of the current row, and returns whether the row has one.
  absl::StatusOr<bool> ReadQuantity(Element& element) {
    const QuantityColumns& quantity = *columns_.quantity;
    if (quantity.holds_observations()) {
      PUNCTUAL_ASSIGN_OR_RETURN(const std::optional<double> seen,
                                quantity.Observation(table_));
      if (!seen.has_value()) return false;
      if (is_random_) element.distribution.mutable_samples()->add_values(*seen);
      element.quantity.Add(*seen);
      return true;
    }
    if (element.rows > 0) {
      return ErrorAtLine(table_.line(),
                         fmt::format("{} is on line {} too",
                                     Quote(element.Name()), element.line));
    }
    PUNCTUAL_RETURN_IF_ERROR(
        quantity.ReadDistribution(table_, family_, element.distribution));
    PUNCTUAL_ASSIGN_OR_RETURN(const double mean, quantity.Mean(table_));
    element.quantity.Add(mean);
    return true;
  }

  absl::Status ReadRow(Element& element) {
    if (columns_.predecessors != kAbsent) {
      const std::string_view cell = table_.Text(columns_.predecessors);
      if (!cell.empty() && (element.predecessors.empty() ||
                            element.predecessors.back().second != cell)) {
        element.predecessors.emplace_back(table_.line(), cell);
      }
    }
    if (columns_.quantity.has_value()) {
      PUNCTUAL_ASSIGN_OR_RETURN(const bool is_measured, ReadQuantity(element));
      if (!is_measured) {
        unmeasured_.Add(table_.line());
        return absl::OkStatus();
      }
    }
    ++element.rows;
    for (size_t i = 0; i < columns_.numbers.size(); ++i) {
      const int column = columns_.numbers[i];
      if (table_.IsMissing(column) && !columns_.all[column].required) continue;
      if (element.rows > 1 && columns_.all[column].name == "count") {
        return ErrorAtLine(
            table_.line(),
            fmt::format("{} is on line {} too; with a count, each name must "
                        "have one row",
                        Quote(element.Name()), element.line));
      }
      PUNCTUAL_ASSIGN_OR_RETURN(const double number, table_.Number(column));
      element.numbers[i].Add(number);
    }
    return absl::OkStatus();
  }

  const TableSchema& schema_;
  const ElementColumns& columns_;
  const TableFormat& format_;
  const FittedFamily family_;
  TableReader& table_;
  const bool is_random_;
  std::vector<Element> elements_;
  absl::flat_hash_map<std::vector<std::string>, size_t> index_;
  std::vector<std::string> key_;  // The key of the current row.
  SkippedRows unnamed_;
  SkippedRows unmeasured_;
};

}  // namespace

absl::StatusOr<std::vector<int>> ReadElementTable(
    std::string_view text, const TableSchema& schema, const TableFormat& format,
    FittedFamily family, v1::SolveRequest& request, Notes& notes) {
  TableFormat grouped = format;
  ElementColumns columns(schema, request, grouped);
  PUNCTUAL_ASSIGN_OR_RETURN(
      TableReader table, TableReader::Open(text, columns.all, grouped, notes));
  if (columns.quantity.has_value()) {
    PUNCTUAL_RETURN_IF_ERROR(columns.quantity->Choose(table, format.headings));
  }
  ElementTable elements(schema, columns, format, family, table);
  PUNCTUAL_RETURN_IF_ERROR(elements.ReadRows());
  elements.Note(notes);
  return WriteElements(std::move(elements).Take(), schema, columns, request);
}

}  // namespace punctual::cli
