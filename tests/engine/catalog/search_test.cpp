#include "shoplab/catalog/search.hpp"

#include <gtest/gtest.h>

namespace shoplab::test {
namespace {

const StopFlag never;

TEST(Search, StopsAfterItsIterations) {
  Search search({.iterations = 5}, never);
  int count = 0;
  while (search.next_iteration()) ++count;
  EXPECT_EQ(count, 5);
  EXPECT_EQ(search.stop_reason(), "iterations");
}

TEST(Search, CountsIterationsWithoutGainFromTheLastGain) {
  Search search({.iterations = 100, .iterations_without_gain = 3}, never);
  search.record(10);
  while (search.next_iteration()) search.record(search.iterations() == 2 ? 9 : 10);
  EXPECT_EQ(search.iterations(), 5);
  EXPECT_EQ(search.stop_reason(), "iterations_without_gain");
}

TEST(Search, DoesNotStopBeforeItsSecondsAreSpent) {
  Search search({.seconds = 0.01}, never);
  while (search.next_iteration()) {
  }
  EXPECT_GE(search.stopwatch().cpu_seconds(), 0.01);
  EXPECT_EQ(search.stop_reason(), "seconds");
}

TEST(Search, KeepsAShortTraceFromTheFirstGainToTheLast) {
  Search search({.iterations = 1000}, never);
  while (search.next_iteration()) search.record(5000 - search.iterations());
  const std::vector<Gain> trace = search.trace();
  ASSERT_EQ(trace.size(), Search::longest_trace);
  EXPECT_EQ(trace.front().cost, 4999);
  EXPECT_EQ(trace.back().cost, 4000);
}

TEST(Search, UnwindsWhenTheUserStopsIt) {
  const StopFlag stop(true);
  EXPECT_THROW(Search({.iterations = 5}, stop).next_iteration(), Interrupted);
}

}  // namespace
}  // namespace shoplab::test
