#include "shoplab/spec/instances/file_block.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "shoplab/core/files.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/spec/instances/own_instances.hpp"

namespace shoplab {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> find_files(const YamlNode& pattern,
                                    const std::vector<std::string>& folders,
                                    const std::string& origin) {
  for (const std::string& folder : folders) {
    if (auto paths = matching_files(folder, pattern.text()); !paths.empty()) return paths;
  }
  pattern.fail(
      fmt::format("no file matches {}{}; --data DIR or SHOPLAB_DATA names a folder to look in{}",
                  in_quotes(pattern.text()), folders.empty() ? "" : " in " + join(folders, " or "),
                  origin.empty() ? "" : "\n" + origin));
}

/// A text, or a list of its lines.
std::string layout_of(const YamlNode& layout) {
  std::string text;
  for (const YamlNode& line : layout.items()) {
    // YAML takes "- each job: time*machines" for a map.
    const bool is_entry = line.kind == YamlNode::Kind::map && line.entries().size() == 1;
    text += (is_entry ? line.entries().front().key + ": " + line.entries().front().text()
                      : line.text()) +
            '\n';
  }
  located(layout.where, [&] { require_layout(text); });
  return text;
}

FileOptions options_of(const YamlNode& block) {
  FileOptions options{.sheet = block.text_or("sheet", ""), .are_in_spec = true};
  if (const YamlNode* format = block.find("format"))
    options.format = format->choice(block_format_names());
  if (const YamlNode* layout = block.find("layout")) {
    if (block.find("format") != nullptr) layout->fail("give format or layout, not both");
    options.layout = layout_of(*layout);
  }
  if (const YamlNode* rows = block.find("rows"))
    options.rows = rows->choice({"jobs", "machines"}) == "jobs" ? Axis::jobs : Axis::machines;
  return options;
}

Record factors_of(const fs::path& file) {
  return {{"file", file.filename().string()},
          {"folder", fs::absolute(file).lexically_normal().parent_path().filename().string()}};
}

Words paths_of(const YamlNode& block, const std::vector<std::string>& folders) {
  Words paths;
  std::set<std::string> seen;
  if (const auto table = find_table(block, folders)) seen.insert(*table);
  for (const YamlNode& pattern : block.require("files").items()) {
    for (std::string& path : find_files(pattern, folders, block.text_or("origin", ""))) {
      if (seen.insert(path).second) paths.push_back(std::move(path));
    }
  }
  if (paths.empty())
    block.require("files").fail("this matches only the table of best known values");
  return paths;
}

FileInstance file_instance(const std::string& path, const NamedInstance& found) {
  return {pack_instance(found.instance),
          counted_size(found.instance),
          factors_of(path),
          {found.name, found.best_known, found.lower_bound},
          fs::absolute(path).lexically_normal()};
}

std::vector<FileInstance> read_raw(const YamlNode& block, const Words& paths, const Plan& plan) {
  if (plan.goal.objective())
    block.require("format").fail(
        "a raw problem needs a `checker`, and an `objective` that names one of its metrics");
  std::vector<FileInstance> instances;
  for (const std::string& path : paths)
    instances.push_back({pack_raw_instance(read_text_file(path).text),
                         {},
                         factors_of(path),
                         {fs::path(path).stem()},
                         fs::absolute(path).lexically_normal()});
  return instances;
}

std::vector<FileInstance> read_in_python(const YamlNode& block, const OwnSource& reader,
                                         const Words& paths, Plan& plan) {
  for (const char* key : {"format", "layout", "rows", "sheet"}) {
    if (const YamlNode* node = block.find(key))
      node->fail(fmt::format("a reader reads the whole file itself, so leave out {}", key));
  }
  std::vector<FileInstance> instances;
  for (const std::string& path : paths) {
    const std::optional<InstanceFile> file = reader.read(path);
    if (!file) {
      plan.unknown.sources.push_back(fmt::format(
          "the reader of {} {}", counted(std::ssize(paths), "file"), reader.explanation()));
      plan.unknown.count.reset();
      instances.push_back(stand_in());
      instances.back().factors = factors_of(path);
      break;
    }
    for (const NamedInstance& found : file->instances)
      instances.push_back(file_instance(path, found));
  }
  return instances;
}

/// Tells the plan what the files were taken for: the first note of each kind, and each way to guess
/// the rows once.
std::vector<FileInstance> read_layouts(const YamlNode& block, const FileOptions& options,
                                       const Words& paths, Plan& plan) {
  std::set<std::string> kinds;
  const auto add_reading = [&](const std::string& path, const std::string& note) {
    constexpr std::size_t most = 8;
    std::string kind = note;
    std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
    if (kinds.size() < most && kinds.insert(kind).second)
      plan.readings.push_back(path + ": " + note);
  };
  std::map<Axis, Words> guesses;

  std::vector<FileInstance> instances;
  for (const std::string& path : paths) {
    const InstanceFile file = read_instances(path, read_bytes(path), options);
    for (const NamedInstance& found : file.instances) {
      for (const std::string& note : found.notes) add_reading(path, note);
      if (const auto note =
              block.find("variant") == nullptr ? assumption(found, "`variant`") : std::nullopt)
        add_reading(path, *note);
      if (instances.empty() && !found.machine_names.empty()) {
        plan.readings.push_back(fmt::format("{} has {}, and its machines are {}", path,
                                            counted(size_of(found.instance).jobs, "job"),
                                            in_words(found.machine_names)));
      }
      instances.push_back(file_instance(path, found));
      if (const auto guess = guess_of_rows(found, options)) {
        instances.back().guessed_rows = name_of(found.evidence.rows);
        guesses[found.evidence.rows].push_back(path + ": " + *guess);
      }
    }
  }
  for (const auto& [rows, notes] : guesses) {
    plan.warnings.push_back(notes.front());
    if (notes.size() > 1)
      plan.warnings.back() +=
          fmt::format("; likewise for {} more", with_commas(std::ssize(notes) - 1));
  }
  return instances;
}

}  // namespace

