// The runs in memory against the views, which are their plain twin.

#include <fmt/format.h>

#include "shoplab/analysis/browsing/selection.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

class Browsing : public testing::Test {
 protected:
  Browsing() {
    study.run(
        "replicates: 3\ninstances: {generator: flowshop, jobs: [4, 6], machines: [2, 3], count: "
        "5}\n"
        "methods: [neh, {use: shuffle, label: shuffle, budget: {iterations: 3}}, {use: faulty, "
        "label: faulty, fault: throw, above: 5}]\n");
    list = read_run_list(open_for_reading(study.database), "study");
  }

  Study study;
  RunList list;
};

TEST_F(Browsing, SelectsAndSortsAsSqlDoes) {
  const Selection selection(list,
                            {.methods = {"shuffle", "faulty"},
                             .status = Status::ok,
                             .levels = {{"machines", "3"}},
                             .where = "makespan % 5 > 0"},
                            [&] {
                              return narrow_to(open_for_reading(study.database), study.catalog,
                                               list.experiment, {});
                            });
  for (const auto& [column, order] :
       {std::pair(RunColumn::rpd, "rpd DESC, value DESC"), {RunColumn::value, "value DESC"}}) {
    for (const std::size_t first : {0, 7, 1000}) {
      Words ids;
      for (const Selection::Entry& entry : selection.sorted(column, true, first, 10))
        ids.push_back(id_text(entry.run->id));
      EXPECT_EQ(ids.size(), first < 1000 ? 10U : 0U);
      EXPECT_EQ(join(ids, "\n"),
                study.query(
                    fmt::format("SELECT run_id FROM scores WHERE method <> 'neh' AND machines = 3 "
                                "AND makespan % 5 > 0"
                                " ORDER BY {}, instance, method DESC, replicate LIMIT 10 OFFSET {}",
                                order, first)));
    }
  }
}

TEST_F(Browsing, TheSummaryHasTheReportsTables) {
  const Report summary = summary_of(list);
  const Report report = study.report();
  ASSERT_EQ(summary.tables.size(), 3U);
  for (std::size_t table = 0; table < summary.tables.size(); ++table) {
    EXPECT_EQ(summary.tables[table].notes, report.tables[table].notes);
    EXPECT_EQ(grid_text(grids_of(summary.tables[table]).at(0)),
              grid_text(grids_of(report.tables[table]).at(0)));
  }
}

}  // namespace
}  // namespace shoplab::test
