#include <gmock/gmock.h>

#include <atomic>
#include <future>
#include <latch>
#include <semaphore>

#include "server/queue/admission.h"
#include "server/queue/pushback.h"
#include "server/queue/worker_pool.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

using server::WorkerPool;
using Attempt = WorkerPool::Attempt;

struct Pool : ::testing::Test {
  // Holds a worker, and this much memory, until `let_go` is released.
  void Occupy(size_t bytes = 0) {
    std::promise<void> started;
    auto waiting = started.get_future();
    pool.Submit(
        [this, bytes,
         started = std::make_shared<std::promise<void>>(std::move(started))](
            const Attempt& attempt) {
          MemoryCharge charge(attempt.memory);
          EXPECT_TRUE(charge.Add(bytes).ok());
          threads.push_back(attempt.threads);
          started->set_value();
          let_go.acquire();
          return true;
        },
        false);
    waiting.wait();
  }

  // A job that needs so much memory, and notes its name when it is done.
  WorkerPool::Ticket Submit(char name, size_t bytes,
                            bool may_be_small = false) {
    return pool.Submit(
        [=, this](const Attempt& attempt) {
          ++turns;
          if (!MemoryCharge(attempt.memory).Add(bytes).ok()) return false;
          const std::lock_guard lock(mutex);
          order += name;
          changed.notify_all();
          return true;
        },
        may_be_small);
  }

  std::string Done(size_t count) {
    std::unique_lock lock(mutex);
    changed.wait_for(lock, std::chrono::seconds(30),
                     [&] { return order.size() >= count; });
    return order;
  }

  void AwaitTurns(int count, int waiting) const {
    while (turns < count || pool.waiting() != waiting) {
      std::this_thread::yield();
    }
  }

  std::counting_semaphore<> let_go{0};
  std::atomic<int> turns = 0;
  std::mutex mutex;
  std::condition_variable changed;
  std::string order;
  std::vector<int> threads;  // Of those that occupy.
  const std::shared_ptr<MemoryBudget> memory =
      std::make_shared<MemoryBudget>(1000);
  WorkerPool pool{2, memory, std::make_shared<MemoryBudget>(30)};
};

TEST_F(Pool, LendsAnIdleWorkerWithoutHoldingUpTheNextJob) {
  for (int round = 0; round < 2; ++round) {
    Occupy();
    Occupy();
    let_go.release(2);
    while (pool.running() > 0) std::this_thread::yield();
  }
  EXPECT_THAT(threads, ::testing::ElementsAre(2, 1, 2, 1));
}

TEST_F(Pool, TheDelayIsTheAgeOfTheOldestJobThatWaits) {
  using Clock = std::chrono::steady_clock;
  Occupy();
  EXPECT_EQ(pool.delay().count(), 0);
  Occupy();
  EXPECT_GT(pool.delay().count(), 0);
  pool.Submit(
      [this](const Attempt&) {
        let_go.acquire();
        return true;
      },
      false);
  const Clock::time_point before = Clock::now();
  Submit('A', 1);
  const Clock::time_point after = Clock::now();
  // A worker takes the first job, and the second goes on waiting.
  let_go.release();
  AwaitTurns(0, 1);
  const Clock::duration least = Clock::now() - after;
  const Clock::duration delay = pool.delay();
  EXPECT_GE(delay, least);
  EXPECT_LE(delay, Clock::now() - before);
  let_go.release(2);
  while (pool.waiting() + pool.running() > 0) std::this_thread::yield();
  EXPECT_EQ(pool.delay().count(), 0);
}