Words block_format_names() {
  Words names = input_format_names();
  names.emplace_back("raw");
  return names;
}

bool finds_files(const YamlNode& block, const std::vector<std::string>& folders) {
  return std::ranges::any_of(block.require("files").items(), [&](const YamlNode& pattern) {
    return std::ranges::any_of(folders, [&](const std::string& folder) {
      return !matching_files(folder, pattern.text()).empty();
    });
  });
}

std::optional<std::string> find_table(const YamlNode& block,
                                      const std::vector<std::string>& folders) {
  const YamlNode* table = block.find("best_known");
  if (table == nullptr) return std::nullopt;
  const Words paths =
      find_files(table->kind == YamlNode::Kind::map ? table->require("file") : *table, folders,
                 block.text_or("origin", ""));
  if (paths.size() > 1) table->fail("best_known must name one file, and this matches several");
  return paths.front();
}

FileInstance stand_in() {
  return {.packed = pack_instance(FlowLine({.jobs = 1, .machines = {1}, .processing = {0}})),
          .size = {.jobs = 120, .stages = 12, .machines = 12},
          .published = {"an instance from Python"},
          .is_stand_in = true};
}

std::vector<FileInstance> read_file_block(const YamlNode& block, const Catalog& catalog,
                                          const std::vector<std::string>& folders, Plan& plan) {
  const FileOptions options = options_of(block);
  const Words paths = paths_of(block, folders);
  plan.files.insert(plan.files.end(), paths.begin(), paths.end());
  if (block.find("reader") != nullptr)
    return read_in_python(
        block, {catalog, block, "reader", folders.empty() ? "." : folders.front()}, paths, plan);
  return options.format == "raw" ? read_raw(block, paths, plan)
                                 : read_layouts(block, options, paths, plan);
}

}  // namespace shoplab
