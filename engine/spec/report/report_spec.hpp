#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shoplab/spec/report/analysis_spec.hpp"
#include "shoplab/spec/report/front_spec.hpp"

namespace shoplab {

/// A paper's figures for one measure in one row, a value or a gap for each method.
struct PublishedRow {
  Placed measure{};
  Placed row{};  ///< the levels, joined by ", ", or "all"
  std::vector<std::optional<double>> values{};
  double rounding = 0;  ///< half a unit of the last digit that the row shows
};

/// A method of which a paper gives only the cells of a table, such as its means by size.
struct Rival {
  std::string label{};
  std::vector<PublishedRow> rows{};  ///< with one value each
};

/// Methods compared over groups of instances, or else the result of `sql`.
struct TableSpec {
  std::string title{};
  std::string note{};
  std::vector<Placed> by{};
  std::vector<Measure> show{};
  Scope scope{};
  std::vector<PublishedRow> published{};
  std::optional<Placed> sql{};
  std::vector<Rival> rivals{};
  bool side_by_side = false;  ///< all measures in one grid, under each method
};

/// The factor that a table's checkpoints are to it.
inline constexpr std::string_view checkpoint_factor = "after";

struct ClaimSpec {
  std::string says{};
  std::string source{};
  std::string note{};
  Placed sql{};
  std::optional<double> published{};
  std::string tolerance{};  ///< as written

  /// The claim holds if the measured value is within these, however the spec gave them. Those of a
  /// published value that is judged by sampling are known only once it is judged.
  std::optional<double> at_least{};
  std::optional<double> at_most{};
  double rounding = 0;  ///< half a unit of the published value's last digit

  bool is_sampled() const { return tolerance == "sampling"; }
};

struct ReportSpec {
  std::string description{};
  std::vector<TableSpec> tables{};
  std::vector<TestSpec> tests{};
  std::vector<FigureSpec> figures{};
  std::optional<FigureSpec> ranking{};  ///< that a page opens with; no spec says how
  std::vector<ClaimSpec> claims{};
  std::optional<std::int64_t> published_instances{};  ///< if the paper had another number of them
  bool paper_has_others = false;    ///< instances of its own, though ours are given
  std::vector<Placed> maximised{};  ///< metrics of the checker
  Missing missing = Missing::drop;  ///< of the parts that do not say
  double level = usual_level;       ///< likewise
  Yardstick yardstick{};

  /// An empty list asks for none, and no list for the usual ones.
  bool lists_tables = false;
  bool lists_tests = false;
  bool lists_figures = false;

  /// Of all its tables, tests and figures.
  std::vector<Measure*> measures();
};

/// Reads the parts of a spec that a report needs. It uses no catalog and no instance file, so it
/// works on the text that a database keeps.
ReportSpec read_report_spec(const YamlNode& root);

}  // namespace shoplab
