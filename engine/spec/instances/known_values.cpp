#include "shoplab/spec/instances/known_values.hpp"
#include "shoplab/catalog/amendments.hpp"
#include "shoplab/catalog/instances.hpp"
#include "shoplab/catalog/resource_amendments.hpp"
#include "shoplab/catalog/scenarios/futures.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/binary/binary.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/variant.hpp"
#include "shoplab/store/sqlite/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

Record problem_of(const Instance& instance, Objective objective) {
  const std::optional<Variant> variant = variant_of(instance);
  return {{"variant", variant ? Value(std::string(name_of(*variant))) : Value()},
          {"factories", rules_of(instance).factories},
          {"objective", std::string(name_of(objective))}};
}

/// Such a row is mistyped, of another instance, or for another problem.
void refuse_impossible(const BoundsTable::Bounds& row, const std::string& name,
                       const Instance& instance, Objective objective) {
  const int jobs = counted_size(instance).jobs;
  if (row.jobs && *row.jobs != jobs)
    throw InputError(row.where, fmt::format("this row has {} jobs, but the instance {} has {}",
                                            *row.jobs, name, jobs));
  // One row may stand for several levels of due dates.
  if (!row.best_known || definition_of(objective).needs_due_dates()) return;
  const double least = value_of(lower_bound(instance, objective), objective, jobs);
  if (*row.best_known < std::floor(least)) {
    throw InputError(
        row.where,
        fmt::format("no schedule of {} has a {} below {}, so {} cannot be its best known one", name,
                    name_of(objective), least, *row.best_known));
  }
}

std::optional<double> best_of(const Generator& generator, const Record& params,
                              const Instance& instance, Objective objective) {
  const bool is_flowtime =
      objective == Objective::mean_flowtime ||
      (objective == Objective::total_completion && !features_of(instance).has(Feature::releases));
  const Objective total = is_flowtime ? Objective::total_flowtime : objective;
  const auto cost = generator.best_known(params, problem_of(instance, total));
  return cost ? std::optional(value_of(std::llround(*cost), objective, size_of(instance).jobs))
              : std::nullopt;
}

void add_by_content(Published& published, const Catalog& catalog, const Source& source,
                    Objective objective) {
  const Instance plain = unpack_instance(source.content);
  const Instance instance = amended(plain, {{"variant", source.amendments["variant"]},
                                            {"factories", source.amendments["factories"]}});
  const KnownInstance* same = recognise(instance);
  const KnownInstance* known = same != nullptr || instance == plain ? same : recognise(plain);
  if (known == nullptr) return;
  published.known_as = known->name;
  if (changes_job_data(source.amendments, objective) || adds_chance(source.amendments)) return;
  if (same != nullptr && objective == Objective::makespan) {
    published.lower_bound = std::max(published.lower_bound, same->lower_bound);
    if (!same->best_known || (published.best_known && published.best_known < same->best_known))
      return;
    published.best_known = same->best_known;
    published.source = same->set->bounds;
  } else if (const Generator* generator = find_named(catalog.generators, known->set->name);
             generator != nullptr && generator->best_known) {
    published.best_known = best_of(
        *generator, resolve(generator->parameters, {{"names", known->name}}), instance, objective);
    if (published.best_known) published.source = "the generator " + generator->name;
  }
}

BoundsTable table_in(const std::string& path, const YamlNode& key, bool maximises) {
  BoundsTable::Columns columns{.maximises = maximises};
  const YamlNode* where = nullptr;
  if (key.kind == YamlNode::Kind::map) {
    key.allow_only({"file", "name_column", "column", "lower_bound_column", "where", "sheet"});
    columns.name = key.text_or("name_column", "");
    columns.value = key.text_or("column", "");
    columns.lower_bound = key.text_or("lower_bound_column", "");
    if (maximises && !columns.lower_bound.empty())
      key.require("lower_bound_column")
          .fail("an objective that is maximised has no use for a lower bound");
    where = key.find("where");
  }
  if (where != nullptr) columns.keeps = condition_of(where->text());
  return located((where != nullptr ? *where : key).where, [&] {
    return BoundsTable(
        read_table_file(path, key.kind == YamlNode::Kind::map ? key.text_or("sheet", "") : ""),
        columns);
  });
}

}  // namespace

