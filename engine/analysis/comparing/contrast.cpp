#include "shoplab/analysis/comparing/contrast.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "shoplab/analysis/comparing/setups.hpp"
#include "shoplab/analysis/observations/contest.hpp"
#include "shoplab/analysis/statistics/ranks.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

/// A method's replicates on one instance.
struct Replicates {
  std::string instance;
  std::optional<double> mean;  ///< nothing unless all are ok, and have the quantity
  std::string first_run;
};
/// By the instance's key, and by the objective where the value is what is compared.
using ByContent = std::map<std::pair<std::string, std::string>, Replicates>;

/// Only the value has a direction of its own.
bool is_maximised(const Side& side, const std::string& of) {
  return of == "value" && side.experiment.maximises;
}

std::map<std::string, ByContent> read_methods(const Side& side, const std::string& of) {
  Statement rows = side.db.prepare(fmt::format(
      "SELECT method, instance_key, {1} AS goal, min(instance), iif(count({0}) = count(*), "
      "avg({0}), NULL),"
      " min(run_id) FROM results WHERE experiment = ? AND instance_key NOT NULL GROUP BY 1, 2, 3",
      fmt::format("iif(status = 'ok', {}, NULL)", sql_name(of)),
      of == "value" ? "objective" : "''"));
  std::map<std::string, ByContent> methods;
  for (rows.with(side.experiment.name); rows.step();) {
    const std::string goal = fmt::format("{} {}", rows.text(2), is_maximised(side, of));
    methods[std::string(rows.text(0))][{std::string(rows.text(1)), goal}] = {
        std::string(rows.text(3)), rows.number(4), std::string(rows.text(5))};
  }
  return methods;
}

/// The key of each, by its name; empty where this build cannot make the instance.
std::map<std::string, std::string> read_keys(const Side& side) {
  std::map<std::string, std::string> keys;
  Statement rows = side.db.prepare(store_sql("instances") + "WHERE e.id = ?");
  for (rows.with(side.experiment.id); rows.step();) keys.emplace(rows.text(2), rows.text(0));
  return keys;
}

/// Gives the keys that both have.
Words pair_instances(const Sides& sides, Contrast& contrast) {
  const std::array by_name{read_keys(sides[0]), read_keys(sides[1])};
  std::array<std::set<std::string>, 2> keys;
  std::array<std::int64_t, 2> keyless{};
  for (const std::size_t side : {0, 1}) {
    for (const auto& [name, key] : by_name[side]) {
      keyless[side] += key.empty() ? 1 : 0;
      keys[side].insert(key);
    }
    keys[side].erase("");
    if (keyless[side] > 0)
      contrast.notes.push_back(
          fmt::format("{} has {} without a key. `shoplab run` of its spec gives them one, with a "
                      "build that has their generator.",
                      sides[side].name, counted(keyless[side], "instance")));
  }
  Words shared;
  std::ranges::set_intersection(keys[0], keys[1], std::back_inserter(shared));
  contrast.paired = std::ssize(shared);
  for (const std::size_t side : {0, 1})
    contrast.alone[side] = std::ssize(keys[side]) + keyless[side] - contrast.paired;

  Words namesakes;
  for (const auto& [name, key] : by_name[0]) {
    const auto other = by_name[1].find(name);
    if (other != by_name[1].end() && !key.empty() && !other->second.empty() &&
        !keys[1].contains(key))
      namesakes.push_back(name);
  }
  if (!namesakes.empty()) {
    contrast.notes.push_back(fmt::format(
        "The same name stands for different content in {}, so those are not paired. Take {}: {}.",
        counted(std::ssize(namesakes), "case"), namesakes.front(),
        why_different(sides, namesakes.front())));
  } else if (shared.empty()) {
    contrast.notes.emplace_back("No instance of one has the content of an instance of the other.");
  }
  return shared;
}

struct PairedValues {
  std::array<std::vector<double>, 2> means{};
  Words instances{};
  std::int64_t unfinished = 0;
  std::int64_t same_runs = 0;
};

PairedValues pair_values(const ByContent& ours, const ByContent& theirs) {
  PairedValues values;
  for (const auto& [content, a] : ours) {
    const auto found = theirs.find(content);
    if (found == theirs.end()) continue;
    const Replicates& b = found->second;
    if (!a.mean || !b.mean) {
      ++values.unfinished;
      continue;
    }
    values.means[0].push_back(*a.mean);
    values.means[1].push_back(*b.mean);
    values.instances.push_back(a.instance == b.instance ? a.instance
                                                        : a.instance + " / " + b.instance);
    values.same_runs += a.first_run == b.first_run ? 1 : 0;
  }
  return values;
}

