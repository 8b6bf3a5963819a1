#include <gmock/gmock.h>

#include <thread>

#include "tests/support/matchers.h"
#include "tests/support/random_problems.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using namespace std::chrono_literals;

server::Config OneWorker() {
  server::Config config;
  config.workers = 1;
  return config;
}

v1::SolveRequest QuickRequest() { return RequestFor(StreetGrid(3, 1)); }

v1::SolveRequest RequestWithLargeTables() {
  v1::SolveRequest request = QuickRequest();
  request.mutable_routing()->set_deadline(2'000'000);
  request.mutable_options()->mutable_tables()->set_values(
      v1::TableOptions::SCOPE_ALL);
  return request;
}

bool AwaitSummary(const OpenCall& call) {
  for (v1::SolveResponse response; call.stream->Read(&response);) {
    if (response.has_summary()) return true;
  }
  return false;
}

TEST(LifeCycle, CancellingEndsASolveAndFreesItsMemory) {
  TestServer server(OneWorker());
  const auto call = server.Open(EndlessRequest());
  ASSERT_TRUE(call->AwaitPhase(v1::Progress::PHASE_SOLVING));
  EXPECT_GT(server.server().load().memory, 0);
  call->context.TryCancel();
  EXPECT_TRUE(absl::IsCancelled(call->Finish().status()));
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, ADeadlineEndsASolve) {
  TestServer server(OneWorker());
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      server.Open(EndlessRequest(), 400ms)->Finish().status()));
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, ATimeLimitGivesAnAnswerThatSaysSo) {
  v1::SolveRequest request = EndlessRequest();
  request.mutable_options()->mutable_time_limit()->set_nanos(300'000'000);
  const v1::Summary summary = TestServer().Solve(request)->summary;
  EXPECT_EQ(summary.termination(), v1::TERMINATION_FEASIBLE);
  EXPECT_EQ(summary.limit(), v1::LIMIT_TIME);
  // Two exponentials fit within three means with probability 1 - 4 / e^3.
  EXPECT_LT(summary.value(), 0.8008);
  EXPECT_GT(summary.bound(), 0.8008);
  EXPECT_EQ(summary.routing().first_edge().target(), "b");
}

TEST(LifeCycle, AQueuedCallHearsProgressAndGetsItsTurn) {
  TestServer server(OneWorker());
  const auto first = server.Open(EndlessRequest());
  ASSERT_TRUE(first->AwaitPhase(v1::Progress::PHASE_SOLVING));
  const auto abandoned = server.Open(EndlessRequest());
  const auto patient = server.Open(RequestFor(StreetGrid(8, 0.02)));
  ASSERT_TRUE(patient->AwaitPhase(v1::Progress::PHASE_QUEUED));
  abandoned->context.TryCancel();
  first->context.TryCancel();
  EXPECT_TRUE(patient->Finish().ok());
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, ASmallCallPassesAQueueOfLargeOnes) {
  TestServer server(OneWorker());
  std::vector<std::unique_ptr<OpenCall>> large(6);
  for (auto& call : large) call = server.Open(EndlessRequest());
  while (server.server().load().queued < 5) std::this_thread::yield();
  EXPECT_EQ(server.Solve(RequestFor(StreetGrid(2, 5)))->summary.termination(),
            v1::TERMINATION_OPTIMAL);
  for (auto& call : large) call->context.TryCancel();
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, CallsThatDoNotFitTogetherTakeTurns) {
  // Only all subsets give the best value, and they need most of the memory.
  v1::SolveRequest request = RequestFromJson(
      R"({"stochastic_knapsack": {"capacity": 1000, "mode": "MODE_ONCE_ANY_ORDER"}})");
  for (int index = 0; index < 11; ++index) {
    auto& item = *request.mutable_stochastic_knapsack()->add_items();
    item.set_name(std::to_string(index));
    item.set_value(10 + index);
    item.mutable_size()->mutable_gamma()->set_shape(1 + index % 4);
    item.mutable_size()->mutable_gamma()->set_scale(60 + 5 * index);
  }
  const v1::Summary alone = TestServer().Solve(request)->summary;
  server::Config config;
  config.workers = 4;
  config.memory.solves = alone.statistics().peak_memory_bytes() * 7 / 4;
  TestServer server(config);
  std::vector<std::unique_ptr<OpenCall>> calls(6);
  for (auto& call : calls) call = server.Open(request);
  for (auto& call : calls) {
    EXPECT_EQ(call->Finish().value().summary.value(), alone.value());
  }
  EXPECT_EQ(alone.method(), "METHOD_ALL_SUBSETS");
}

