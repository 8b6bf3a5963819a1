#include "cli/readers/table/elements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/readers/table/predecessors.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

const FieldDescriptor* FieldOf(const Message& message,
                               const std::string& name) {
  return message.GetDescriptor()->FindFieldByName(name);
}

absl::Status SetNumber(const std::string& name, const Average& number, int line,
                       Message& out) {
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
        line, fmt::format("{}: is {}, must be one whole number of copies", name,
                          FormatNumber(value)));
  }
  if (is_wide) {
    access.SetInt64(&out, field, static_cast<int64_t>(value));
  } else {
    access.SetInt32(&out, field, static_cast<int32_t>(value));
  }
  return absl::OkStatus();
}

absl::Status WriteElement(Element& element, const TableSchema& schema,
                          const ElementColumns& columns, Message& out) {
  const google::protobuf::Reflection& access = *out.GetReflection();
  if (schema.is_graph()) {
    access.SetString(&out, FieldOf(out, "source"), element.key[0]);
    access.SetString(&out, FieldOf(out, "target"), element.key[1]);
  } else {
    access.SetString(&out, FieldOf(out, "name"), element.Name());
  }
  for (size_t i = 0; i < element.numbers.size(); ++i) {
    if (element.numbers[i].count == 0) continue;
    PUNCTUAL_RETURN_IF_ERROR(SetNumber(columns.all[columns.numbers[i]].name,
                                       element.numbers[i], element.line, out));
  }
  if (!columns.quantity.has_value()) return absl::OkStatus();
  const FieldDescriptor* quantity = FieldOf(out, columns.quantity_name());
  if (quantity->message_type() == nullptr) {
    return SetNumber(columns.quantity_name(), element.quantity, element.line,
                     out);
  }
  if (element.distribution.has_samples() && !element.quantity.varies) {
    element.distribution.set_fixed(element.quantity.first);
  }
  access.MutableMessage(&out, quantity)->CopyFrom(element.distribution);
  return absl::OkStatus();
}

absl::Status WritePrecedences(std::span<const Element> elements,
                              Message& problem) {
  std::vector<std::string> names(elements.size());
  std::ranges::transform(elements, names.begin(), &Element::Name);
  const PredecessorReader reader(names);
  const FieldDescriptor* list = FieldOf(problem, "precedences");
  for (size_t i = 0; i < elements.size(); ++i) {
    for (const auto& [line, cell] : elements[i].predecessors) {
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

}  // namespace

std::string Element::Name() const {
  return fmt::format("{}", fmt::join(key, "-"));
}

absl::StatusOr<std::vector<int>> WriteElements(std::vector<Element> elements,
                                               const TableSchema& schema,
                                               const ElementColumns& columns,
                                               v1::SolveRequest& request) {
  Message& out = *v1::SolveRequest::GetReflection()->MutableMessage(
      &request, &schema.descriptor());
  const FieldDescriptor* list = FieldOf(out, schema.list);
  std::vector<int> lines;
  for (Element& element : elements) {
    PUNCTUAL_RETURN_IF_ERROR(
        WriteElement(element, schema, columns,
                     *out.GetReflection()->AddMessage(&out, list)));
    lines.push_back(element.line);
  }
  if (columns.predecessors != kAbsent) {
    PUNCTUAL_RETURN_IF_ERROR(WritePrecedences(elements, out));
  }
  return lines;
}

}  // namespace punctual::cli
