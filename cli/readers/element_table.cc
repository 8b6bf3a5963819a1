#include "cli/readers/element_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "cli/readers/element_columns.h"
#include "cli/readers/predecessors.h"
#include "cli/readers/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// Of a field that takes one number, over the rows of an element.
struct Average {
  void Add(double value) {
    varies |= count > 0 && value != first;
    if (count++ == 0) first = value;
    sum += value;
  }
  double value() const {
    return varies ? static_cast<double>(sum / count) : first;
  }

  int count = 0;
  double first = 0;
  long double sum = 0;
  bool varies = false;
};

struct Element {
  std::vector<std::string> key;
  int line = 0;
  int rows = 0;  // That count.
  v1::Distribution law = {};
  Average quantity = {};
  std::vector<Average> numbers = {};
  std::vector<std::pair<int, std::string>> predecessors = {};  // With the line.
};

class ElementTable {
 public:
  ElementTable(const TableProblem& problem, const ElementColumns& columns,
               const TableFormat& format, FittedLaw law, TableReader& table)
      : problem_(problem),
        columns_(columns),
        format_(format),
        law_(law),
        table_(table),
        is_random_(problem.has_grid()) {}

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
              Quote(NameOf(*unseen)), QuantityName()));
    }
    if (elements_.empty()) {
      return absl::InvalidArgumentError("has no rows below its header");
    }
    const std::string last = Folded(NameOf(elements_.back()));
    if (last != "total" && last != "totals" && last != "grandtotal") {
      return absl::OkStatus();
    }
    return ErrorAtLine(
        elements_.back().line,
        "looks like a sum of the rows above; remove or rename it");
  }

  absl::StatusOr<std::vector<int>> Write(Message& problem) {
    std::vector<int> lines;
    const FieldDescriptor* list = FieldOf(problem, problem_.list);
    for (Element& element : elements_) {
      PUNCTUAL_RETURN_IF_ERROR(
          Write(element, *problem.GetReflection()->AddMessage(&problem, list)));
      lines.push_back(element.line);
    }
    if (columns_.predecessors != kAbsent) {
      PUNCTUAL_RETURN_IF_ERROR(WritePrecedences(problem));
    }
    return lines;
  }

  void Note(Notes& notes) const {
    unnamed_.Note("a name", notes);
    if (columns_.quantity.has_value()) {
      unmeasured_.Note("a " + QuantityName(), notes);
    }
    NoteBlanks(notes);
    std::vector<int> used = columns_.keys;
    used.insert(used.end(), columns_.numbers.begin(), columns_.numbers.end());
    if (columns_.predecessors != kAbsent) used.push_back(columns_.predecessors);
    if (columns_.quantity.has_value()) {
      std::ranges::copy(columns_.quantity->Used(table_),
                        std::back_inserter(used));
    }
    table_.NoteUnused(used, notes);
    const auto repeats = std::ranges::find_if(
        elements_, [](const Element& element) { return element.rows > 1; });
    if (repeats != elements_.end()) {
      notes.push_back(fmt::format(
          "rows with one name, such as {}, are observations of one thing: {}",
          Quote(NameOf(*repeats)),
          is_random_ ? "each " + QuantityName() +
                           " is equally likely, and other numbers are averaged"
                     : "their numbers are averaged"));
    } else if (!is_random_ && columns_.quantity.has_value() &&
               !columns_.quantity->holds_observations()) {
      notes.push_back("this problem takes the mean of each " + QuantityName());
    }
  }

 private:
  static const FieldDescriptor* FieldOf(const Message& message,
                                        const std::string& name) {
    return message.GetDescriptor()->FindFieldByName(name);
  }
  static std::string NameOf(const Element& element) {
    return fmt::format("{}", fmt::join(element.key, "-"));
  }
  const std::string& QuantityName() const {
    return columns_.all[columns_.own_quantity].name;
  }

  void NoteBlanks(Notes& notes) const {
    for (size_t i = 0; const int column : columns_.numbers) {
      const auto blank = std::ranges::find_if(
          elements_,
          [&](const Element& one) { return one.numbers[i].count == 0; });
      ++i;
      if (!table_.Has(column) || blank == elements_.end()) continue;
      notes.push_back(fmt::format(
          "where the {} is missing, as on line {}, it has its default",
          columns_.all[column].name, blank->line));
    }
  }

  absl::StatusOr<bool> HasKeys() {
    for (const int column : columns_.keys) {
      if (!table_.Has(column) || !table_.Text(column).empty()) continue;
      if (!format_.skips_incomplete) return table_.Unnamed(column);
      unnamed_.Add(table_.line());
      return false;
    }
    return true;
  }

  // Without names, rows go by their number. The edges of an arrangement add up.
  Element& ElementOfRow() {
    key_.resize(columns_.keys.size());
    for (size_t i = 0; const int column : columns_.keys) {
      key_[i++] = table_.Text(column);
    }
    if (key_[0].empty()) key_[0] = std::to_string(elements_.size() + 1);
    const auto [found, is_new] = index_.try_emplace(key_, elements_.size());
    if (!is_new && !problem_.quantity.empty()) return elements_[found->second];
    Element& element = elements_.emplace_back(Element{key_, table_.line()});
    element.numbers.resize(columns_.numbers.size());
    return element;
  }

  // Whether the row has it.
  absl::StatusOr<bool> ReadQuantity(Element& element) {
    const QuantityColumns& quantity = *columns_.quantity;
    if (quantity.holds_observations()) {
      PUNCTUAL_ASSIGN_OR_RETURN(const std::optional<double> seen,
                                quantity.Observation(table_));
      if (!seen.has_value()) return false;
      if (is_random_) element.law.mutable_samples()->add_values(*seen);
      element.quantity.Add(*seen);
      return true;
    }
    if (element.rows > 0) {
      return ErrorAtLine(table_.line(),
                         fmt::format("{} is on line {} too",
                                     Quote(NameOf(element)), element.line));
    }
    PUNCTUAL_RETURN_IF_ERROR(quantity.ReadLaw(table_, law_, element.law));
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
      PUNCTUAL_ASSIGN_OR_RETURN(const double number, table_.Number(column));
      element.numbers[i].Add(number);
    }
    return absl::OkStatus();
  }

  static absl::Status SetNumber(const std::string& name, const Average& number,
                                int line, Message& out) {
    const FieldDescriptor* field = FieldOf(out, name);
    const google::protobuf::Reflection& access = *out.GetReflection();
    const double value = number.value();
    if (field->cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE) {
      access.SetDouble(&out, field, value);
      return absl::OkStatus();
    }
    const bool is_wide = field->cpp_type() == FieldDescriptor::CPPTYPE_INT64;
    if (number.varies || value != std::floor(value) ||
        std::abs(value) > (is_wide ? 1e18 : 2e9)) {
      return ErrorAtLine(
          line, fmt::format("{}: is {}, must be one whole number of copies",
                            name, FormatNumber(value)));
    }
    if (is_wide) {
      access.SetInt64(&out, field, static_cast<int64_t>(value));
    } else {
      access.SetInt32(&out, field, static_cast<int32_t>(value));
    }
    return absl::OkStatus();
  }

  absl::Status Write(Element& element, Message& out) const {
    const google::protobuf::Reflection& access = *out.GetReflection();
    if (problem_.is_graph()) {
      access.SetString(&out, FieldOf(out, "source"), element.key[0]);
      access.SetString(&out, FieldOf(out, "target"), element.key[1]);
    } else {
      access.SetString(&out, FieldOf(out, "name"), NameOf(element));
    }
    for (size_t i = 0; i < element.numbers.size(); ++i) {
      if (element.numbers[i].count == 0) continue;
      PUNCTUAL_RETURN_IF_ERROR(SetNumber(columns_.all[columns_.numbers[i]].name,
                                         element.numbers[i], element.line,
                                         out));
    }
    if (!columns_.quantity.has_value()) return absl::OkStatus();
    if (!is_random_) {
      return SetNumber(QuantityName(), element.quantity, element.line, out);
    }
    if (element.law.has_samples() && !element.quantity.varies) {
      element.law.set_fixed(element.quantity.first);
    }
    access.MutableMessage(&out, FieldOf(out, QuantityName()))
        ->CopyFrom(element.law);
    return absl::OkStatus();
  }

  absl::Status WritePrecedences(Message& problem) const {
    std::vector<std::string> names(elements_.size());
    std::ranges::transform(elements_, names.begin(), NameOf);
    const PredecessorReader reader(names);
    const FieldDescriptor* list = FieldOf(problem, "precedences");
    for (size_t i = 0; i < elements_.size(); ++i) {
      for (const auto& [line, cell] : elements_[i].predecessors) {
        const auto befores = reader.Read(cell);
        if (!befores.ok()) {
          return ErrorAtLine(
              line, "predecessors: " + std::string(befores.status().message()));
        }
        for (const std::string& before : *befores) {
          v1::Precedence precedence;
          precedence.set_before(before);
          precedence.set_after(names[i]);
          problem.GetReflection()
              ->AddMessage(&problem, list)
              ->CopyFrom(precedence);
        }
      }
    }
    return absl::OkStatus();
  }

  const TableProblem& problem_;
  const ElementColumns& columns_;
  const TableFormat& format_;
  const FittedLaw law_;
  TableReader& table_;
  const bool is_random_;
  std::vector<Element> elements_;
  absl::flat_hash_map<std::vector<std::string>, size_t> index_;
  std::vector<std::string> key_;  // Of the row in hand.
  LeftOut unnamed_;
  LeftOut unmeasured_;
};

}  // namespace

absl::StatusOr<std::vector<int>> ReadElementTable(std::string_view text,
                                                  const TableProblem& problem,
                                                  const TableFormat& format,
                                                  FittedLaw law,
                                                  v1::SolveRequest& request,
                                                  Notes& notes) {
  TableFormat grouped = format;
  ElementColumns columns(problem, request, grouped);
  PUNCTUAL_ASSIGN_OR_RETURN(
      TableReader table, TableReader::Open(text, columns.all, grouped, notes));
  if (columns.quantity.has_value()) {
    PUNCTUAL_RETURN_IF_ERROR(columns.quantity->Choose(table, format.headings));
  }
  ElementTable elements(problem, columns, format, law, table);
  PUNCTUAL_RETURN_IF_ERROR(elements.ReadRows());
  elements.Note(notes);
  return elements.Write(*v1::SolveRequest::GetReflection()->MutableMessage(
      &request, &problem.descriptor()));
}

}  // namespace punctual::cli
