#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// How the runs of one method in one row of a table become a number.
enum class Statistic : std::uint8_t {
  mean,
  min,
  max,
  sum,
  sd,
  ci,          ///< half the width of the mean's 95% interval
  difference,  ///< of the mean from the baseline's
  increase,    ///< of the sum over the baseline's, in percent
  reduction,   ///< the same with the other sign
  best,        ///< the least or the greatest, by the quantity's direction
  worst,
  median,
  mean_best,  ///< the mean over the instances of each one's best replicate
  mean_worst,
  paired_ci,  ///< half the width of the 95% interval of the `difference`, instance by instance
};

/// What is measured of each run. All but `sql` compare it with other runs of its instance.
enum class Quantity : std::uint8_t {
  sql,
  rpd,
  rdi,  ///< where it lies between the best run, at 0, and the worst, at 100
  rpd_best_known,
  within,  ///< its value is at most `factor` times the best
  wins,    ///< its method alone has the best mean
  ties,    ///< its method shares the best mean
  margin,  ///< where its method wins, by how many percent of the runner-up's mean
  gain,    ///< percent better than the baseline's mean
};

enum class Better : std::uint8_t { lower, higher, neither };

/// One entry of a table's `show`, or what a test or a figure is of.
struct Measure {
  std::string name{};
  std::string heading{};
  Statistic statistic = Statistic::mean;
  Quantity quantity = Quantity::sql;
  std::string sql{};  ///< an expression over a row of `results`
  double scale = 1;
  std::optional<int> decimals{};
  double factor = 1;
  Better better = Better::higher;     ///< of the statistic
  Better direction = Better::higher;  ///< of the quantity
  bool is_better_stated = false;
  std::string subject{};  ///< the quantity in words
  Location where{};
  /// A name that shoplab does not know, and that only a user's checker can give a meaning.
  std::string own_metric{};
  bool is_short_name = false;  ///< it was written as one, such as `mean_rpd`
  /// The two parts of a heading that the spec has not replaced: "mean best" and "makespan".
  std::string statistic_words{};
  std::string quantity_words{};
  std::string latex{};       ///< its heading there
  bool is_of_front = false;  ///< an indicator, which a quoted front has too

  /// `better` follows, unless the spec has stated it.
  void set_direction(Better of_quantity);

  /// The quantity's own direction, if the spec's `better` tells it.
  std::optional<Better> stated_direction() const;

  /// With the sign that makes lower better.
  double oriented(double value) const { return better == Better::higher ? -value : value; }

  /// Than a run's value, which is all that a quoted run or a point of a trace has.
  bool needs_more(std::string_view objective) const {
    return quantity == Quantity::sql && sql != "value" && sql != objective && !is_of_front;
  }

  bool is_extreme() const {
    return statistic == Statistic::min || statistic == Statistic::max ||
           statistic == Statistic::best || statistic == Statistic::worst;
  }

  bool is_mean_of_extremes() const {
    return statistic == Statistic::mean_best || statistic == Statistic::mean_worst;
  }

  /// Whether it is measured against the other methods of its table.
  bool is_relative() const {
    return quantity != Quantity::sql && quantity != Quantity::rpd_best_known;
  }

  bool needs_baseline() const {
    return statistic == Statistic::difference || statistic == Statistic::increase ||
           statistic == Statistic::reduction || statistic == Statistic::paired_ci ||
           quantity == Quantity::gain;
  }
};

/// Whether the SQL names a `_seconds` column, and so differs from machine to machine.
bool is_timing(std::string_view sql);

/// The short names, but for those of extras and of `within_`.
std::vector<std::string> measure_names();

/// The quantity of a run that has this name among its extras.
std::string sql_of_extra(std::string_view name);

/// From a short name such as `mean_rpd` or `success_rate`. Throws InputError.
Measure measure_named(const std::string& name);

/// The measure as one of a checker's metric, if it can be read so: `mean_best_gap` as the mean of
/// `best_gap`, `mean_tardiness` as that of `tardiness`, and `mean_max_workload` as that of the
/// checker's own.
std::optional<Measure> as_of_checker(const Measure& measure);

/// From a short name, or from `{stat, of, as, latex, decimals, better}`.
Measure read_measure(const YamlNode& node);

/// The mean of a quantity: from its name or its SQL, or from `{stat, of, as, better}`, where `stat`
/// may take each instance's best or worst replicate.
Measure read_quantity(const YamlNode& node);

}  // namespace shoplab
