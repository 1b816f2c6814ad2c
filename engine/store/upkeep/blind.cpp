#include "shoplab/store/upkeep/upkeep.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <functional>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/store/sql_files.hpp"
#include "shoplab/store/upkeep/path_hider.hpp"

namespace shoplab {
namespace {

PathHider hider_for(const Connection& db, Words files) {
  Words of_spec;
  for (Statement rows = db.prepare(store_sql("known-paths")); rows.step();)
    (rows.integer(1) == 1 ? of_spec : files).emplace_back(rows.text(0));
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets it
  if (const char* home = std::getenv("HOME")) files.push_back(std::string(home) + '/');
  for (Words* paths : {&of_spec, &files}) {
    for (std::string& path : *paths) {
      path.resize(std::min(path.size(), path.rfind('/')));
      while (path.ends_with('/')) path.pop_back();
    }
    std::erase_if(*paths, [](const std::string& folder) {
      return !folder.starts_with('/') && !folder.starts_with("../");
    });
  }
  return {of_spec, files};
}

/// Calls `change(key, text)` for each text of some JSON, where `key` is the text before it.
template <class Change>
std::string with_texts(std::string_view json, const Change& change) {
  std::string result;
  std::string key;
  for (std::size_t open = json.find('"'); open != std::string_view::npos; open = json.find('"')) {
    std::size_t close = open + 1;
    while (close < json.size() && json[close] != '"') close += json[close] == '\\' ? 2 : 1;
    const std::string text = to_text(value_from_json(json.substr(open, close + 1 - open)));
    result.append(json.substr(0, open)).append(to_json(change(key, text)));
    key = text;
    json.remove_prefix(close + 1);
  }
  return result.append(json);
}

/// Only the end of what a program printed is kept, which may begin within a path.
std::string_view from_a_whole_line(std::string_view printed) {
  constexpr std::size_t perhaps_cut = 1990;
  if (printed.size() < perhaps_cut) return printed;
  const std::size_t line_end = printed.find('\n');
  return printed.substr(line_end != std::string_view::npos ? line_end + 1 : perhaps_cut / 2);
}

class Blinder {
 public:
  Blinder(const Connection& db, const Words& written) : db_(&db), hider_(hider_for(db, written)) {}

  void run() {
    const auto plain = [&](std::string_view text) { return hider_.text(text); };
    const auto json = [&](std::string_view texts) {
      return with_texts(texts, [&](const std::string& key, const std::string& text) {
        return hider_.text(key == "printed" || key == "stderr" ? from_a_whole_line(text) : text);
      });
    };
    change("specs", {"text"}, plain);
    change("configurations", {"params", "checker"}, json);
    change("planned_methods", {"label", "family"}, plain);
    change("planned_methods", {"factors"}, json);
    change("planned_classes", {"factors"}, json);
    change("planned_classes", {"best_known_source"}, plain);
    change("planned_instances", {"name"}, plain);
    change("runs", {"stop_reason", "environment"}, plain);
    change("runs", {"extras", "front"}, json);
    change("solutions", {"own_stop_reason"}, plain);
    change("solutions", {"own_extras"}, json);
    hide_in_raw_problems(json);
    rename_folders();
    db_->execute(
        "UPDATE sessions SET host = '';"
        " UPDATE specs SET path = substr(path, length(rtrim(path, replace(path, '/', ''))) + 1)");
  }

 private:
  using Change = std::function<std::string(std::string_view)>;

  /// Of the texts that have the `mark`.
  void change(std::string_view table, const Words& columns, const Change& changed,
              std::string_view mark = "/") {
    for (const std::string& column : columns) {
      db_->execute("CREATE TEMP TABLE blind (before TEXT PRIMARY KEY, after TEXT)");
      {
        Statement add = db_->prepare("INSERT INTO blind VALUES (?, ?)");
        Statement rows = db_->prepare(
            fmt::format("SELECT DISTINCT {1} FROM {0} WHERE instr({1}, ?)", table, column));
        for (rows.with(mark); rows.step();) add.with(rows.text(0), changed(rows.text(0))).run();
      }
      db_->execute(
          fmt::format("UPDATE {0} SET {1} = after FROM blind WHERE {1} = before; DROP TABLE blind",
                      table, column));
    }
  }

  void hide_in_raw_problems(const Change& json) {
    Statement sources = db_->prepare("SELECT id, content FROM sources WHERE instr(content, x'2f')");
    while (sources.step()) {
      if (const auto text = unpack_raw_instance(sources.text(1)))
        db_->prepare("UPDATE sources SET content = ? WHERE id = ?")
            .with(Blob{pack_raw_instance(hider_.text(*text))}, sources.integer(0))
            .run();
    }
    Statement answers = db_->prepare(
        "SELECT o.id, schedule FROM runs JOIN solutions AS o ON o.id = solution_id"
        " JOIN sources AS s ON s.id = source_id"
        " WHERE substr(s.content, 1, 1) = x'05' AND instr(schedule, x'2f')");
    while (answers.step()) {
      const auto points = unpack_list(answers.text(1));
      Words changed;
      for (const std::string_view answer : points.value_or(std::vector{answers.text(1)}))
        changed.push_back(json(answer));
      db_->prepare("UPDATE solutions SET schedule = ? WHERE id = ?")
          .with(Blob{points ? pack_list(changed) : changed.front()}, answers.integer(0))
          .run();
    }
  }

  /// The factor `folder`, and the folders in the names of instances. One that the spec still spells
  /// out, as in `files: edata/*`, is no secret. Any other gets an alias, in conditions too.
  void rename_folders() {
    std::string spec = to_text(db_->prepare("SELECT text FROM specs").first_value());
    const auto renamed = [&](const std::string& name) {
      const std::string literal = "'" + replace_all(name, "'", "''") + "'";
      if (name.empty() || has_word(replace_all(spec, literal, ""), name)) return name;
      std::string alias = hider_.alias_of_name(name);
      spec = replace_all(spec, literal, "'" + alias + "'");
      return alias;
    };
    change(
        "planned_classes", {"factors"},
        [&](std::string_view factors) {
          Record levels = record_from_json(factors);
          if (levels.has("file")) levels.set("folder", renamed(to_text(levels["folder"])));
          return to_json(levels);
        },
        R"("folder":)");
    change("planned_instances", {"name"}, [&](std::string_view name) {
      const auto parts = split(name, '/');
      std::string result;
      for (const std::string_view folder : std::span(parts).first(parts.size() - 1))
        result += renamed(std::string(folder)) + '/';
      result += parts.back();
      spec = replace_all(spec, fmt::format("'{}'", name), fmt::format("'{}'", result));
      return result;
    });
    db_->prepare("UPDATE specs SET text = ?").with(spec).run();
  }

  const Connection* db_;
  PathHider hider_;
};

}  // namespace

void make_blind(const Connection& db, const Words& written) {
  Transaction transaction(db);
  Blinder(db, written).run();
  transaction.commit();
}

}  // namespace shoplab
