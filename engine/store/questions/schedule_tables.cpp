#include "shoplab/store/questions/schedule_tables.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "shoplab/catalog/instances.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/store/questions/schedule_rows.hpp"
#include "shoplab/store/sql_files.hpp"
#include "shoplab/store/sqlite/lazy_table.hpp"

namespace shoplab {
namespace {

using SharedPart = std::shared_ptr<const LazyTable::Part>;

/// Where a run or an instance is stored.
struct Whereabouts {
  std::int64_t id = 0;
  std::optional<std::int64_t> instance_key{};
  RunKey key{};
};

/// In order of id, and each once.
std::vector<Whereabouts> read_whereabouts(const Connection& db, std::string_view query,
                                          std::optional<std::int64_t> experiment) {
  std::vector<Whereabouts> all;
  Statement rows = db.prepare(store_sql(query));
  for (rows.with(experiment); rows.step();)
    all.push_back({rows.integer(0),
                   rows.optional_integer(1),
                   {rows.integer(2), static_cast<int>(rows.integer(3)), rows.integer(4),
                    static_cast<Seed>(rows.integer(5))}});
  std::ranges::sort(all, {}, &Whereabouts::id);
  all.erase(std::ranges::unique(all, {}, &Whereabouts::id).begin(), all.end());
  return all;
}

/// Of a list in the order of `member`, those with the wanted id; all of them for null.
std::span<const Whereabouts> having(std::span<const Whereabouts> list, const Value& wanted,
                                    auto member) {
  if (is_null(wanted)) return list;
  const std::optional<std::int64_t> id = id_in(to_text(wanted));
  return id ? std::span(std::ranges::equal_range(list, *id, {}, member)) : list.first(0);
}

/// A join asks for the same parts again and again.
class RecentParts {
 public:
  SharedPart get(std::int64_t id, std::int64_t scenario, const auto& make) {
    constexpr std::size_t most_numbers = std::size_t{1} << 24;
    constexpr std::size_t most_parts = 4096;
    if (const auto found = parts_.find({id, scenario}); found != parts_.end()) return found->second;
    if (numbers_ > most_numbers || parts_.size() > most_parts) *this = {};
    SharedPart part = make();
    numbers_ += part ? part->numbers.size() : 0;
    return parts_[{id, scenario}] = std::move(part);
  }

 private:
  std::map<std::pair<std::int64_t, std::int64_t>, SharedPart> parts_;
  std::size_t numbers_ = 0;
};

/// The parts of `operations`: one for each scenario of each run, or for each point of its front.
class RunParts {
 public:
  RunParts(const Connection& db, const Catalog& catalog, std::optional<std::int64_t> experiment)
      : catalog_(&catalog),
        reader_(db),
        by_id_(read_whereabouts(db, "run-whereabouts", experiment)) {}

  LazyTable::NextPart find(std::span<const Value> keys) {
    std::span<const Whereabouts> runs =
        is_null(keys[0]) ? having(by_instance(), keys[1], &Whereabouts::instance_key)
                         : having(by_id_, keys[0], &Whereabouts::id);
    // No run has both several scenarios and several points, so one number counts through either.
    const auto* scenario = std::get_if<std::int64_t>(&keys[2]);
    const auto* point = std::get_if<std::int64_t>(&keys[3]);
    const std::int64_t first =
        std::max(scenario != nullptr ? *scenario : 1, point != nullptr ? *point : 1);
    return [this, runs, first, number = first, is_one = first > 1, scenario = keys[2],
            point = keys[3]]() mutable {
      for (; !runs.empty(); runs = runs.subspan(1), number = first) {
        if (is_one && number != first) continue;
        const Whereabouts& run = runs.front();
        SharedPart part = recent_.get(run.id, number, [&] { return unpack(run, number); });
        if (!part || (!is_null(scenario) && part->keys[2] != scenario) ||
            (!is_null(point) && part->keys[3] != point))
          continue;
        ++number;
        return part;
      }
      return SharedPart();
    };
  }

 private:
  const std::vector<Whereabouts>& by_instance() {
    if (by_instance_.empty()) {
      by_instance_ = by_id_;
      sort_stably(by_instance_, {}, &Whereabouts::instance_key);
    }
    return by_instance_;
  }

