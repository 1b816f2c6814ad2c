#include <fmt/format.h>

#include <filesystem>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/delimited.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/spec/load.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

using PublishedFiles = WithData;

TEST_F(PublishedFiles, EveryOneIsReadAndSolved) {
  const Words modelled{"fjsp", "hffs_naderi", "jobshop", "sdst_fs", "taillard_fs", "twelve", "vrf"};
  int files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(data(""))) {
    const std::string extension = entry.path().extension().string();
    if (!contains(modelled, entry.path().lexically_relative(data("")).begin()->string())) continue;
    if (!entry.is_regular_file() || extension == ".csv" || extension == ".md" ||
        extension == ".bz2")
      continue;

    ++files;
    for (const NamedInstance& found :
         read_instances(read_text_file(entry.path().string())).instances) {
      const Outcome outcome =
          solve(std::holds_alternative<JobShop>(found.instance) ? "spt" : "neh", found.instance);
      EXPECT_EQ(outcome.status, Status::ok) << found.name;
      EXPECT_GE(outcome.value, found.lower_bound) << found.name;
    }
  }
  EXPECT_GE(files, 100);
}

TEST_F(PublishedFiles, NoSolutionTableOrDynamicShopIsReadAsAnInstance) {
  for (const char* folder : {"transport", "workers", "calendars", "dynamic"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(data(folder))) {
      const bool is_instance =
          contains(Words{".dat", ".fjs", ".json"}, entry.path().extension().string());
      if (entry.is_regular_file() && (!is_instance || std::string_view(folder) == "dynamic")) {
        EXPECT_NE(refusal_of([&] { read_instances(read_text_file(entry.path().string())); }), "")
            << entry.path();
      }
    }
  }
}

TEST_F(PublishedFiles, NoResultIsBelowAPublishedBound) {
  Study study;
  study.run(fmt::format(R"(
instances:
  - {{files: "{0}/fjsp/brandimarte/*.fjs", best_known: "{0}/fjsp/brandimarte/bounds.csv", due_factor: 1.3}}
  - {{files: "{0}/fjsp/other/*.fjs", best_known: "{0}/fjsp/other/bounds.csv", due_factor: 1.3}}
  - {{files: "{0}/jobshop/jsplib/*", best_known: "{0}/jobshop/bounds.csv", due_factor: 1.3}}
  - {{files: "{0}/vrf/*.txt", best_known: "{0}/vrf/bounds.csv"}}
methods: [neh, spt, eddaf, craf]
)",
                        data("")));
  EXPECT_EQ(study.query("SELECT DISTINCT status FROM results ORDER BY 1"), "ok\nunsupported");
  EXPECT_EQ(study.query("SELECT count(DISTINCT instance), sum(value < best_known) FROM scores "
                        "WHERE best_known NOT NULL"),
            "44|0");
}

TEST_F(PublishedFiles, OneInstanceIsTheSameInEveryLayout) {
  const auto first = [](const std::string& name) { return instances_in(name).at(0).instance; };
  for (const std::string name :
       {"tai20_5_0.txt", "tai20_5_0.fsp", "Ta001.txt", "ijoc_1.txt", "tfs001.txt"}) {
    EXPECT_TRUE(first("taillard_fs/layouts/" + name) == generate("taillard", {{"names", "ta001"}}))
        << name;
  }
  const auto library = instances_in("taillard_fs/layouts/flowshop1.txt");
  EXPECT_EQ(library.size(), 31U);
  EXPECT_EQ(library[0].name, "car1");
  EXPECT_TRUE(library[0].instance == first("taillard_fs/layouts/car1.txt"));
  EXPECT_TRUE(first("sdst_fs/ruiz_layout/SDST10_ta001.txt") ==
              first("sdst_fs/ijoc_layout/SDST10_ta001.txt"));
  EXPECT_TRUE(first("fjsp/variants/mk01_zero_based.txt") == first("fjsp/brandimarte/Mk01.fjs"));
  EXPECT_TRUE(first("jobshop/jsplib/ta01") == first("jobshop/taillard_original/tai015_15.txt"));
}

