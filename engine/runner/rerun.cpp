#include "shoplab/runner/rerun.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/files.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/runner/provenance.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/plan_writer.hpp"
#include "shoplab/store/sqlite/database_file.hpp"
#include "shoplab/store/upkeep/upkeep.hpp"

namespace shoplab {

constexpr std::size_t rerun_digits = 12;

std::string rerun_database(const std::string& database, const Plan& plan, const Words& methods) {
  Hasher hasher;
  hasher.add(plan.name).add(plan.spec.text).add(join(methods, "\n"));
  for (const Configuration& configuration : plan.configurations) hasher.add(configuration.key);
  return fmt::format("{}.rerun-{}", behind_links(database), hasher.key().substr(0, rerun_digits));
}

RunSummary rerun_plan(const std::string& database, const Catalog& catalog, const Plan& plan,
                      RunOptions options, const StopFlag& stop) {
  const std::string waiting = rerun_database(database, plan, options.only.value_or(Words()));
  // So that `status` and `forget` know of it, up to the moment at which its runs are in place.
  const Connection db = open_for_writing(database);
  Session session(db, plan.name, add_spec(db, plan.spec), provenance(options.threads), true);
  session.tell({});
  options.also_told = &session;
  options.static_plans_in = database;
  options.done_in.clear();
  const RunSummary summary = run_plan(open_for_writing(waiting), catalog, plan, options, stop);
  if (summary.interrupted || summary.stopped > 0) return summary;

  const MergeResult merged = merge_into(open_for_writing(database), waiting, /*replaces=*/true);
  discard_rerun(waiting);
  if (!options.quiet)
    log_info(fmt::format("{}: stored {} anew", plan.name, counted(merged.added, "run")));
  if (merged.known > 0)
    log_warning(fmt::format("{}: {} failed this time, where the earlier result stays", plan.name,
                            counted(merged.known, "run")));
  return summary;
}

std::vector<WaitingRerun> waiting_reruns(const std::string& database) {
  const std::filesystem::path file = std::filesystem::absolute(behind_links(database));
  const std::string start = file.filename().string() + ".rerun-";
  std::vector<WaitingRerun> found;
  for (const std::filesystem::path path : matching_files(file.parent_path(), "*.rerun-*")) {
    const std::string name = path.filename();
    if (!name.starts_with(start) || name.size() != start.size() + rerun_digits) continue;
    const Connection db = open_or_empty(path);
    Statement row = db.prepare("SELECT name, (SELECT count(*) FROM runs) FROM experiments");
    if (row.step()) found.push_back({path, std::string(row.text(0)), row.integer(1)});
  }
  return found;
}

void discard_rerun(const std::string& path) {
  for (const char* suffix : {"", "-wal", "-shm", "-journal"})
    std::filesystem::remove(path + suffix);
}

}  // namespace shoplab
