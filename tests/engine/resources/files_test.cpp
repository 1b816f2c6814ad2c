// The files of shops with vehicles, workers and breaks, and the public sets.

#include <fmt/format.h>

#include <filesystem>
#include <sstream>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/state/shop_state.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

Instance instance_of(const std::string& text, const std::string& format = "auto") {
  return read_instances({"in", text}, {.format = format}).instances.at(0).instance;
}

/// One job on two machines, with these further members from line 2 on.
std::string shop_with(const std::string& members) {
  return R"({"jobs": 1, "machines": 2, "routes": [[[[1, 3]], [[2, 4]]]],)"
         "\n" +
         members + "}";
}

TEST(ResourceFiles, NameTheLineAndTheCause) {
  const std::string vehicle = R"("vehicles": 1, "travel_times": [)";
  const std::vector<std::pair<std::string, std::string>> cases{
      {shop_with(R"("vehicles": 2)"), "in:2: vehicles need travel_times"},
      {shop_with(vehicle + "[0, 1], [1, 0]]"), "in:2: expected 3 rows of travel times"},
      {shop_with(vehicle + "[0, 1, 2],\n[1, 5, 2], [1, 1, 0]]"),
       "in:3: the travel time from machine 1 to itself must be 0"},
      {shop_with(vehicle + "[0, 1, 2], [1, 0, 2],\n[1, 0, 0]]"),
       "in:3: the travel time from machine 2 to machine 1 is 0"},
      {shop_with(vehicle + R"([0, 1, 2], [1, 0, 2], [1, 1, 0]], "routing": "open")"),
       "vehicles cannot be combined with routes without a fixed order"},
      {shop_with("\"breaks\": [[],\n[[9, 4]]]"), "in:3: the end of a break must be from 9"},
      {shop_with(R"("breaks": [[[1, 2]]])"), "in:2: expected 2 lists of breaks"},
      {shop_with(R"("breaks": [[[1, 2]], []], "noise": {"gamma": 0.1})"),
       "non-resumable breaks cannot be combined with noise"},
      {shop_with(R"("workers": 1, "blocking": true)"), "workers cannot be combined with blocking"},
      {shop_with(R"("operation_extra": [[1]])"), "in:2: expected 2 operation_extra"},
      {R"({"jobs": 1, "machines": 1, "routes": [[[[1, 3, 1]]]]})", R"(give "workers" too)"},
      {R"({"jobs": 1, "machines": 1, "workers": 1, "routes": [[[[1, 3, 2]]]]})",
       "a worker's number must be a whole number from 1 to 1"},
      {"1 1\n1 1 1 5\n0 1.5\n2 0\n", "in:3: travel times must be whole numbers"},
      {R"({"jobs": 1, "machines": 1, "workers": 1,)"
       "\n"
       R"("routes": [[[[1, 3, 1], [1, 4]]]]})",
       "in:2: an operation lists worker 1 twice on machine 1"},
      {"1 1\n1 1 1 5\n1 1 1 6\n0 1\n2 0\n", "in:3"},
      {"1 1 2\n1 1 1 2 1 5 3 6\n", "a worker's number must be a whole number from 1 to 2"}};
  for (const auto& [text, message] : cases)
    EXPECT_TRUE(has(refusal_of([&, &file = text] { instance_of(file); }), message));
}

TEST(ResourceFiles, HaveOneFormForOneProblem) {
  EXPECT_TRUE(
      instance_of(shop_with(R"("breaks": [[[5, 9], [1, 2], [7, 12], [12, 13], [20, 20]], []])")) ==
      instance_of(shop_with(R"("breaks": [[[1, 2], [5, 13]], []])")));
  EXPECT_TRUE(instance_of(shop_with(
                  R"("breaks": [[], []], "resumable": true, "workers": 0, "extra": null)")) ==
              instance_of(shop_with(R"("comment": "")")));
  EXPECT_TRUE(instance_of("1 1\n1 1 1 5\n0 1.5\n2 0\n", "fjspt-doubled") ==
              instance_of("1 1\n1 1 1 10\n0 3\n4 0\n"));
}

TEST(ResourceFiles, ALineOfTextMayGiveTheVehiclesAndAnyOtherNumberIsNoted) {
  const NamedInstance read =
      read_instances({"in", "Vehicles: 3\nspeed: 7\n1 1\n1 1 1 5\n0 1\n2 0\n"}).instances.at(0);
  EXPECT_EQ(rules_of(read.instance).resources.vehicles, 3);
  EXPECT_TRUE(has(refusal_of([] { instance_of("vehicles: 0\n1 1\n1 1 1 5\n0 1\n2 0\n", "fjspt"); }),
                  "in:1: the number of vehicles must be"));
  EXPECT_EQ(read.notes.back(), "line 2 is passed over: \"speed: 7\"");
}

