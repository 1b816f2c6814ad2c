#include <algorithm>
#include <cmath>
#include <set>

#include "shoplab/core/names.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

TEST(Hybrid, DrawsWhatItsParametersSay) {
  const Record params{
      {"jobs", 100}, {"stages", 40},    {"machines_per_stage", "2..5"}, {"processing", "10..12"},
      {"skip", 0.4}, {"setup", "7..8"}, {"first_setup", true},          {"anticipatory", false}};
  const auto line = std::get<FlowLine>(generate("hybrid", params, 12345));
  const FlowLine::Data& data = line.data();
  EXPECT_EQ(std::set(data.machines.begin(), data.machines.end()), (std::set{2, 3, 4, 5}));
  EXPECT_EQ(std::set(data.processing.begin(), data.processing.end()), (std::set{0, 10, 11, 12}));
  EXPECT_EQ(std::set(data.setups.begin(), data.setups.end()), (std::set{7, 8}));
  EXPECT_NEAR(std::ranges::count(data.processing, 0), 1600, 5 * 31);  // five sigma
  EXPECT_FALSE(line.anticipatory());
  const Generator& hybrid = named(catalog().generators, "hybrid", "generator");
  EXPECT_EQ(hybrid.size(resolve(hybrid.parameters, params), 12345), size_of(line));
}

TEST(Hybrid, TakesAFixedLayoutInPlaceOfARange) {
  EXPECT_EQ(
      std::get<FlowLine>(generate("hybrid", {{"jobs", 2}, {"stages", 3}, {"layout", "3  1 02"}}))
          .data()
          .machines,
      (std::vector{3, 1, 2}));
  const auto refusal = [](const std::string& keys) {
    return refusal_of([&] {
      Study().load("methods: neh\ninstances: {generator: hybrid, jobs: 2, stages: 3" + keys + "}");
    });
  };
  EXPECT_TRUE(has(refusal(""), "study.yaml:2:12: give either machines_per_stage"));
  EXPECT_TRUE(has(refusal(", layout: 1 2"), "expected 3 machine counts"));
}

TEST(FlexibleJobshop, FollowsTheTableOfMeloAndRonconi) {
  const auto shop = std::get<JobShop>(
      generate("flexible-jobshop", {{"jobs", 250}, {"machines", 10}, {"due_spread", 0.2}}, 12345));
  std::set<int> lengths;
  std::set<std::size_t> widths;
  std::set<long> multipliers;
  for (Job job = 0; job < shop.jobs(); ++job) {
    lengths.insert(shop.operations(job));
    multipliers.insert(std::lround(100.0 * shop.due_date(job) / (5 * shop.mean_processing(job))));
    for (int operation = 0; operation < shop.operations(job); ++operation) {
      widths.insert(shop.choices(job, operation).size());
      for (const auto& choice : shop.choices(job, operation))
        ASSERT_LE(choice.time, std::min(99, 3 * shop.least_processing(job, operation)));
    }
  }
  EXPECT_EQ(lengths, (std::set{5, 6, 7, 8, 9, 10}));
  EXPECT_EQ(widths, (std::set<std::size_t>{3, 4, 5, 6, 7}));
  EXPECT_EQ(multipliers, (std::set<long>{80, 100, 120}));
}

TEST(Designs, HaveTheSizesInTheirNames) {
  const std::map<std::string, std::size_t> sizes{{"asdst-180", 180},
                                                 {"fjs-600", 600},
                                                 {"gap-5000", 5000},
                                                 {"hfs-144", 14'400},
                                                 {"naderi-960", 960}};
  for (const Document& design : catalog().designs) {
    const std::string name(design.name);
    EXPECT_EQ(Study().load("methods: neh\ninstances: {design: " + name + "}").instances.size(),
              sizes.at(name));
  }
}

}  // namespace
}  // namespace shoplab::test