void add_method(Contrast& contrast, const std::string& method, const PairedValues& values,
                bool maximises) {
  const auto& [a, b] = values.means;
  const std::int64_t count = std::ssize(a);
  if (values.unfinished > 0)
    contrast.notes.push_back(fmt::format("{}: {} left out, where a run is not ok or has no {}.",
                                         method, counted(values.unfinished, "instance"),
                                         contrast.quantity));
  if (count == 0) return;
  const Wilcoxon test = maximises ? wilcoxon(b, a) : wilcoxon(a, b);
  const double mean_a = std::accumulate(a.begin(), a.end(), 0.0) / static_cast<double>(count);
  const double mean_b = std::accumulate(b.begin(), b.end(), 0.0) / static_cast<double>(count);
  contrast.methods.rows.push_back({method, count, test.lower, count - test.lower - test.higher,
                                   test.higher, mean_a, mean_b,
                                   or_null(percent_above(mean_b, mean_a)), test.p});
  for (std::int64_t at = 0; at < count; ++at) {
    if (!tied(a[at], b[at]))
      contrast.changes.rows.push_back(
          {method, values.instances[at], a[at], b[at], or_null(percent_above(b[at], a[at]))});
  }
}

void keep_largest(std::vector<std::vector<Value>>& changes) {
  constexpr std::size_t most_changes = 10;
  sort_stably(changes, std::greater(), [](const std::vector<Value>& change) {
    return std::abs(as_number(change.back()).value_or(HUGE_VAL));
  });
  changes.resize(std::min(changes.size(), most_changes));
}

void adjust_p_values(std::vector<std::vector<Value>>& methods) {
  std::vector<double> p_values;
  for (const std::vector<Value>& row : methods)
    p_values.push_back(as_number(row.back()).value_or(1));
  for (std::size_t row = 0; const double adjusted : holm(p_values))
    methods[row++].emplace_back(adjusted);
}

void note_methods(Contrast& contrast, const Sides& sides, std::span<const MethodPair> pairs) {
  for (const std::size_t side : {0, 1}) {
    const StoredExperiment& experiment = sides[side].experiment;
    const auto note = [&](Words labels, bool are_paired, std::string_view what) {
      std::erase_if(labels, [&](const std::string& label) {
        return are_paired != std::ranges::any_of(pairs, [&](const MethodPair& pair) {
                 return pair[side] == label;
               });
      });
      if (!labels.empty())
        contrast.notes.push_back(
            fmt::format("In {}, {}: {}.", side == 0 ? 'A' : 'B', what, join(labels, ", ")));
    };
    if (!sides[0].method && !sides[1].method)
      note(experiment.methods, false, "with no partner unless --a and --b name one");
    note(experiment.unchecked, true, "published values, unchecked");
    note(experiment.clairvoyant, true, "clairvoyant");
  }
}

}  // namespace

Contrast contrast_of(const Sides& sides, const std::string& of) {
  const std::string& objective = sides[0].experiment.objective;
  Contrast contrast{
      .names = {sides[0].name, sides[1].name},
      .quantity = of == "value" && objective == sides[1].experiment.objective ? objective : of,
      .methods = {{"method", "instances", "a_wins", "ties", "b_wins", "mean_a", "mean_b",
                   "change_percent", "p", "p_holm"}},
      .changes = {{"method", "instance", "a", "b", "change_percent"}}};
  const Words keys = pair_instances(sides, contrast);
  const std::vector<MethodPair> pairs = pair_methods(sides);
  if (of == "value" && (!sides[0].experiment.aims.empty() || !sides[1].experiment.aims.empty()))
    throw InputError(
        "a front has no one value; --of makespan, say, compares the least that each front has. For "
        "indicators, "
        "put the methods into one spec, which computes no run again");
  note_methods(contrast, sides, pairs);
  contrast.setups = differences_of(sides, pairs, keys);

  std::array methods{read_methods(sides[0], of), read_methods(sides[1], of)};
  if (is_maximised(sides[0], of)) contrast.notes.emplace_back("Higher is better.");
  Words identical;
  bool goals_differ = false;
  for (const MethodPair& pair : pairs) {
    const PairedValues values = pair_values(methods[0][pair[0]], methods[1][pair[1]]);
    add_method(contrast, name_of(pair), values, is_maximised(sides[0], of));
    const std::int64_t count = std::ssize(values.instances);
    goals_differ = goals_differ || count + values.unfinished < contrast.paired;
    if (count > 0 && values.same_runs == count && values.means[0] == values.means[1])
      identical.push_back(name_of(pair));
  }
  if (goals_differ)
    contrast.notes.emplace_back(
        "Values of different objectives are not compared; --of makespan, say, compares that "
        "metric.");
  if (!identical.empty())
    contrast.notes.push_back(fmt::format("The very same runs in both: {}.", join(identical, ", ")));
  adjust_p_values(contrast.methods.rows);
  keep_largest(contrast.changes.rows);
  return contrast;
}

}  // namespace shoplab
