#include "server/problems/all.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "punctual/v1/saved_answer.pb.h"
#include "server/engine/assembly.h"
#include "server/engine/task.h"

namespace punctual::testing {
namespace {

TEST(AllProblems, HasOneModuleForEachMemberOfTheOneof) {
  const google::protobuf::OneofDescriptor& oneof =
      *v1::SolveRequest::descriptor()->FindOneofByName("problem");
  std::vector<std::string> members(oneof.field_count());
  for (int i = 0; i < oneof.field_count(); ++i) {
    members[i] = oneof.field(i)->name();
  }
  std::vector<std::string> modules;
  for (const server::ProblemModule* module : server::AllProblems()) {
    modules.push_back(server::ProblemName(module->kind));
  }
  EXPECT_EQ(modules, members);
}

TEST(AllProblems, EachModuleSolvesEvaluatesAndYieldsAPlan) {
  for (const server::ProblemModule* module : server::AllProblems()) {
    SCOPED_TRACE(server::ProblemName(module->kind));
    EXPECT_NE(module->solve, nullptr);
    EXPECT_NE(module->evaluate, nullptr);
    EXPECT_TRUE(module->plan_of_summary != nullptr ||
                module->traits.policy != v1::Plan::KIND_NOT_SET);
  }
}

// CompletePlan finds the module by the number of the summary's member.
TEST(AllProblems, EachHasAPartOfTheSummaryWithItsNameAndNumber) {
  for (const server::ProblemModule* module : server::AllProblems()) {
    const google::protobuf::FieldDescriptor* part =
        v1::Summary::descriptor()->FindFieldByNumber(module->kind);
    ASSERT_NE(part, nullptr) << server::ProblemName(module->kind);
    EXPECT_EQ(part->name(), server::ProblemName(module->kind));
  }
}

// AddChunk finds the place of a table by its type.
TEST(AllProblems, EachKindOfChunkHasAPlaceInASavedAnswer) {
  const google::protobuf::OneofDescriptor& oneof =
      *v1::Chunk::descriptor()->FindOneofByName("table");
  for (int i = 0; i < oneof.field_count(); ++i) {
    const std::string& name = oneof.field(i)->name();
    v1::Chunk chunk;
    v1::Chunk::GetReflection()->MutableMessage(&chunk, oneof.field(i));
    v1::SavedAnswer answer;
    server::AddChunk(chunk, answer);
    EXPECT_THAT(answer.ShortDebugString(),
                ::testing::AnyOf(name + " { }", "plan { " + name + " { } }"));
  }
}

}  // namespace
}  // namespace punctual::testing
