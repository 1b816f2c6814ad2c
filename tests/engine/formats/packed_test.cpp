#include "shoplab/formats/packed/packed.hpp"

#include <gtest/gtest.h>

#include "shoplab/model/checker.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

using namespace std::string_literals;

TEST(Packed, InstancesAndSchedulesComeBackAsTheyWere) {
  Rng rng(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const Instance instance = random_instance(rng);
    ASSERT_EQ(unpack_instance(pack_instance(instance)), instance);
    const Schedule schedule = random_schedule(rng, instance, trial % 2 == 0);
    const Schedule unpacked =
        std::get<Schedule>(unpack_answer(instance, pack_answer(instance, schedule)));
    ASSERT_EQ(sorted(unpacked), sorted(schedule)) << trial;
    ASSERT_EQ(check(instance, unpacked).metrics, check(instance, schedule).metrics) << trial;
  }
}

TEST(Packed, TheBytesAreThoseOfFormatOne) {
  const FlowLine line = flow_shop({{1, 200}, {3, 4}});
  EXPECT_EQ(pack_instance(line), "\1\2\2\1\1\4\1\xC8\1\3\4\0\0\0\1"s);
  EXPECT_EQ(pack_answer(line, Sequence{1, 0}), "\0\1\0"s);
  Schedule schedule = schedule_of(line, Sequence{1, 0});
  EXPECT_EQ(pack_answer(line, schedule), "\2\2\1\0\2\1\0"s);
  schedule.back().start += 2;
  schedule.back().end += 2;
  EXPECT_EQ(pack_answer(line, schedule), "\3\2\1\0\0\0\2\1\0\0\4"s);
  const JobShop shop({.machines = 2, .routes = {{{{1, 5}}}}, .due_dates = {9}});
  EXPECT_EQ(pack_instance(shop), "\2\2\1\1\1\1\5\0\1\x09\0"s);
  EXPECT_EQ(pack_answer(shop, Schedule{{0, 0, 1, 0, 5}}), "\4\0\1"s);
}

TEST(Packed, CutOrLengthenedBytesAreRefused) {
  Rng rng(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Instance instance = random_instance(rng);
    const std::string packed = pack_instance(instance);
    const std::string answer = pack_answer(instance, random_schedule(rng, instance, true));
    EXPECT_THROW(unpack_instance(packed.substr(0, rng.below(std::ssize(packed)))), std::exception);
    EXPECT_THROW(unpack_answer(instance, answer.substr(0, rng.below(std::ssize(answer)))),
                 std::exception);
    EXPECT_THROW(unpack_answer(instance, answer + '\0'), std::exception);
  }
}

}  // namespace
}  // namespace shoplab::test
