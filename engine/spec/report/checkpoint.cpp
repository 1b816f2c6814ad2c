#include "shoplab/spec/report/checkpoint.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {

std::string Checkpoint::name() const {
  if (unit == Unit::share) return to_text(amount) + '%';
  return unit == Unit::seconds ? to_text(amount) + " s"
                               : counted(static_cast<std::int64_t>(amount), "iteration");
}

std::string Checkpoint::value_sql() const {
  const auto limit = [&](Unit own, std::string_view key) {
    if (unit == Unit::share)
      return fmt::format("(json_extract(budget, '$.{}') * {:e} / 100)", key, amount);
    return unit == own ? to_text(amount) : "NULL";
  };
  if (unit == Unit::share && amount == 100) return "value";
  return fmt::format(fmt::runtime(store_sql("value-at")), limit(Unit::seconds, "seconds"),
                     limit(Unit::iterations, "iterations"));
}

std::string Checkpoint::out_of_reach(const Budget& budget) const {
  if (unit == Unit::share)
    return budget.iterations_without_gain && !budget.seconds && !budget.iterations
               ? "has no limit in seconds or iterations to take a share of"
               : "";
  const auto limit =
      unit == Unit::seconds ? budget.seconds : std::optional<double>(budget.iterations);
  return limit && *limit < amount ? "stops after " + Checkpoint{unit, *limit}.name() : "";
}

Checkpoint read_checkpoint(const YamlNode& node) {
  const std::string_view text = trim(node.text());
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const double amount = parse_real(text.substr(0, end)).value_or(0);
  const std::string unit = lower_case(trim(text.substr(end)));
  if (amount > 0 && amount <= 100 && unit == "%")
    return {Checkpoint::Unit::share, amount, node.where};
  if (amount > 0 && contains(Words{"s", "second", "seconds"}, unit))
    return {Checkpoint::Unit::seconds, amount, node.where};
  if (amount >= 1 && amount < 1e15 && parse_integer(text.substr(0, end)) &&
      (unit == "iteration" || unit == "iterations"))
    return {Checkpoint::Unit::iterations, amount, node.where};
  node.fail(
      fmt::format("`at` takes a share of the budget, a time or a count, as in 50%, 2 s or "
                  "100 iterations; not {}",
                  in_quotes(text)));
}

}  // namespace shoplab
