#include "shoplab/cli/export_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <fstream>
#include <map>

#include "shoplab/catalog/front_points.hpp"
#include "shoplab/catalog/instances.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/runs/restored_run.hpp"

namespace shoplab {
namespace {

std::string file_stem(std::string name) {
  constexpr std::size_t longest = 200;
  const auto is_odd = [](unsigned char c) { return std::isalnum(c) == 0 && c != '-' && c != '_'; };
  std::ranges::replace_if(name, is_odd, '_');
  return name.substr(0, longest);
}

/// Of a shop that changes: the plan if there was one, and else the first scenario.
std::string schedule_file(const Instance& instance, const StoredRun& run, const Outcome& outcome) {
  if (unpack_list(outcome.schedule)) {
    const RestoredRun first = restore(instance, future_stream(run.source, run.number),
                                      for_one_answer(run.configuration), outcome);
    return json_object(schedule_json(instance, first.schedule, first.metrics));
  }
  const Schedule schedule = schedule_of(instance, unpack_answer(instance, outcome.schedule));
  return json_object(
      schedule_json(instance, schedule, check(instance, schedule).metrics.value_or(Metrics{})));
}

/// Gives its file, or for a front the folder that has one for each point.
std::string write_answers(const std::optional<Instance>& instance, const StoredRun& run,
                          const std::string& folder) {
  const auto write = [&](const std::string& file, const Outcome& outcome) {
    write_text_file(folder + '/' + file,
                    (instance ? schedule_file(*instance, run, outcome) : outcome.schedule) + '\n');
    return file;
  };
  if (run.outcome.front.empty())
    return write(fmt::format("schedules/{}.json", run.id), run.outcome);
  for (std::size_t point = 0; point < run.outcome.front.size(); ++point)
    write(fmt::format("schedules/{}/{}.json", run.id, point + 1), outcome_at(run.outcome, point));
  return fmt::format("schedules/{}/", run.id);
}

struct RunFiles {
  std::string instance{};
  std::string schedule{};
};

/// Gives the files of each ok run, by its id.
std::map<std::string, RunFiles> write_runs(const Connection& db, const Catalog& catalog,
                                           const std::string& folder) {
  std::map<std::string, std::string> instance_of;
  for (Statement rows = db.prepare("SELECT run_id, instance FROM results"); rows.step();)
    instance_of.emplace(rows.text(0), rows.text(1));
  std::map<std::string, RunFiles> files;
  DistinctNames names;
  std::pair<std::string, int> current;
  std::optional<Instance> instance;
  std::string instance_file;
  for_each_ok_run(db, std::nullopt, [&](const StoredRun& run) {
    if (const std::pair next(run.source.key, run.number); next != current) {
      current = next;
      const std::optional<std::string> raw = unpack_raw_instance(run.source.content);
      instance = raw ? std::nullopt : std::optional(make_instance(catalog, run.source, run.number));
      const std::string stem = file_stem(instance_of.at(run.id));
      instance_file =
          fmt::format("instances/{}{}.{}", stem, names.suffix_for(stem), raw ? "txt" : "json");
      write_text_file(folder + '/' + instance_file,
                      instance ? instance_json(*instance) : raw.value_or(""));
    }
    RunFiles& own = files[run.id] = {instance_file};
    if (!run.is_quoted) own.schedule = write_answers(instance, run, folder);
  });
  return files;
}

/// The rows of a view, whose first column is the run's id. With `files`, two columns name the
/// run's.
void write_view(const Connection& db, const std::string& view, const std::string& path,
                const std::map<std::string, RunFiles>* files) {
  std::ofstream out(path, std::ios::binary);
  Statement rows = db.prepare("SELECT * FROM " + view);
  std::vector<Value> cells;
  for (const std::string& name : rows.column_names()) cells.emplace_back(name);
  if (files != nullptr) cells.insert(cells.end(), {"instance_file", "schedule_file"});
  out << csv_line(cells);
  while (out && rows.step()) {
    cells = rows.row();
    if (files != nullptr) {
      const auto found = files->find(to_text(cells.front()));
      const RunFiles own = found != files->end() ? found->second : RunFiles();
      cells.insert(cells.end(), {own.instance, own.schedule});
    }
    out << csv_line(cells);
  }
  if (!out.flush()) throw std::runtime_error("cannot write " + path);
}

}  // namespace

void export_files(const Connection& db, const Catalog& catalog, const std::string& experiment,
                  const std::string& folder) {
  const StoredExperiment stored = find_experiment(db, experiment);
  write_text_file(folder + "/spec.yaml", stored.spec.text);
  const std::map<std::string, RunFiles> files = write_runs(db, catalog, folder);
  write_view(db, "results", folder + "/runs.csv", &files);
  if (!stored.aims.empty()) write_view(db, "fronts", folder + "/fronts.csv", nullptr);
  if (stored.has_searches && stored.aims.empty())
    write_view(db, "traces", folder + "/traces.csv", nullptr);
}

}  // namespace shoplab
