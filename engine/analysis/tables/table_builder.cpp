#include "shoplab/analysis/tables/table_builder.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "shoplab/analysis/observations/grouping.hpp"
#include "shoplab/analysis/tables/cell.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/spec/methods/method_layout.hpp"

namespace shoplab {
namespace {

/// "20,5" and "20, 5.0" name the row "20, 5".
std::string canonical_row(std::string_view name) {
  std::vector<std::string> levels;
  for (const std::string_view level : split(name, ',')) {
    const auto number = parse_real(trim(level));
    levels.push_back(number ? to_text(*number) : std::string(trim(level)));
  }
  return join(levels, ", ");
}

class TableBuilder {
 public:
  TableBuilder(const TableSpec& spec, std::span<const Observations* const> observations)
      : spec_(&spec),
        observations_(observations),
        layout_(observations.front()->contest().settings(), spec),
        comparison_{.factors = texts_of(spec.by),
                    .methods = layout_.columns,
                    .measures = spec.show,
                    .is_by_checkpoint = !spec.scope.at.empty(),
                    .side_by_side = spec.side_by_side} {
    if (spec.scope.baseline) comparison_.baseline = spec.scope.baseline->text;
    for (std::size_t column = 0; column < layout_.columns.size(); ++column) {
      if (observations.front()->contest().baseline() == layout_.all.members[column].front())
        baseline_ = column;
    }
    if (spec.scope.where) comparison_.where = spec.scope.where->text;
    for (const MethodLayout::Row& methods : layout_.rows) add_lineup(methods);
    add_lineup(layout_.all);
    if (!spec.note.empty()) notes_.push_back(spec.note);
    for (const Observations* some : observations) {
      for (const std::string& note : some->contest().notes()) add_note(note);
      std::vector<Readings>& readings = readings_.emplace_back();
      for (const Measure& measure : spec.show) {
        for (const std::string& note : readings.emplace_back(some->readings(measure)).notes())
          add_note(note);
      }
    }
  }

  void add_rows() {
    Grouping<Row> rows(spec_->by);
    for (const Checkpoint& checkpoint : spec_->scope.at)
      rows.expect(checkpoint_factor, checkpoint.name());
    for (std::size_t checkpoint = 0; checkpoint < observations_.size() && !spec_->by.empty();
         ++checkpoint)
      group(checkpoint, rows);
    for (auto& [levels, row] : rows.in_order()) add_row(*row, std::move(levels));
    const Row all{observations_.size() - 1, &layout_.all,
                  first_indices(observations_.back()->instances())};
    add_row(all, {});
  }

  /// `columns` are those that the table would have if every method had an ok run.
  Agreement add_published(const Words& columns, const Design& design) {
    CellJudge judge(design);
    const std::ptrdiff_t first_note = std::ssize(notes_);
    const std::vector<Place> places = places_of(spec_->published);
    if (!places.empty())
      notes_.emplace(notes_.begin() + first_note, "Published values are in parentheses.");
    for (const auto& [published, row, measure] : places) {
      auto value = published->values.begin();
      for (const std::string& label : columns) {
        if (value == published->values.end() ||
            (spec_->show[measure].needs_baseline() && comparison_.baseline == label))
          continue;
        const std::size_t column =
            std::ranges::find(layout_.columns, label) - layout_.columns.begin();
        const std::optional<double> theirs = *value++;
        if (column == layout_.columns.size() || !theirs) continue;
        Cell& cell = comparison_.groups[row].cells[column][measure];
        cell.published = theirs;
        judge.judge(cell, data_of(rows_[row], column, measure, design), published->rounding);
      }
    }
    for (const std::string& note : judge.notes()) add_note(note);
    return judge.agreement();
  }

  void add_rival(const Rival& rival) {
    comparison_.methods.push_back(rival.label + " (unchecked)");
    for (Comparison::Group& group : comparison_.groups)
      group.cells.emplace_back(spec_->show.size());
    add_note(fmt::format("The values of {} are published ones, and unchecked.", rival.label));
    for (const auto& [published, row, measure] : places_of(rival.rows)) {
      if (is_whole(rows_[row], measure)) {
        comparison_.groups[row].cells.back()[measure] = {
            .value = published->values.front(), .instances = std::ssize(rows_[row].instances)};
      } else {
        add_note("A row that lacks some of its instances has no value of a rival.");
      }
    }
  }

  Table table(const Agreement& agreement) && {
    return {spec_->title, std::move(notes_), std::move(comparison_), agreement};
  }

 private:
  struct Row {
    std::size_t checkpoint = 0;
    const MethodLayout::Row* methods = nullptr;
    std::vector<int> instances{};  ///< finished or not
  };
  struct Place {
    const PublishedRow* published = nullptr;
    std::size_t row = 0;
    std::size_t measure = 0;
  };

  void add_note(const std::string& note) {
    if (!note.empty() && !contains(notes_, note)) notes_.push_back(note);
  }

  void add_lineup(const MethodLayout::Row& methods) {
    std::vector<Words>& lineup = comparison_.lineups.emplace_back();
    for (const std::vector<int>& members : methods.members) {
      Words& labels = lineup.emplace_back();
      for (const int method : members)
        labels.push_back(observations_.front()->contest().methods()[method]);
    }
  }