  /// Null if the run has no schedule, or no scenario or point of that number.
  SharedPart unpack(const Whereabouts& place, std::int64_t number) {
    if (run_ == nullptr || run_key_ != place.key) {
      run_ = nullptr;
      run_ = reader_.at(run_key_ = place.key);
    }
    if (run_ == nullptr || !run_->outcome.metrics) return nullptr;
    if (const std::pair wanted(place.key.source_id, place.key.number);
        !instance_ || wanted != made_) {
      instance_ = make_instance(*catalog_, run_->source, run_->number);
      made_ = wanted;
    }
    const std::int64_t points = std::ssize(run_->outcome.front);
    if (number > std::max<std::int64_t>(scenarios_of(*instance_), points)) return nullptr;
    const int index = static_cast<int>(number) - 1;
    const RestoredRun restored =
        restore(*instance_, future_stream(run_->source, run_->number), run_->configuration,
                run_->outcome, points > 1 ? 0 : index, points > 1 ? index : 0);
    return std::make_shared<LazyTable::Part>(LazyTable::Part{
        {run_->id, place.instance_key ? Value(id_text(*place.instance_key)) : Value(),
         restored.scenario + 1, restored.point + 1},
        operation_rows(restored)});
  }

  const Catalog* catalog_;
  RunReader reader_;
  std::vector<Whereabouts> by_id_;
  std::vector<Whereabouts> by_instance_;
  RecentParts recent_;
  const StoredRun* run_ = nullptr;
  RunKey run_key_;
  std::optional<Instance> instance_;
  std::pair<std::int64_t, int> made_;  ///< its source and number
};

/// The parts of a table about instances: one for each.
class InstanceParts {
 public:
  using RowsOf = std::vector<std::int64_t> (*)(const Instance&);

  InstanceParts(const Connection& db, const Catalog& catalog,
                std::optional<std::int64_t> experiment, RowsOf rows_of)
      : db_(&db),
        catalog_(&catalog),
        rows_of_(rows_of),
        by_key_(read_whereabouts(db, "instance-whereabouts", experiment)) {}

  LazyTable::NextPart find(std::span<const Value> keys) {
    return [this, instances = having(by_key_, keys[0], &Whereabouts::id)]() mutable {
      if (instances.empty()) return SharedPart();
      const Whereabouts& place = instances.front();
      instances = instances.subspan(1);
      return recent_.get(place.id, 0, [&] {
        const Instance instance =
            make_instance(*catalog_, stored_source(*db_, place.key.source_id), place.key.number);
        return std::make_shared<LazyTable::Part>(
            LazyTable::Part{{id_text(place.id)}, rows_of_(instance)});
      });
    };
  }

 private:
  const Connection* db_;
  const Catalog* catalog_;
  RowsOf rows_of_;
  std::vector<Whereabouts> by_key_;
  RecentParts recent_;
};

template <class Parts>
auto opening(const Catalog& catalog, auto... arguments) {
  return [&catalog, arguments...](const Connection& db) {
    return std::bind_front(&Parts::find, std::make_shared<Parts>(db, catalog, arguments...));
  };
}

}  // namespace

void add_schedule_tables(const Connection& db, const Catalog& catalog,
                         std::optional<std::int64_t> experiment) {
  using enum LazyTable::Kind;
  std::vector<LazyTable::Column> columns{{"run_id", text_key, 100},
                                         {"instance_key", text_key, 10'000},
                                         {"job"},
                                         {"operation"},
                                         {"machine"},
                                         {"start"},
                                         {"end"},
                                         {"setup"},
                                         {"processing"},
                                         {"departure"},
                                         {"scenario", number_key},
                                         {"point", number_key}};
  const Means any;
  Means::for_each_key(
      any, [&](const char* key, Time /*number*/, int /*first*/) { columns.push_back({key}); });
  add_lazy_table(db, {"operations", columns, opening<RunParts>(catalog, experiment)});
  add_lazy_table(
      db,
      {"instance_operations",
       {{"instance_key", text_key, 100}, {"job"}, {"operation"}, {"machine"}, {"time"}, {"worker"}},
       opening<InstanceParts>(catalog, experiment, choice_rows)});
  add_lazy_table(db, {"instance_jobs",
                      {{"instance_key", text_key, 10},
                       {"job"},
                       {"release"},
                       {"due"},
                       {"weight"},
                       {"recorded"},
                       {"earliness_weight"}},
                      opening<InstanceParts>(catalog, experiment, job_rows)});
}

bool names_schedule_tables(std::string_view sql) {
  return has_word(sql, "operations") || has_word(sql, "instance_operations") ||
         has_word(sql, "instance_jobs");
}

void let_views_lead(const Connection& db) {
  // The empty half keeps a view from being merged into a query, whose conditions still reach it.
  for (const char* view : {"results", "scores", "instances", "traces", "method_factors", "fronts"})
    db.execute(
        fmt::format("CREATE TEMP VIEW {0} AS SELECT * FROM main.{0} UNION ALL SELECT DISTINCT * "
                    "FROM main.{0} WHERE 0",
                    view));
}

}  // namespace shoplab
