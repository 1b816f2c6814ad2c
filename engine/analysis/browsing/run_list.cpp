#include "shoplab/analysis/browsing/run_list.hpp"

#include <algorithm>

#include "shoplab/analysis/fronts/assessment.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

void read_instances(RunList& list, const Connection& db) {
  Statement classes = db.prepare(
      "SELECT factors, best_known FROM planned_classes WHERE experiment_id = ? ORDER BY class");
  for (classes.with(list.experiment.id); classes.step();)
    list.classes.push_back({record_from_json(classes.text(0)), classes.number(1)});

  Statement rows = db.prepare(
      "SELECT name, class, jobs, stages, machines FROM planned_instances WHERE experiment_id = ?"
      " ORDER BY instance");
  const auto small = [&](int column) { return static_cast<int>(rows.integer(column)); };
  list.instances.reserve(list.experiment.instances);
  for (rows.with(list.experiment.id); rows.step();)
    list.instances.push_back(
        {std::string(rows.text(0)),
         small(1),
         {small(2), rows.number(3) ? std::optional(small(3)) : std::nullopt, small(4)}});
}

void add_run(RunList& list, const RunList::Run& run) {
  RunList::Instance& instance = list.instances.at(run.instance);
  if (instance.runs++ == 0) instance.first_run = static_cast<int>(list.runs.size());
  const bool maximises = list.experiment.maximises;
  instance.best =
      maximises ? std::fmax(instance.best, run.value) : std::fmin(instance.best, run.value);
  instance.worst =
      maximises ? std::fmin(instance.worst, run.value) : std::fmax(instance.worst, run.value);
  ++list.counts.at(run.method)[static_cast<std::size_t>(run.status)];
  list.runs.push_back(run);
}

}  // namespace

std::int64_t RunList::count(Status status) const {
  std::int64_t all = 0;
  for (const Counts& of_method : counts) all += of_method[static_cast<std::size_t>(status)];
  return all;
}

std::vector<RunList::Run> RunList::runs_with_id(std::string_view id) const {
  std::vector<Run> found;
  std::ranges::copy_if(runs, std::back_inserter(found),
                       [wanted = id_in(id)](const Run& run) { return run.id == wanted; });
  return found;
}

RunKey RunList::key_of(const Connection& db, const Run& run) const {
  Statement row = db.prepare(store_sql("planned-key"));
  row.with(experiment.id, run.instance, run.method, run.replicate).step();
  return {row.integer(0), static_cast<int>(row.integer(1)), row.integer(2),
          static_cast<Seed>(row.integer(3))};
}

const RunList::Instance* RunList::find_instance(std::string_view name) const {
  return find_named(instances, name);
}

const RunList::Run* RunList::best_run(const Instance& instance) const {
  const std::span<const Run> own = runs_of(instance);
  const auto found = std::ranges::find(own, instance.best, &Run::value);
  return found == own.end() ? nullptr : &*found;
}

Value RunList::level(const Instance& instance, std::string_view factor) const {
  const auto stated = [](int size) { return size > 0 ? Value(size) : Value(); };
  if (factor == "instance") return instance.name;
  if (factor == "jobs") return stated(instance.size.jobs);
  if (factor == "stages") return or_null(instance.size.stages);
  if (factor == "machines") return stated(instance.size.machines);
  return classes[instance.instance_class].factors[factor];
}

RunList read_run_list(const Connection& db, const std::string& experiment) {
  RunList list{find_experiment(db, experiment)};
  read_instances(list, db);
  list.counts.resize(list.experiment.methods.size());
  list.runs.reserve(list.experiment.runs);
  if (!list.experiment.aims.empty())
    list.indicators = assess_fronts(db, list.experiment,
                                    read_report_spec(parse_yaml(list.experiment.spec)).yardstick);
  auto assessed = list.indicators.rows.begin();
  Statement rows = db.prepare(store_sql("listed-runs"));
  const auto value = [&] {
    const bool is_front =
        assessed != list.indicators.rows.end() && rows.text(4) == name_of(Status::ok);
    return (is_front ? as_number(assessed++->at(1)) : rows.number(5)).value_or(NAN);
  };
  const auto small = [&](int column) { return static_cast<int>(rows.integer(column)); };
  for (rows.with(list.experiment.id); rows.step();)
    add_run(list, {.id = rows.integer(0),
                   .value = value(),
                   .cpu_seconds = static_cast<float>(rows.number(6).value_or(NAN)),
                   .instance = small(1),
                   .method = small(2),
                   .replicate = small(3),
                   .status = status_named(rows.text(4)),
                   .varies = rows.integer(7) == 1,
                   .over_budget = rows.integer(8) == 1});
  return list;
}

}  // namespace shoplab
