// The flags of the commands that read a table.

#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands/commands.h"
#include "cli/flag_types.h"
#include "cli/readers/text/field_text.h"

namespace punctual::cli {

inline void AddTableFlags(CLI::App& app, TableFormat& format,
                          SolvingFlags& solving) {
  app.add_option_function<std::vector<std::string>>(
         "--column",
         [&format](const std::vector<std::string>& pairs) {
           for (const std::string& pair : pairs) {
             const size_t equals = pair.find('=');
             if (equals == std::string::npos) {
               throw CLI::ValidationError(
                   "--column", "is " + Quote(pair) + ", must be NAME=HEADING");
             }
             format.headings[pair.substr(0, equals)] = pair.substr(equals + 1);
           }
         },
         "The table's own heading for a column; NAME= ignores one")
      ->type_name("NAME=HEADING")
      ->allow_extra_args(false);
  AddChoice<DecimalMark>(
      app, "--decimal", format.decimal_mark,
      {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}},
      "The decimal mark, where the numbers leave it in doubt");
  AddChoice<DateOrder>(app, "--dates", format.date_order,
                       {{"day-first", DateOrder::kDayFirst},
                        {"month-first", DateOrder::kMonthFirst}},
                       "How to read a date such as 03/04/2019");
  app.add_flag("--skip-incomplete", format.skips_incomplete,
               "Leave out what has no name or no observation at all");
  AddPath(app, "--emit-request", solving.emit_request,
          "Do not solve, but write the request to this file or else print it")
      ->expected(0, 1)
      ->default_str("-")
      ->excludes("--save", "--output", "--report", "--validate-only");
}

inline void AddGridFlags(CLI::App& app, v1::Grid::Rounding& rounding,
                         FittedLaw& law) {
  AddChoice<v1::Grid::Rounding>(app, "--rounding", rounding,
                                {{"nearest", v1::Grid::ROUNDING_NEAREST},
                                 {"up", v1::Grid::ROUNDING_UP},
                                 {"down", v1::Grid::ROUNDING_DOWN}},
                                "How durations become steps (nearest)");
  AddChoice<FittedLaw>(app, "--law", law,
                       {{"lognormal", FittedLaw::kLognormal},
                        {"gamma", FittedLaw::kGamma},
                        {"normal", FittedLaw::kNormal}},
                       "The distribution to fit to mean and sd (lognormal)");
}

// A flag that sets a field of the problem.
inline void AddFieldFlag(CLI::App& app, const TableProblem::Flag& flag,
                         google::protobuf::Message& problem) {
  const auto* field = problem.GetDescriptor()->FindFieldByName(flag.field);
  const std::string name = "--" + Dashed(flag.field);
  if (field->cpp_type() == field->CPPTYPE_BOOL) {
    app.add_flag_callback(
        name,
        [&problem, field] {
          problem.GetReflection()->SetBool(&problem, field, true);
        },
        flag.help);
    return;
  }
  const auto set = [&problem, field, name](const std::string& text) {
    const auto* choice = field->real_containing_oneof();
    const auto* rival =
        choice == nullptr
            ? nullptr
            : problem.GetReflection()->GetOneofFieldDescriptor(problem, choice);
    if (rival != nullptr) {
      throw CLI::ValidationError(name, "excludes --" + Dashed(rival->name()));
    }
    if (SetFromText(*field, text, problem)) return;
    throw CLI::ValidationError(
        name, "is " + Quote(text) + ", must be " + FormInWords(*field));
  };
  app.add_option_function<std::string>(name, set, flag.help)
      ->type_name(FormOf(*field))
      ->required(flag.required);
}

}  // namespace punctual::cli
