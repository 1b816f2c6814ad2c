#include "shoplab/analysis/verdicts/resampled_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "shoplab/analysis/observations/instance_runs.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// The rows of an instance are numbered from its index times this.
constexpr std::int64_t row_stride = std::int64_t{1} << 32;

/// A row belongs to a unit, which a draw picks: one of these two, or else a replicate of a set.
enum Unit : std::uint8_t { fixed_rows, lone_runs, first_replicate };

/// By instance and method, for the rows that are not fixed: the unit of the first replicate.
using FirstUnits = std::map<std::pair<std::int64_t, std::string>, int>;
using InstanceIndex = std::unordered_map<std::string_view, std::int64_t>;

FirstUnits find_replicates(CopiedViews& copied, UserSql& source,
                           std::span<const InstanceKind> instances, const InstanceIndex& index_of) {
  FirstUnits units;
  if (std::ranges::none_of(instances, &InstanceKind::is_given)) return units;
  std::map<std::pair<int, int>, int> firsts;
  Statement rows = source.prepare(fmt::format(
      "SELECT instance, method, count(*), max({}) FROM results GROUP BY instance, method",
      varies_sql));
  while (rows.step()) {
    const auto instance = static_cast<int>(index_of.at(rows.text(0)));
    const auto count = static_cast<int>(rows.integer(2));
    if (!instances[instance].is_given || (count == 1 && rows.integer(3) == 0)) continue;
    int& unit = units[{instance, std::string(rows.text(1))}] = lone_runs;
    copied.has_lone_runs = copied.has_lone_runs || count == 1;
    if (count == 1) continue;
    const auto [set, is_new] = firsts.try_emplace({instance, count}, copied.replicates());
    if (is_new) copied.sets.push_back({instance, count, set->second});
    unit = first_replicate + set->second;
  }
  return units;
}

struct ColumnList {
  Words names{};
  Words definitions{};  ///< with the types, by which `method = 30` finds the label "30"
};

/// `method` too, so that there is one. A natural join needs them all.
ColumnList columns_named_in(std::string_view queries, UserSql& source, std::string_view view) {
  ColumnList columns;
  for (Statement rows = source.prepare(fmt::format("PRAGMA table_info({})", view)); rows.step();) {
    const std::string_view name = rows.text(1);
    if (!has_word(queries, name) && !has_word(queries, "natural") && name != "method") continue;
    columns.names.emplace_back(name);
    columns.definitions.push_back(fmt::format("{} {}", name, rows.text(2)));
  }
  return columns;
}

/// Into all_VIEW, where each row is numbered by its instance, and has its unit.
std::int64_t copy_runs(UserSql& source, const Connection& db, const std::string& view,
                       const Words& columns, const InstanceIndex& index_of,
                       const FirstUnits& units) {
  const auto count = static_cast<int>(columns.size());
  Statement rows = source.prepare(fmt::format("SELECT {}, instance{} FROM {}", join(columns, ", "),
                                              units.empty() ? "" : ", method, replicate", view));
  Statement insert =
      db.prepare(fmt::format("INSERT INTO all_{} ({}, rowid, unit) VALUES ({}, ?, ?)", view,
                             join(columns, ", "), join(Words(columns.size(), "?"), ", ")));
  std::int64_t copied = 0;
  for (; rows.step(); ++copied) {
    insert.reset();
    for (int column = 0; column < count; ++column) insert.bind(column + 1, rows.value(column));
    const std::int64_t instance = index_of.at(rows.text(count));
    const auto first =
        units.empty() ? units.end() : units.find({instance, std::string(rows.text(count + 1))});
    insert.bind(count + 1, instance * row_stride + copied);
    insert.bind(count + 2, first == units.end() ? std::int64_t{fixed_rows}
                                                : first->second + rows.integer(count + 2) - 1);
    insert.run();
  }
  return copied;
}