TEST(Extra, IsKeptAsWrittenButForSpacesAndTheOrderOfKeys) {
  const Instance shop = instance_of(shop_with(
      R"("extra": {"b": [9007199254740993, 1.0], /* c */ "a": "é\n'"}, "operation_extra": [[{"y": 1, "x": null}, null]])"));
  EXPECT_EQ(rules_of(shop).extra, R"({"a":"é\n'","b":[9007199254740993,1.0]})");
  EXPECT_EQ(rules_of(shop).operation_extra, (Words{R"({"x":null,"y":1})", "null"}));
  EXPECT_TRUE(instance_of(write_instance(shop, "json")) == shop);
  EXPECT_TRUE(unpack_instance(pack_instance(shop)) == shop);
  EXPECT_TRUE(has(refusal_of([&] { write_instance(shop, "fjs"); }), "cannot hold this instance"));
}

using PublicResources = WithData;

TEST_F(PublicResources, AreKnownByContentAndNoBoundIsAboveTheBestKnownValue) {
  std::map<std::string, int> counts;
  for (const char* folder : {"transport", "workers", "calendars"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(data(folder))) {
      if (!contains(Words{".dat", ".fjs", ".json"}, entry.path().extension().string())) continue;
      const InstanceFile file = read_instances(read_text_file(entry.path().string()));
      const Instance& shop = file.instances.at(0).instance;
      const KnownInstance* known = recognise(shop);
      ASSERT_NE(known, nullptr) << entry.path();
      ++counts[known->set->name];
      EXPECT_LE(lower_bound(shop, Objective::makespan), known->best_known.value_or(1e9))
          << known->name;
      EXPECT_GE(solve("reference", shop, {}, Objective::makespan, Budget{.iterations = 30}).value,
                known->lower_bound.value_or(1))
          << known->name;
      EXPECT_TRUE(instance_of(write_instance(shop, file.format)) == shop) << known->name;
    }
  }
  EXPECT_EQ(counts, (std::map<std::string, int>{{"bilge-ulusoy", 40},
                                                {"deroussi-norre", 10},
                                                {"homayouni-fontes", 26},
                                                {"homayouni-fontes-rounded", 4},
                                                {"hutter", 39},
                                                {"kumar", 57},
                                                {"lunardi", 10}}));
  const auto known = [](const std::string& file) {
    return *recognise(instances_in(file).at(0).instance);
  };
  EXPECT_EQ(known("transport/bilge-ulusoy/EX11.dat").best_known, 96);
  EXPECT_EQ(known("transport/fjspt/EX/EX11.dat").best_known, 70);
  EXPECT_EQ(known("transport/fjspt/FJSPT/FJSPT1.dat").best_known, 134);
  EXPECT_EQ(known("workers/instances/Fattahi1.fjs").lower_bound, 69);
  EXPECT_EQ(known("workers/instances/Fattahi19.fjs").lower_bound, 709);
}

/// Of a file with the orders of the machines, as in `M1 17 1`, and of the vehicles, as in `V1 T14`.
Schedule earliest_of_orders(const JobShop& shop, const std::string& text) {
  Schedule ops(shop.operations());
  std::vector<std::pair<bool, std::vector<int>>> queues;  // whether of trips; the last first
  std::istringstream lines(text);
  for (std::string line, word; std::getline(lines, line);) {
    if (line.size() < 2 || !contains(std::string("MV"), line[0]) || std::isdigit(line[1]) == 0)
      continue;
    auto& [of_trips, queue] = queues.emplace_back(line[0] == 'V', std::vector<int>());
    std::istringstream words(line.substr(1));
    int owner = 0;
    for (words >> owner; words >> word;) {
      const int index = *queue.insert(queue.begin(), std::stoi(word.substr(of_trips ? 1 : 0)) - 1);
      std::tie(ops[index].job, ops[index].operation) = shop.operation_at(index);
      (of_trips ? ops[index].means.vehicle : ops[index].machine) = owner - 1;
    }
  }
  ShopState state(shop);
  std::vector<int> done(shop.jobs());
  for (int round = 0; round < 2 * shop.operations(); ++round) {
    for (auto& [of_trips, queue] : queues) {
      if (queue.empty()) continue;
      Operation& op = ops[queue.back()];
      const bool moves = state.resources()->needs_trip(op.job, op.machine);
      if (op.operation > done[op.job] || (!of_trips && moves)) continue;
      queue.pop_back();
      if (!of_trips) {
        op =
            state.place(state.timed(op, shop.processing(op.job, op.operation, op.machine).value()));
        ++done[op.job];
      } else if (moves && op.operation == done[op.job]) {
        state.resources()->fetch(op);
        state.carry(op);
      } else {
        op.means = {};
      }
    }
  }
  return ops;
}

TEST_F(PublicResources, BerterottieresSolutionsPassAtTheirReplayedValues) {
  const auto rows = rows_in("transport/berterottiere-replay.csv");
  ASSERT_EQ(rows.size(), 30U);
  for (const auto& row : rows) {
    const auto makespan = [&](const std::string& format) {
      const Instance shop =
          instance_of(bytes_of(data("transport/fjspt/" + row.at("instance"))), format);
      const std::string orders =
          bytes_of(data("transport/berterottiere-solutions/" + row.at("solution")));
      return check(shop, earliest_of_orders(std::get<JobShop>(shop), orders))
          .metrics.value_or(Metrics{})
          .makespan;
    };
    EXPECT_EQ(makespan("auto"), std::stoi(row.at("replayed"))) << row.at("instance");
    // With the halves of the travel times, each is what its authors claim.
    EXPECT_EQ(makespan("fjspt-doubled") / 2, std::stoi(row.at("claimed"))) << row.at("instance");
  }
}

TEST_F(PublicResources, TheCalendarsReachTheirOptimaAndFcr02TellsWhetherOperationsResume) {
  const auto best = [](const Instance& shop) {
    return solve("reference", shop, {}, Objective::makespan, Budget{.iterations = 50'000}).value;
  };
  // The paper has 774 for the sixth. For its public file, cp-sat proves 845.
  for (int number = 1; const int optimum : {513, 548, 620, 746, 693, 845})
    EXPECT_EQ(best(instances_in(fmt::format("calendars/FFCR0{}.json", number++)).at(0).instance),
              optimum);
  EXPECT_EQ(
      best(amended(instances_in("calendars/FFCR02.json").at(0).instance, {{"resumable", false}})),
      552);
}

}  // namespace
}  // namespace shoplab::test