TEST(LifeCycle, TheServersTimeLimitEndsARunawaySolve) {
  server::Config config;
  config.time_limit = 200ms;
  v1::SolveRequest request = EndlessRequest();
  request.mutable_options()->mutable_time_limit()->set_seconds(3600);
  EXPECT_EQ(TestServer(config).Solve(request)->summary.limit(), v1::LIMIT_TIME);
}

TEST(LifeCycle, AStalledReaderLosesItsCall) {
  server::Config config;
  config.stall_limit = 300ms;
  TestServer server(config);
  const auto stalled = server.Open(RequestWithLargeTables());
  ASSERT_TRUE(AwaitSummary(*stalled));
  EXPECT_TRUE(server.BecomesIdle());
  for (v1::SolveResponse response; stalled->stream->Read(&response);) {
  }
  EXPECT_FALSE(stalled->stream->Finish().ok());
}

TEST(LifeCycle, ASlowReaderHoldsNoWorker) {
  TestServer server(OneWorker());
  const auto slow = server.Open(RequestWithLargeTables());
  ASSERT_TRUE(AwaitSummary(*slow));
  EXPECT_TRUE(server.Solve(QuickRequest()).ok());
  // Its 144 MB are still to be sent.
  EXPECT_GE(server.server().load().open_calls, 1);
  EXPECT_GT(server.server().load().memory, 0);
  slow->context.TryCancel();
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, CancellationsAndDeadlinesAroundTheMomentOfCompletion) {
  using Clock = std::chrono::steady_clock;
  constexpr int kCallsEach = 1000;
  TestServer server(OneWorker());
  const v1::SolveRequest request = QuickRequest();
  const double value = server.Solve(request)->summary.value();
  std::atomic<int> answered = 0;
  std::vector<std::jthread> clients(4);
  for (std::jthread& client : clients) {
    client = std::jthread([&] {
      // It grows after an error and shrinks after an answer, and so stays near
      // the time that a call takes.
      Clock::duration typical = 1ms;
      for (int i = 0; i < kCallsEach; ++i) {
        const Clock::duration moment = typical * (i % 21) / 10;
        const auto call = server.Open(request, i % 2 == 0 ? moment : 1min);
        const std::jthread canceller([&] {
          std::this_thread::sleep_for(moment);
          if (i % 2 == 1) call->context.TryCancel();
        });
        const auto reply = call->Finish();
        // The server may see the deadline pass before the client does.
        EXPECT_TRUE(reply.ok() ? reply->summary.value() == value
                               : absl::IsDeadlineExceeded(reply.status()) ||
                                     absl::IsCancelled(reply.status()))
            << reply.status();
        answered += reply.ok() ? 1 : 0;
        typical += reply.ok() ? -typical / 20 : typical / 20;
      }
    });
  }
  clients.clear();
  EXPECT_NEAR(answered, 2 * kCallsEach, kCallsEach);
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, StoppingEndsWhatOutlastsTheGrace) {
  TestServer server(OneWorker());
  const auto call = server.Open(EndlessRequest());
  ASSERT_TRUE(call->AwaitPhase(v1::Progress::PHASE_SOLVING));
  server.server().Stop(300ms);
  EXPECT_THAT(call->Finish(),
              FailsWith(absl::StatusCode::kUnavailable, "stopping"));
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, ATakenPortIsAnError) {
  TestServer first;
  server::Config config;
  config.listen = first.server().address();
  EXPECT_THAT(server::Server::Start(config),
              FailsWith(absl::StatusCode::kUnavailable, "the port is taken"));
}

}  // namespace
}  // namespace punctual::testing
