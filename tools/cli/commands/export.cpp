#include "shoplab/store/upkeep/upkeep.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <iostream>

#include "shoplab/cli/export_files.hpp"
#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {
namespace {

namespace fs = std::filesystem;

void add_texts(const YamlNode& node, Words& texts) {
  if (node.kind == YamlNode::Kind::scalar) texts.push_back(node.scalar);
  for (const YamlNode& child : node.children) add_texts(child, texts);
}

struct Export {
  std::string name;
  std::string out;
  bool blind = false;

  std::vector<Option> options() {
    return {{"NAME", &name, "an experiment or its spec", true},
            {"--out", &out, "a new FILE.sqlite, or a new DIR/ for plain files", true},
            {"--blind", &blind, "leave out hosts and the folders of paths, for a blind review"}};
  }

  void write(const Context& context, const StoredExperiment& stored, const fs::path& target,
             bool as_files) const {
    const std::string& experiment = stored.name;
    std::optional<Words> written;
    if (blind) add_texts(parse_yaml(stored.spec), written.emplace());
    const Readable source = ready_for_questions(context.database, context.catalog);
    if (!as_files) {
      export_database(source.file, experiment, target.string(), written);
      return;
    }
    const TemporaryFolder scratch;
    export_database(source.file, experiment, scratch.path("export.sqlite"), written);
    export_files(open_for_reading(scratch.path("export.sqlite")), context.catalog, experiment,
                 target.string());
  }

  Exit run(const Context& context) const {
    const Connection db = open_for_reading(context.database);
    const StoredExperiment experiment = find_experiment(db, experiment_named(db, name));
    std::error_code ignored;
    const bool as_files = out.ends_with('/') || fs::is_directory(out, ignored);
    fs::path target = fs::weakly_canonical(fs::absolute(out));
    if (!target.has_filename()) target = target.parent_path();
    if (!as_files &&
        !contains(Words{".sqlite", ".sqlite3", ".db"}, lower_case(target.extension().string())))
      throw InputError({out}, "an export is a database, FILE.sqlite, or a folder, DIR/");
    if (fs::exists(target) && !(fs::is_directory(target) && fs::is_empty(target)))
      throw InputError(
          {out}, "this is there already, and an export writes over nothing; choose a new name");

    // Under its own name there is all of it, or nothing.
    const fs::path partial = fmt::format("{}.partial-{}", target.string(), getpid());
    try {
      write(context, experiment, partial, as_files);
      move_into_place(partial, target);
    } catch (...) {
      fs::remove_all(partial, ignored);
      throw;
    }
    const auto pending =
        db.prepare("SELECT count(*) FROM results WHERE experiment = ? AND status = 'pending'")
            .with(experiment.name)
            .first_integer();
    if (pending > 0)
      log_warning(fmt::format("{}: {} still pending", experiment.name,
                              counted(pending.value_or(0), "run")));
    std::cout << fmt::format("{} has {}, with {}\n", out, in_quotes(experiment.name),
                             counted(experiment.runs - pending.value_or(0), "run"));
    return Exit::success;
  }

  /// An empty folder that is there stays, since someone may be in it.
  static void move_into_place(const fs::path& from, const fs::path& to) {
    if (!fs::is_directory(to)) {
      fs::rename(from, to);
      return;
    }
    for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(from), {}))
      fs::rename(entry, to / entry.filename());
    fs::remove(from);
  }
};

}  // namespace

Command export_command() {
  return make_command<Export>("export",
                              "Write one experiment alone, as a database or as plain files");
}

}  // namespace shoplab
