#include "shoplab/store/plan_writer.hpp"

#include <fmt/format.h>

#include "shoplab/core/hash.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"

namespace shoplab {
namespace {

/// The id of the row with that content key, which is inserted if it is new.
template <class... Values>
std::int64_t intern(const Connection& db, std::string_view table, const std::string& key,
                    const Values&... values) {
  const auto found =
      db.prepare(fmt::format("SELECT id FROM {} WHERE key = ?", table)).with(key).first_integer();
  if (found) return *found;
  std::string marks;
  for (std::size_t i = 0; i < sizeof...(values); ++i) marks += ", ?";
  db.prepare(fmt::format("INSERT INTO {} VALUES (NULL, ?{})", table, marks))
      .with(key, values...)
      .run();
  return db.last_id();
}

Value json_or_null(const Record& record) { return record.empty() ? Value() : to_json(record); }

std::optional<std::size_t> index_in(const std::vector<std::int64_t>& ascending, std::int64_t id) {
  const auto found = std::ranges::lower_bound(ascending, id);
  if (found == ascending.end() || *found != id) return std::nullopt;
  return found - ascending.begin();
}

}  // namespace

std::int64_t add_spec(const Connection& db, const TextFile& spec) {
  return intern(db, "specs", Hasher().add(spec.path).add(spec.text).key(), spec.path, spec.text);
}

PlanWriter::PlanWriter(const Connection& db, const std::string& name, const TextFile& spec,
                       const std::string& objective, bool maximises, const Record& axes)
    : db_(&db),
      transaction_(db),
      spec_id_(add_spec(db, spec)),
      insert_instance_(db.prepare("INSERT INTO planned_instances VALUES (?, ?, ?, ?, ?, ?, ?, ?)")),
      insert_run_(db.prepare("INSERT INTO planned_runs VALUES (?, ?, ?, ?, ?, ?, ?)")) {
  experiment_id_ =
      db.prepare(
            "INSERT INTO experiments VALUES (NULL, ?1, ?2, ?3, ?4, strftime('%Y-%m-%dT%H:%M:%fZ'), "
            "?5)"
            " ON CONFLICT (name) DO UPDATE SET spec_id = ?2, objective = ?3, axes = ?4,"
            " planned_at = excluded.planned_at, maximises = ?5 RETURNING id")
          .with(name, spec_id_, objective, to_json(axes), maximises ? 1 : 0)
          .first_integer()
          .value_or(0);
  Statement earlier = db.prepare("SELECT run_id FROM planned_runs WHERE experiment_id = ?");
  for (earlier.with(experiment_id_); earlier.step();) earlier_runs_.push_back(earlier.integer(0));
  std::ranges::sort(earlier_runs_);
  earlier_runs_.erase(std::ranges::unique(earlier_runs_).begin(), earlier_runs_.end());
  planned_again_.resize(earlier_runs_.size());

  for (const std::string_view part : {"runs", "instances", "classes", "methods"}) {
    db.prepare(fmt::format("DELETE FROM planned_{} WHERE experiment_id = ?", part))
        .with(experiment_id_)
        .run();
  }
}

void PlanWriter::add_configuration(const Configuration& configuration) {
  const ScenarioKind* kind = configuration.scenario.kind();
  intern(*db_, "configurations", configuration.key, configuration.method, configuration.revision,
         to_json(configuration.params), configuration.goal.name(),
         to_json(to_record(configuration.budget)), json_or_null(configuration.scenario.params()),
         json_or_null(configuration.checker), configuration.goal.objective() ? 0 : 1,
         configuration.goal.maximises() ? 1 : 0, kind != nullptr ? kind->name : Value(),
         configuration.goal.is_front() ? to_json(configuration.goal.aims()) : Value(),
         configuration.goal.only());
}

void PlanWriter::add_class(const Source& source, const Record& factors, const Published& published,
                           bool is_given, const std::string& guessed_rows) {
  Record amendments;  // but for the one that has a column
  for (const auto& [name, value] : source.amendments) {
    if (name != "due_factor") amendments.set(name, value);
  }
  const std::int64_t source_id =
      intern(*db_, "sources", source.key, source.generator, source.revision, to_json(source.params),
             source.stream, source.amendments["due_factor"], Blob{source.content},
             json_or_null(amendments), source.amendment_seed);
  db_->prepare(
         "INSERT INTO planned_classes VALUES (?, ?, ?, ?, ?, ?, nullif(?, ''), nullif(?, ''), ?, "
         "nullif(?, ''))")
      .with(experiment_id_, classes_++, source_id, to_json(factors), published.best_known,
            published.lower_bound, published.known_as, published.source, is_given ? 1 : 0,
            guessed_rows)
      .run();
}

void PlanWriter::add_method(const MethodSetting& method) {
  db_->prepare("INSERT INTO planned_methods VALUES (?, ?, ?, ?, ?, ?, ?)")
      .with(experiment_id_, methods_++, method.label, method.family, to_json(method.levels),
            method.latex, method.plans_by_budget)
      .run();
}

void PlanWriter::add_instance(int instance_class, int number, const std::string& name,
                              const Size& size) {
  insert_instance_
      .with(experiment_id_, instances_++, instance_class, number, name, size.jobs, size.stages,
            size.machines)
      .run();
}

void PlanWriter::add_run(int method, int replicate, const RunKey& key, std::int64_t run_id) {
  insert_run_
      .with(experiment_id_, instances_ - 1, method, replicate, key.configuration_id, key.seed,
            run_id)
      .run();
  if (const auto index = index_in(earlier_runs_, run_id)) planned_again_[*index] = true;
}

std::int64_t PlanWriter::commit() {
  std::int64_t left_out = 0;
  if (contains(planned_again_, false)) {
    for (Statement ok = db_->prepare("SELECT run_id FROM runs WHERE status = 'ok'"); ok.step();) {
      const auto index = index_in(earlier_runs_, ok.integer(0));
      if (index && !planned_again_[*index]) ++left_out;
    }
  }
  transaction_.commit();
  return left_out;
}

}  // namespace shoplab