void copy_methods(UserSql& source, const Connection& db, const Words& columns) {
  Statement rows =
      source.prepare(fmt::format("SELECT {} FROM method_factors", join(columns, ", ")));
  Statement insert = db.prepare(fmt::format("INSERT INTO method_factors VALUES ({})",
                                            join(Words(columns.size(), "?"), ", ")));
  while (rows.step()) {
    insert.reset();
    for (int column = 0; column < std::ssize(columns); ++column)
      insert.bind(column + 1, rows.value(column));
    insert.run();
  }
}

/// A replicate that stands in for another takes its number.
std::string refill_sql(std::string_view view, Words columns, bool has_units) {
  for (std::string& column : columns) {
    const std::string name = column;
    if (name == "instance" || name == "instance_key" || name == "run_id")
      column = fmt::format("iif(copy = 0, {0}, {0} || '#' || copy)", name);
    if (has_units && name == "run_id") column += " || iif(shift = 0, '', '#' || shift)";
    if (has_units && name == "replicate") column += " + shift";
  }
  return fmt::format(
      "INSERT INTO {0} SELECT {1} FROM drawn CROSS JOIN all_{0} AS a "
      "ON a.rowid BETWEEN first AND first + {2}{3}",
      view, join(columns, ", "), row_stride - 1,
      has_units ? " CROSS JOIN picked USING (unit)" : "");
}

}  // namespace

CopiedViews::CopiedViews(UserSql& source, std::string_view queries,
                         std::span<const InstanceKind> instances) {
  InstanceIndex index_of;
  for (const InstanceKind& instance : instances) index_of.emplace(instance.name, index_of.size());
  const FirstUnits units = find_replicates(*this, source, instances, index_of);
  db.execute(
      "BEGIN; CREATE TABLE drawn (first, copy); CREATE TABLE picked (unit INTEGER, shift INTEGER, "
      "PRIMARY KEY (unit, shift)) WITHOUT ROWID");
  for (const std::string view : {"results", "scores", "traces", "fronts", "method_factors"}) {
    if (!has_word(queries, view)) continue;
    const auto [columns, definitions] = columns_named_in(queries, source, view);
    db.execute(fmt::format("CREATE TABLE {} ({})", view, join(definitions, ", ")));
    if (view == "method_factors") {
      copy_methods(source, db, columns);
      continue;
    }
    db.execute(
        fmt::format("CREATE TABLE all_{} ({}, unit INTEGER)", view, join(definitions, ", ")));
    rows = std::max(rows, copy_runs(source, db, view, columns, index_of, units));
    refills.insert(refills.end(),
                   {"DELETE FROM " + view, refill_sql(view, columns, !units.empty())});
  }
  refills.insert(refills.end(), {"DELETE FROM drawn", "DELETE FROM picked"});
  db.execute("COMMIT");
}

ResampledViews::ResampledViews(const CopiedViews& copied)
    : copied_(&copied),
      sql_(UserSql::on_scratch(copied.db.copy(), 2 * copied.rows)),
      add_drawn_(sql_.prepare_own("INSERT INTO drawn VALUES (?, ?)")),
      add_picked_(sql_.prepare_own("INSERT INTO picked VALUES (?, ?)")) {
  for (const char* setup : {"PRAGMA journal_mode = OFF", "BEGIN"}) sql_.prepare_own(setup).run();
  for (const std::string& refill : copied.refills) refills_.push_back(sql_.prepare_own(refill));
}

void ResampledViews::fill(const Draw& draw) {
  sql_.renew();
  int copy = 0;
  for (std::size_t i = 0; i < draw.instances.size(); ++i) {
    copy = i > 0 && draw.instances[i] == draw.instances[i - 1] ? copy + 1 : 0;
    add_drawn_.with(draw.instances[i] * row_stride, copy).run();
  }
  add_picked_.with(int{fixed_rows}, 0).run();
  if (draw.has_lone_runs) add_picked_.with(int{lone_runs}, 0).run();
  for (int place = 0; place < copied_->replicates(); ++place) {
    const int picked = draw.replicates.empty() ? place : draw.replicates[place];
    add_picked_.with(first_replicate + picked, place - picked).run();
  }
  for (Statement& refill : refills_) refill.with().run();
}

}  // namespace shoplab
