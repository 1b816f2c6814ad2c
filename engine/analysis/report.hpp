#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "shoplab/analysis/figures/figure.hpp"
#include "shoplab/catalog/outcome.hpp"
#include "shoplab/core/rows.hpp"
#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab {

struct Cell {
  std::optional<double> value{};
  std::optional<double> published{};
  std::optional<bool> agrees{};            ///< with the published value, where that can be judged
  std::optional<double> standard_error{};  ///< of the value, likewise
  std::int64_t instances = 0;              ///< that the value rests on
};

/// Of the cells that could be judged against published values.
struct Agreement {
  std::int64_t cells = 0;
  std::int64_t agreeing = 0;
  std::int64_t by_chance =
      0;  ///< so many would agree at least, 19 times in 20, if the paper is right
  std::int64_t far_out = 0;  ///< those that chance cannot explain, even among so many cells

  bool holds() const { return agreeing >= by_chance && far_out == 0; }
};

/// Methods compared over groups of instances.
struct Comparison {
  struct Group {
    std::vector<Value> levels{};  ///< one for each factor; none in the group of all instances
    std::int64_t instances = 0;   ///< that are finished; a measure may be undefined on some
    std::vector<std::vector<Cell>> cells{};  ///< [method][measure]
    Record instance_levels{};                ///< those of its levels that choose instances
    std::size_t lineup = 0;                  ///< among `lineups`
  };

  std::vector<std::string> factors{};
  std::vector<std::string> methods{};
  std::optional<std::string> baseline{};
  std::vector<Measure> measures{};
  std::vector<Group> groups{};             ///< the last is that of all instances
  bool is_by_checkpoint = false;           ///< that group is then of the last checkpoint
  bool side_by_side = false;               ///< see TableSpec
  std::vector<std::size_t> clairvoyant{};  ///< those of the methods, which are no rivals
  /// The labels that each method's cell pools, in each kind of group. A rival has none.
  std::vector<std::vector<Words>> lineups{};
  std::string where{};  ///< the condition on the runs, if there is one

  /// Whether the measure is undefined on some of the finished instances.
  bool leaves_instances_out(std::size_t measure) const;
};

/// "20, 5", or "all".
std::string name_of(const Comparison::Group& group);

struct Table {
  std::string title{};
  std::vector<std::string> notes{};
  std::variant<Comparison, Rows> content{};
  Agreement agreement{};
};

struct TestResult {
  TestKind kind = TestKind::friedman;
  std::string title{};
  std::string finding{};  ///< one plain sentence
  std::vector<std::string> notes{};
  std::vector<std::pair<std::string, Rows>> tables{};
  double level = usual_level;
};

enum class ClaimVerdict : std::uint8_t { reproduced, differs, not_run };

constexpr std::string_view name_of(ClaimVerdict verdict) {
  if (verdict == ClaimVerdict::reproduced) return "reproduced";
  return verdict == ClaimVerdict::differs ? "differs" : "not run";
}

struct Claim {
  ClaimSpec spec{};
  std::optional<double> measured{};  ///< also nothing if it is a timing that the report leaves out
  ClaimVerdict verdict = ClaimVerdict::not_run;
  std::string reason{};  ///< why it has no verdict, though no run is pending, or no value
  std::optional<double> standard_error{};  ///< of the measured value, if it is judged by sampling
  std::optional<double> allowance{};       ///< how far it may then be from a published value
  bool is_borderline = false;              ///< another sample could well turn its verdict
};

/// A method's runs with one status other than ok.
struct Shortfall {
  std::string method{};
  Status status = Status::pending;
  std::int64_t runs = 0;
  std::string reason{};  ///< of one of them
};

/// Everything that a report says, before it has a format.
struct Report {
  std::string experiment{};
  std::string description{};
  std::string objective{};
  std::int64_t instances = 0;
  std::int64_t planned_runs = 0;
  std::vector<std::string> methods{};
  std::vector<MethodSetting> settings{};   ///< of each
  std::vector<std::string> unchecked{};    ///< the methods that quote their values
  std::vector<std::string> clairvoyant{};  ///< those that were shown the future
  std::vector<Shortfall> shortfalls{};
  std::vector<std::string> cautions{};  ///< what a reader must know of the runs that are ok
  std::vector<Claim> claims{};
  std::vector<Table> tables{};
  std::vector<TestResult> tests{};
  std::vector<Figure> figures{};
  std::vector<Figure> highlights{};  ///< what a page opens with
  TextFile spec{};
  Rows provenance{};

  std::int64_t runs_with(Status status) const;
  Agreement agreement() const;  ///< of all tables
};

}  // namespace shoplab