  void group(std::size_t checkpoint, Grouping<Row>& rows) const {
    const Observations& observations = *observations_[checkpoint];
    Record levels;
    for (int instance = 0; instance < observations.instances(); ++instance) {
      for (const Placed& factor : spec_->by)
        levels.set(factor.text, observations.level(factor.text, instance));
      if (const auto& at = observations.contest().checkpoint())
        levels.set(checkpoint_factor, at->name());
      for (const MethodLayout::Row& methods : layout_.rows) {
        Row& row = rows.of(levels, methods.levels);
        row.checkpoint = checkpoint;
        row.methods = &methods;
        row.instances.push_back(instance);
      }
    }
  }

  CellRuns runs_of(const Row& row, std::size_t column, std::size_t measure) const {
    return {readings_[row.checkpoint][measure], row.instances, row.methods->members[column]};
  }

  std::optional<CellRuns> baseline_of(const Row& row, std::size_t measure) const {
    if (!baseline_ || !spec_->show[measure].needs_baseline()) return std::nullopt;
    return runs_of(row, *baseline_, measure);
  }

  void add_row(const Row& row, std::vector<Value> levels) {
    const auto is_finished = [&](int instance) {
      return observations_[row.checkpoint]->is_finished(instance);
    };
    Comparison::Group group{
        std::move(levels), std::ranges::count_if(row.instances, is_finished),
        std::vector(layout_.columns.size(), std::vector<Cell>(spec_->show.size()))};
    if (group.instances == 0 && !group.levels.empty()) return;
    group.lineup =
        row.methods == &layout_.all ? layout_.rows.size() : row.methods - layout_.rows.data();
    for (std::size_t factor = 0; factor < group.levels.size(); ++factor) {
      const std::string& name = comparison_.factors[factor];
      if (!row.methods->levels.has(name) &&
          (name != checkpoint_factor || !comparison_.is_by_checkpoint))
        group.instance_levels.set(name, group.levels[factor]);
    }
    for (std::size_t measure = 0; measure < spec_->show.size(); ++measure) {
      const std::optional<CellRuns> baseline = baseline_of(row, measure);
      for (std::size_t column = 0; column < layout_.columns.size(); ++column) {
        if (baseline && baseline_ == column) continue;
        const CellRuns runs = runs_of(row, column, measure);
        if (const auto value = runs.value(baseline ? &*baseline : nullptr))
          group.cells[column][measure] = {.value = *value * spec_->show[measure].scale,
                                          .instances = runs.instances()};
      }
    }
    rows_.push_back(row);
    comparison_.groups.push_back(std::move(group));
  }

  bool is_whole(const Row& row, std::size_t measure) const {
    return std::ranges::all_of(row.instances, [&](int instance) {
      return readings_[row.checkpoint][measure].covers(instance);
    });
  }

  CellData data_of(const Row& row, std::size_t column, std::size_t measure,
                   const Design& design) const {
    const std::optional<CellRuns> baseline = baseline_of(row, measure);
    return {spec_->show[measure], runs_of(row, column, measure).parts(design),
            baseline ? baseline->parts(design) : std::vector<CellData::Part>(),
            is_whole(row, measure), observations_[row.checkpoint]->any_varies()};
  }

  std::vector<Place> places_of(const std::vector<PublishedRow>& published) {
    if (published.empty()) return {};
    std::map<std::string, std::size_t> rows;
    for (std::size_t row = 0; row < rows_.size(); ++row)
      rows.try_emplace(canonical_row(name_of(comparison_.groups[row])), row);
    std::vector<Place> places;
    Words unmatched;
    std::vector<std::size_t> with_more_rows;  // measures
    for (const PublishedRow& one : published) {
      const std::size_t measure =
          &named(spec_->show, one.measure.text, "measure") - spec_->show.data();
      if (const auto row = rows.find(canonical_row(one.row.text)); row != rows.end()) {
        places.push_back({&one, row->second, measure});
      } else {
        unmatched.push_back(one.row.text);
        with_more_rows.push_back(measure);
      }
    }
    if (!unmatched.empty())
      add_note(fmt::format("The table has no row for {}, such as {}.",
                           counted(std::ssize(unmatched), "published row"),
                           in_quotes(unmatched.front())));
    const auto is_of_more = [&](const Place& place) {
      return place.row + 1 == rows_.size() && contains(with_more_rows, place.measure);
    };
    if (std::erase_if(places, is_of_more) > 0)
      add_note("So the published value of all instances is of others, and is left out.");
    return places;
  }

  const TableSpec* spec_;
  std::span<const Observations* const> observations_;
  MethodLayout layout_;
  Comparison comparison_;
  std::optional<std::size_t> baseline_;          ///< its column
  std::vector<std::vector<Readings>> readings_;  ///< [checkpoint][measure]
  std::vector<Row> rows_;                        ///< one for each group of the comparison
  Words notes_;
};

}  // namespace

Table build_table(const TableSpec& spec, std::span<const Observations* const> observations,
                  std::span<const MethodSetting> planned, const Design& design) {
  TableBuilder builder(spec, observations);
  builder.add_rows();
  const Agreement agreement =
      builder.add_published(MethodLayout(spec.scope.methods_among(planned), spec).columns, design);
  for (const Rival& rival : spec.rivals) builder.add_rival(rival);
  return std::move(builder).table(agreement);
}

}  // namespace shoplab