Published published_for(const Catalog& catalog, const Published& plain, const Source& source,
                        const Goal& goal) {
  if (!goal.objective()) return {plain.name};
  const Objective objective = *goal.objective();
  const bool holds =
      objective == Objective::makespan && !changes_best_value(source.amendments, objective);
  Published published = holds ? plain : Published{plain.name};
  const Generator* generator = find_named(catalog.generators, source.generator);
  if (generator == nullptr) {
    add_by_content(published, catalog, source, objective);
  } else if (!holds && generator->best_known && !changes_job_data(source.amendments, objective) &&
             !adds_chance(source.amendments)) {
    published.best_known =
        best_of(*generator, source.params, make_instance(catalog, source, 1), objective);
  }
  return published;
}

KnownValues::KnownValues(std::string path, const YamlNode& key,
                         const std::vector<Record>& amendments, const Goal& goal)
    : path_(std::move(path)), table_(table_in(path_, key, goal.maximises())) {
  const auto differs = [&](std::string_view part) {
    return std::ranges::any_of(
        amendments, [&](const Record& one) { return one[part] != amendments.front()[part]; });
  };
  Words without_column = names_of(resource_parameters());
  if (goal.metric()) without_column.emplace_back("extra");
  if (goal.objective() == Objective::total_earliness_tardiness)
    without_column.emplace_back("earliness_weights");
  for (const std::string& part : without_column) {
    if (differs(part))
      key.fail(
          fmt::format("the block lists several values of {}, and a best known value holds for only "
                      "one; give each a block of its own, with `where` to choose its rows",
                      part));
  }
  for (const char* part : {"variant", "factories"}) {
    if (differs(part) && !table_.tells_apart(part)) {
      throw InputError(
          {path_},
          fmt::format("the block lists several values of {0}, so this table needs a column {0} "
                      "that has one of them in each row",
                      part));
    }
  }
}

void KnownValues::apply(InstanceClass& group, const Catalog& catalog, const std::string& file) {
  const std::optional<Objective> objective = group.goal.objective();
  const auto instance =
      objective ? std::optional(make_instance(catalog, group.source, 1)) : std::nullopt;
  const Record problem = instance ? problem_of(*instance, *objective)
                                  : Record{{"variant", group.factors["variant"]},
                                           {"factories", group.factors["factories"]},
                                           {"objective", group.goal.name()}};
  const std::string& name = group.published.name;
  const BoundsTable::Bounds* row =
      table_.find(name, std::filesystem::path(file).parent_path().string(), problem);
  if (row == nullptr && !group.published.known_as.empty())
    row = table_.find(group.published.known_as, "", problem);
  // A table's values are of the stated times.
  if (instance ? !chance_of(*instance).is_certain() : adds_chance(group.source.amendments)) return;
  if (row == nullptr) return missing_.push_back(name);
  const std::uint64_t content = Hasher().add(group.source.content).hash64();
  if (const auto& first = takers_.try_emplace(row, content, file).first->second;
      first.first != content) {
    throw InputError(
        row->where,
        fmt::format("this row fits both {} and {}; give each a row that starts with its folder",
                    first.second, file));
  }
  if (instance) refuse_impossible(*row, name, *instance, *objective);
  if (row->best_known && row->best_known < group.published.lower_bound)
    too_low_.push_back(fmt::format("{}: {} is below the published lower bound of {}, which is {}",
                                   to_text(row->where), *row->best_known, name,
                                   *group.published.lower_bound));
  if (row->best_known) {
    group.published.best_known = row->best_known;
    group.published.source = std::filesystem::path(path_).filename().string();
  }
  if (row->lower_bound) group.published.lower_bound = row->lower_bound;
}

Words KnownValues::warnings() const {
  const auto first_of = [](const std::string& first, std::size_t count) {
    return count == 1 ? first : fmt::format("{}; likewise for {} more", first, count - 1);
  };
  Words warnings;
  if (!missing_.empty())
    warnings.push_back(fmt::format("{} has no row for {}, such as {}", path_,
                                   counted(std::ssize(missing_), "instance"), missing_.front()));
  if (!too_low_.empty()) warnings.push_back(first_of(too_low_.front(), too_low_.size()));
  if (const auto& faults = table_.faults(); !faults.empty())
    warnings.push_back(first_of(
        fmt::format("{}; no instance takes this row", faults.front().what()), faults.size()));
  return warnings;
}

}  // namespace shoplab
