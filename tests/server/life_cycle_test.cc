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

TEST(LifeCycle, CancellingEndsASolveAndFreesItsMemory) {
  TestServer server(OneWorker());
  const auto call = server.Open(EndlessRequest());
  ASSERT_TRUE(call->AwaitPhase(v1::Progress::PHASE_SOLVING));
  EXPECT_GT(server.server().service().memory_in_use(), 0);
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
  const auto patient = server.Open(QuickRequest());
  ASSERT_TRUE(patient->AwaitPhase(v1::Progress::PHASE_QUEUED));
  abandoned->context.TryCancel();
  first->context.TryCancel();
  EXPECT_TRUE(patient->Finish().ok());
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, ASlowReaderHoldsNoWorker) {
  TestServer server(OneWorker());
  v1::SolveRequest large = QuickRequest();
  large.mutable_routing()->set_deadline(2'000'000);
  large.mutable_options()->mutable_tables()->set_values(
      v1::TableOptions::SCOPE_ALL);
  const auto slow = server.Open(large);
  for (v1::SolveResponse response; !response.has_summary();) {
    ASSERT_TRUE(slow->stream->Read(&response));
  }
  EXPECT_TRUE(server.Solve(QuickRequest()).ok());
  // Its 144 MB are still to be sent.
  EXPECT_GE(server.server().service().open_calls(), 1);
  EXPECT_GT(server.server().service().memory_in_use(), 0);
  slow->context.TryCancel();
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, DeadlinesAroundTheMomentOfCompletion) {
  TestServer server;
  const v1::SolveRequest request = RequestFor(StreetGrid(5, 0.5));
  const double value = server.Solve(request)->summary.value();
  std::vector<std::jthread> clients(4);
  for (std::jthread& client : clients) {
    client = std::jthread([&] {
      for (int i = 0; i < 100; ++i) {
        const auto reply = server.Open(request, 1ms * (i % 25))->Finish();
        // The server may see the deadline pass before the client does.
        EXPECT_TRUE(reply.ok() ? reply->summary.value() == value
                               : absl::IsDeadlineExceeded(reply.status()) ||
                                     absl::IsCancelled(reply.status()))
            << reply.status();
      }
    });
  }
  clients.clear();
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(LifeCycle, StoppingEndsWhatOutlastsTheGrace) {
  TestServer server(OneWorker());
  const auto call = server.Open(EndlessRequest());
  ASSERT_TRUE(call->AwaitPhase(v1::Progress::PHASE_SOLVING));
  server.server().Stop(50ms);
  EXPECT_FALSE(call->Finish().ok());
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
