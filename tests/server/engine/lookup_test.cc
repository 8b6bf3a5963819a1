#include "server/engine/lookup.h"

#include <gmock/gmock.h>

#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "google/protobuf/struct.pb.h"
#include "google/protobuf/util/json_util.h"
#include "server/engine/assembly.h"
#include "server/engine/engine.h"
#include "server/problems/all.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using JsonValue = google::protobuf::Value;

const JsonValue& JsonMember(const JsonValue& object, const std::string& key) {
  return object.struct_value().fields().at(key);
}

bool HasJsonMember(const JsonValue& object, const std::string& key) {
  return object.struct_value().fields().contains(key);
}

const auto& JsonList(const JsonValue& object, const std::string& key) {
  return JsonMember(object, key).list_value().values();
}

template <typename Message>
Message MessageOfJson(const JsonValue& value) {
  std::string text;
  Message message;
  EXPECT_TRUE(google::protobuf::util::MessageToJsonString(value, &text).ok());
  EXPECT_TRUE(google::protobuf::util::JsonStringToMessage(text, &message).ok())
      << text;
  return message;
}

v1::SavedAnswer AssembleVector(const JsonValue& problem,
                               const JsonValue& policy) {
  const auto request =
      MessageOfJson<v1::SolveRequest>(JsonMember(problem, "request"));
  v1::SavedAnswer answer = server::StartAnswer(server::AllProblems(), request);
  for (const JsonValue& chunk : JsonList(policy, "chunks")) {
    server::AddChunk(MessageOfJson<v1::Chunk>(chunk), answer);
  }
  *answer.mutable_request() = request;
  *answer.mutable_summary() =
      MessageOfJson<v1::Summary>(JsonMember(problem, "summary"));
  server::CompletePlan(server::AllProblems(), answer);
  return answer;
}

void CheckDecision(const v1::SavedAnswer& answer, const server::State& state,
                   const JsonValue& vector) {
  const auto decision = server::LookUp(server::AllProblems(), answer, state);
  ASSERT_EQ(decision.ok(), JsonMember(vector, "next").has_list_value())
      << decision.status();
  if (!decision.ok()) return;
  std::vector<std::string> next;
  for (const JsonValue& name : JsonList(vector, "next")) {
    next.push_back(name.string_value());
  }
  EXPECT_EQ(decision->next, next);
  ASSERT_EQ(decision->wait.has_value(), HasJsonMember(vector, "wait"));
  if (!decision->wait.has_value()) return;
  const JsonValue& wait = JsonMember(vector, "wait");
  EXPECT_EQ(decision->wait->left, JsonMember(wait, "left").number_value());
  EXPECT_EQ(decision->wait->clock.value().time(),
            JsonMember(wait, "clock").string_value());
}

void CheckVector(const v1::SavedAnswer& answer, const JsonValue& vector,
                 TestServer& service) {
  SCOPED_TRACE(vector.ShortDebugString());
  server::State state;
  if (HasJsonMember(vector, "at"))
    state.at = JsonMember(vector, "at").string_value();
  if (HasJsonMember(vector, "clock")) {
    server::State by_clock = state;
    by_clock.clock = JsonMember(vector, "clock").string_value();
    CheckDecision(answer, by_clock, vector);
  }
  state.left = JsonMember(vector, "left").number_value();
  CheckDecision(answer, state, vector);
  if (!HasJsonMember(vector, "evaluate")) return;

  v1::SolveRequest from_state = answer.request();
  if (state.at.has_value()) {
    from_state.mutable_routing()->set_origin(*state.at);
    from_state.mutable_routing()->set_deadline(*state.left);
  } else {
    from_state.mutable_stochastic_knapsack()->set_capacity(*state.left);
  }
  const auto evaluation = service.Evaluate(from_state, answer.plan());
  ASSERT_EQ(evaluation.status(), absl::OkStatus());
  const JsonValue& expected = JsonMember(vector, "evaluate");
  EXPECT_NEAR(evaluation->value(), JsonMember(expected, "value").number_value(),
              1e-12);
  EXPECT_EQ(!evaluation->warnings().empty(),
            JsonMember(expected, "warns").bool_value());
}

TEST(LookUp, PassesTheVectorsThatThePythonClientPasses) {
  std::ifstream file(PUNCTUAL_LOOKUP_VECTORS);
  const std::string text(std::istreambuf_iterator<char>(file), {});
  JsonValue vectors;
  ASSERT_TRUE(google::protobuf::util::JsonStringToMessage(text, &vectors).ok());
  ASSERT_FALSE(JsonList(vectors, "problems").empty());
  TestServer service;
  for (const JsonValue& problem : JsonList(vectors, "problems")) {
    for (const JsonValue& policy : JsonList(problem, "policies")) {
      SCOPED_TRACE(JsonMember(policy, "name").string_value());
      const v1::SavedAnswer answer = AssembleVector(problem, policy);
      for (const JsonValue& vector : JsonList(policy, "cases")) {
        CheckVector(answer, vector, service);
      }
    }
  }
}

// The first edge takes 3 of the 10, so the runs at "m" end at 7. The optimal
// value at "m" is known beyond that, but it is not the extended run's value.
TEST(LookUp, ASolveExtendsItsRowsToTheDeadlineAndNoFurther) {
  v1::SavedAnswer answer;
  *answer.mutable_request() = RequestFromJson(R"({
    "options": {"tables": {"values": "SCOPE_ALL"}},
    "routing": {"origin": "s", "destination": "d", "deadline": 10, "edges": [
      {"source": "s", "target": "m", "duration": {"fixed": 3}},
      {"source": "m", "target": "d", "duration": {"fixed": 2}}]}})");
  const Reply reply = TestServer().Solve(answer.request()).value();
  *answer.mutable_summary() = reply.summary;
  *answer.mutable_values() = reply.values;
  *answer.mutable_plan()->mutable_routing_policy() = reply.routing_policy;
  const auto at_m = [&](double left) {
    server::State state;
    state.at = "m";
    state.left = left;
    return server::LookUp(server::AllProblems(), answer, state);
  };
  EXPECT_FALSE(reply.routing_policy.rows(0).has_extends_to_step());
  EXPECT_EQ(reply.routing_policy.rows(1).extends_to_step(), 10);
  EXPECT_EQ(at_m(7).value().value, 1);
  EXPECT_THAT(at_m(10).value().next, ::testing::ElementsAre("d"));
  EXPECT_FALSE(at_m(10).value().value.has_value());
  EXPECT_EQ(at_m(11).status().message(),
            "state.left: is 11, beyond the answer's deadline of 10");
}

}  // namespace
}  // namespace punctual::testing
