#include <gmock/gmock.h>

#include <optional>
#include <vector>

#include "cli/problems/module.h"

namespace punctual::cli {
namespace {

TEST(ProblemModules, EveryProblemOfTheRequestHasExactlyOne) {
  const auto& oneof =
      *v1::SolveRequest::descriptor()->FindOneofByName("problem");
  std::vector<int> listed;
  for (const ProblemModule* problem : AllProblems())
    listed.push_back(problem->kind());
  std::vector<int> expected;
  for (int i = 0; i < oneof.field_count(); ++i) {
    expected.push_back(oneof.field(i)->number());
    v1::SolveRequest request;
    v1::SolveRequest::GetReflection()->MutableMessage(&request, oneof.field(i));
    EXPECT_EQ(ModuleFor(request).kind(), request.problem_case())
        << oneof.field(i)->name();
  }
  EXPECT_THAT(listed, ::testing::UnorderedElementsAreArray(expected));
}

// Fields are set by reflection, so the compiler cannot check their names.
TEST(ProblemModules, SchemasNameFieldsThatExist) {
  for (const ProblemModule* problem : AllProblems()) {
    const std::optional<TableSchema> schema = problem->Schema();
    if (!schema.has_value()) continue;
    ASSERT_EQ(schema->kind, problem->kind());
    const auto& message = *schema->descriptor().message_type();
    SCOPED_TRACE(message.name());
    for (const TableSchema::FieldFlag& flag : schema->flags) {
      EXPECT_NE(message.FindFieldByName(flag.field), nullptr) << flag.field;
    }
    const auto* list = message.FindFieldByName(schema->list);
    ASSERT_NE(list, nullptr);
    for (const auto& columns : {schema->quantity, schema->numbers}) {
      for (const Column& column : columns) {
        EXPECT_NE(list->message_type()->FindFieldByName(column.name), nullptr)
            << column.name;
      }
    }
  }
}

}  // namespace

}  // namespace punctual::cli