TEST(Pushback, GrowsWithTheDelayAndTheAttemptsWithinItsLimits) {
  using server::PushbackFor;
  using std::chrono::seconds;
  EXPECT_EQ(PushbackFor({}, 0).count(), 150);
  EXPECT_EQ(PushbackFor({}, 1).count(), 450);
  EXPECT_EQ(PushbackFor({.delay = seconds(8)}, 0.5).count(), 8300);
  EXPECT_EQ(PushbackFor({.earlier_attempts = 3}, 0.5).count(), 2400);
  EXPECT_EQ(PushbackFor({.earlier_attempts = -3}, 0.5).count(), 300);
  EXPECT_EQ(PushbackFor({.earlier_attempts = 1 << 30}, 1).count(), 30'000);
  EXPECT_EQ(PushbackFor({seconds(600), 0, seconds(4)}, 1).count(), 2000);
  EXPECT_EQ(PushbackFor({.time_left = seconds(-1)}, 1).count(), 100);
}

TEST_F(Pool, SmallJobsPassLargeOnesWhichKeepTheirOrder) {
  Occupy();
  Occupy();
  Submit('A', 500, true);
  Submit('B', 500, true);
  const WorkerPool::Ticket unwanted = Submit('x', 1);
  Submit('C', 500);
  Submit('s', 5, true);
  EXPECT_EQ(Done(1), "s");
  EXPECT_TRUE(pool.Withdraw(unwanted));
  AwaitTurns(3, 3);
  let_go.release();
  EXPECT_EQ(Done(4), "sABC");
  let_go.release();
}

TEST_F(Pool, AJobThatIsShortOfMemoryWaitsForItAndIsNotOvertakenByWorkers) {
  Occupy(700);
  Submit('A', 600);
  AwaitTurns(1, 1);
  Submit('B', 100);
  Submit('s', 5, true);
  EXPECT_EQ(Done(1), "s");
  EXPECT_EQ(turns, 2);
  let_go.release();
  EXPECT_THAT(Done(3), ::testing::AnyOf("sAB", "sBA"));
}

TEST_F(Pool, ASlowReaderHoldsUpOnlyJobsThatNeedItsMemory) {
  MemoryCharge reader(memory);
  ASSERT_TRUE(reader.Add(100).ok());
  Occupy(700);
  Submit('A', 600);
  AwaitTurns(1, 1);
  let_go.release();
  EXPECT_EQ(Done(1), "A");
}

TEST_F(Pool, JobsPassOneThatWaitsForASlowReader) {
  {
    MemoryCharge reader(memory);
    ASSERT_TRUE(reader.Add(500).ok());
    Submit('A', 600);
    AwaitTurns(1, 1);
    Submit('B', 100);
    EXPECT_EQ(Done(1), "B");
  }
  EXPECT_EQ(Done(2), "BA");
}

TEST_F(Pool, UnderContentionEveryJobEndsOnceAndMemoryIsKeptTo) {
  constexpr int kJobs = 2000;
  std::atomic<int> held = 0;
  std::latch ended(4 * kJobs);
  std::vector<std::jthread> clients(4);
  for (std::jthread& client : clients) {
    client = std::jthread([&] {
      for (int job = 0; job < kJobs; ++job) {
        const int bytes = job % 3 == 0 ? 4 : job % 1000;
        const auto unwanted = std::make_shared<std::atomic<bool>>(false);
        const auto ticket = pool.Submit(
            [&, bytes, unwanted](const Attempt& attempt) {
              if (*unwanted) {
                ended.count_down();
                return true;
              }
              MemoryCharge charge(attempt.memory);
              if (!charge.Add(bytes / 2).ok() ||
                  !charge.Add(bytes - bytes / 2).ok()) {
                return false;
              }
              EXPECT_LE(held += bytes, 1010);
              held -= bytes;
              ended.count_down();
              return true;
            },
            true);
        *unwanted = job % 5 == 0;
        if (*unwanted && pool.Withdraw(ticket)) ended.count_down();
      }
    });
  }
  ended.wait();
  while (pool.running() > 0) std::this_thread::yield();
  EXPECT_EQ(pool.waiting(), 0);
  EXPECT_EQ(memory->used(), 0);
}

TEST(Admission, TellsBusyFromTooLargeFromStopping) {
  server::Admission admission(2, std::make_shared<MemoryBudget>(4 << 20));
  auto first = admission.Enter();
  {
    auto second = admission.Enter();
    EXPECT_THAT(admission.Enter(),
                FailsWith(absl::StatusCode::kUnavailable, "busy"));
    EXPECT_TRUE(second->AddRequest(3 << 20).ok());
    EXPECT_THAT(first->AddRequest(2 << 20),
                FailsWith(absl::StatusCode::kUnavailable, "busy"));
  }
  EXPECT_THAT(first->AddRequest(4 << 20),
              FailsWith(absl::StatusCode::kResourceExhausted,
                        "has 4.0 MiB and the limit is 3.0 MiB"));
  EXPECT_TRUE(first->AddRequest(2 << 20).ok());
  admission.Close();
  EXPECT_THAT(admission.Enter(),
              FailsWith(absl::StatusCode::kUnavailable, "stopping"));
}

TEST(Admission, AsManyClientsAsPlacesAreNeverRefused) {
  server::Admission admission(4, std::make_shared<MemoryBudget>(1 << 20));
  std::vector<std::jthread> clients(4);
  for (std::jthread& client : clients) {
    client = std::jthread([&] {
      for (int call = 0; call < 20'000; ++call) {
        ASSERT_TRUE(admission.Enter().value().AddRequest(100).ok());
      }
    });
  }
}

}  // namespace
}  // namespace punctual::testing
