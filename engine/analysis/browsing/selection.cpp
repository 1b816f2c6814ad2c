#include "shoplab/analysis/browsing/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "shoplab/analysis/observations/contest.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/questions/ready_query.hpp"
#include "shoplab/store/runs/stored_runs.hpp"

namespace shoplab {

std::vector<int> select_instances(const RunList& list, const RunFilter& filter) {
  const std::string part = lower_case(filter.name_part);
  const auto has_levels = [&](const RunList::Instance& instance) {
    return std::ranges::all_of(filter.levels, [&](const Field& level) {
      if (level.name == "instance") return instance.name == filter.levels.text(level.name);
      return level_text(list.level(instance, level.name)) == to_text(level.value);
    });
  };
  std::vector<int> chosen;
  for (int index = 0; const RunList::Instance& instance : list.instances) {
    if (has_levels(instance) &&
        (part.empty() || lower_case(instance.name).find(part) != std::string::npos))
      chosen.push_back(index);
    ++index;
  }
  return chosen;
}

Selection::Selection(const RunList& list, const RunFilter& filter,
                     const std::function<UserSql()>& sql)
    : list_(&list) {
  const Words& labels = list.experiment.methods;
  std::vector<bool> is_wanted(labels.size(), filter.methods.empty());
  for (const std::string& label : filter.methods) {
    if (!contains(labels, label)) throw InputError(unknown_name("method", label, labels));
    is_wanted[std::ranges::find(labels, label) - labels.begin()] = true;
  }
  entries_.reserve(list.runs.size());
  for (const int instance : select_instances(list, filter)) {
    for (const RunList::Run& run : list.runs_of(list.instances[instance])) {
      if (is_wanted[run.method] && filter.status.value_or(run.status) == run.status)
        entries_.push_back({&run});
    }
  }
  if (!filter.where.empty() || !filter.quantity.empty()) apply_sql(filter, sql());
}

void Selection::apply_sql(const RunFilter& filter, UserSql sql) {
  Statement rows =
      prepare_question(sql, fmt::format("SELECT run_id, ({}\n) IS TRUE, ({}\n) FROM results",
                                        filter.where.empty() ? "1" : filter.where,
                                        filter.quantity.empty() ? "NULL" : filter.quantity));
  std::vector<Entry> kept;
  const RunList::Run* next = list_->runs.data();
  for (const Entry& entry : entries_) {
    bool has_row = true;
    for (; has_row && next <= entry.run; ++next) has_row = rows.step();
    if (!has_row || id_in(rows.text(0)) != entry.run->id)
      throw InputError(
          "the SQL must tell of one run at a time; if it does, the experiment has just been "
          "planned anew");
    if (std::holds_alternative<std::string>(rows.value(2)))
      throw InputError("another column must be a number; the page SQL shows text too");
    if (rows.integer(1) == 1) kept.push_back({entry.run, rows.number(2).value_or(NAN)});
  }
  entries_ = std::move(kept);
}

double Selection::number(const Entry& entry, RunColumn column) const {
  const RunList::Run& run = *entry.run;
  const RunList::Instance& instance = list_->instances[run.instance];
  const double sign = list_->experiment.maximises ? -1 : 1;
  const auto deviation = [&](double reference) {
    if (std::isnan(run.value + reference)) return run.value + reference;
    return percent_above(sign * run.value, sign * reference).value_or(sign * run.value * HUGE_VAL);
  };
  switch (column) {
    case RunColumn::instance: return run.instance;
    case RunColumn::method: return run.method;
    case RunColumn::replicate: return run.replicate;
    case RunColumn::status: return static_cast<double>(run.status);
    case RunColumn::value: return run.value;
    case RunColumn::rpd: return deviation(instance.best);
    case RunColumn::rdi:
      return run.value == instance.best
                 ? 0
                 : 100 * (run.value - instance.best) / (instance.worst - instance.best);
    case RunColumn::rpd_best_known:
      return deviation(list_->classes[instance.instance_class].best_known.value_or(NAN));
    case RunColumn::cpu_seconds: return run.cpu_seconds;
    case RunColumn::quantity: break;
  }
  return entry.quantity;
}

std::vector<Selection::Entry> Selection::sorted(RunColumn column, bool descending,
                                                std::size_t first, std::size_t count) const {
  const double sign = descending ? -1 : 1;
  const double of_ties = column < RunColumn::value ? 0 : list_->experiment.maximises ? -sign : sign;
  using Key = std::tuple<bool, double, double, std::uint32_t>;
  std::vector<Key> keys;
  keys.reserve(entries_.size());
  for (std::uint32_t index = 0; const Entry& entry : entries_) {
    const double own = number(entry, column);
    const double value = std::isnan(entry.run->value) ? 0 : entry.run->value;
    keys.emplace_back(std::isnan(own), std::isnan(own) ? 0 : sign * own, of_ties * value, index++);
  }
  const auto begin = keys.begin() + static_cast<std::ptrdiff_t>(std::min(first, keys.size()));
  const auto end = begin + std::min(keys.end() - begin, static_cast<std::ptrdiff_t>(count));
  if (first > 0) std::nth_element(keys.begin(), begin, keys.end());
  std::partial_sort(begin, end, keys.end());
  std::vector<Entry> page;
  for (const Key& key : std::span(begin, end)) page.push_back(entries_[std::get<3>(key)]);
  return page;
}

}  // namespace shoplab