TEST_F(PublishedFiles, TheGeneratedJobShopsEqualTaillards) {
  int number = 0;
  for (const NamedInstance& published : instances_in("jobshop/taillard_original/tai015_15.txt")) {
    EXPECT_TRUE(generate("taillard-jobshop", {{"names", fmt::format("ta{:02}", ++number)}}) ==
                published.instance)
        << number;
  }
  EXPECT_EQ(number, 10);
}

TEST_F(PublishedFiles, EveryBundledExperimentIsValid) {
  for (const Document& experiment : catalog().experiments) {
    const auto [spec, folders] = find_spec(std::string(experiment.name), catalog(), {data("")});
    EXPECT_EQ(load_plan(spec, catalog(), folders).name, experiment.name);
  }
}

TEST(MissingFiles, AreNamedWithWhereTheyComeFrom) {
  const std::string message =
      refusal_of([] { load_plan(find_spec("brandimarte-wt", catalog(), {}).spec, catalog()); });
  EXPECT_TRUE(has(message, "WT1.fjs to WT5.fjs"));
  EXPECT_TRUE(has(message, "Sobeyko"));
}

TEST_F(PublishedFiles, TheTwelveProblemsAreReadByNameAndByContentAndSolved) {
  const Delimited sample = read_delimited(read_text_file(data("twelve/sample.csv")));
  ASSERT_EQ(sample.rows.size(), 145U);
  for (const auto& [line, cells] : std::span(sample.rows).subspan(1)) {
    SCOPED_TRACE(cells[1]);
    const TextFile file = read_text_file(data("twelve/" + cells[1]));
    Instance instance = read_instances(file, {.format = cells[2]}).instances.at(0).instance;
    EXPECT_TRUE(read_instances(file).instances.at(0).instance == instance);
    if (!cells[3].empty()) instance = amended(instance, {{"variant", cells[3]}});
    const Outcome outcome =
        solve(std::holds_alternative<JobShop>(instance) ? "spt" : "ig", instance, {},
              named(objectives, cells[4], "objective").objective,
              std::holds_alternative<JobShop>(instance) ? std::nullopt
                                                        : std::optional(Budget{.seconds = 0.01}));
    EXPECT_EQ(outcome.status, Status::ok);
    EXPECT_LE(outcome.lower_bound, parse_real(cells[6]));
  }
}

TEST_F(PublishedFiles, TheClassicSetsAreKnownInAnyLayout) {
  const auto known = [](const std::string& name) {
    const KnownInstance* found = recognise(instances_in(name).at(0).instance);
    return found == nullptr ? "" : fmt::format("{} {}", found->name, found->best_known.value_or(0));
  };
  EXPECT_EQ(known("taillard_fs/layouts/ijoc_1.txt"), "ta001 1278");
  EXPECT_EQ(known("taillard_fs/layouts/reC01.txt"), "reC01 1247");
  EXPECT_EQ(known("vrf/VFR10_5_1_Gap.txt"), "VFR10_5_1 695");
  EXPECT_EQ(known("vrf/VFR100_20_1_Gap.txt"), "VFR100_20_1 6121");
  EXPECT_EQ(known("twelve/jobshop/5.txt"), "ta05 1224");
  EXPECT_EQ(known("twelve/flexible-jobshop/9.txt"), "mk09 307");
  EXPECT_EQ(known("fjsp/variants/mk01_zero_based.txt"), "mk01 40");
  EXPECT_EQ(known("sdst_fs/ruiz_layout/SDST10_ta001.txt"), "");
  EXPECT_EQ(
      recognise_as_open_shop(instances_in("twelve/open-shop/6.txt").at(0).instance)->best_known,
      189);
}

}  // namespace
}  // namespace shoplab::test
