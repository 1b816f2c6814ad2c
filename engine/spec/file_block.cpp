#include "shoplab/spec/file_block.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "shoplab/core/files.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/packed.hpp"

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

std::string format_of(const YamlNode& block) {
  const YamlNode* format = block.find("format");
  if (format == nullptr) return "auto";
  return to_text(format->value({"format", type::Choice{block_format_names()}}));
}

/// A text, or a list of its lines.
std::optional<std::string> layout_of(const YamlNode& block) {
  const YamlNode* layout = block.find("layout");
  if (layout == nullptr) return std::nullopt;
  if (block.find("format") != nullptr) layout->fail("give format or layout, not both");
  std::string text;
  for (const YamlNode& line : layout->items()) {
    // YAML takes "- each job: time*machines" for a map.
    const bool is_entry = line.kind == YamlNode::Kind::map && line.entries().size() == 1;
    text += (is_entry ? line.entries().front().key + ": " + line.entries().front().text()
                      : line.text()) +
            '\n';
  }
  located(layout->where, [&] { require_layout(text); });
  return text;
}

Record factors_of(const fs::path& file) {
  return {{"file", file.filename().string()},
          {"folder", fs::absolute(file).lexically_normal().parent_path().filename().string()}};
}

/// Keeps the first note of each kind on a block's files.
class Readings {
 public:
  explicit Readings(Plan& plan) : plan_(&plan) {}

  void add(const std::string& path, const std::string& note) {
    constexpr std::size_t most = 8;
    std::string kind = note;
    std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
    if (kinds_.size() < most && kinds_.insert(kind).second)
      plan_->readings.push_back(path + ": " + note);
  }

 private:
  Plan* plan_;
  std::set<std::string> kinds_;
};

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

std::vector<FileInstance> read_file_block(const YamlNode& block,
                                          const std::vector<std::string>& folders, Plan& plan) {
  const std::string format = format_of(block);
  const std::string origin = block.text_or("origin", "");
  std::vector<std::string> paths;
  std::set<std::string> seen;
  if (const auto table = find_table(block, folders)) seen.insert(*table);
  for (const YamlNode& pattern : block.require("files").items()) {
    for (std::string& path : find_files(pattern, folders, origin)) {
      if (seen.insert(path).second) paths.push_back(std::move(path));
    }
  }
  if (paths.empty())
    block.require("files").fail("this matches only the table of best known values");

  const std::optional<std::string> layout = layout_of(block);
  Readings readings(plan);
  std::vector<FileInstance> instances;
  for (const std::string& path : paths) {
    if (format == "raw") {
      if (plan.own_objective.empty())
        block.require("format").fail(
            "a raw problem needs a `checker`, and an `objective` that names one of its metrics");
      instances.push_back({pack_raw_instance(read_text_file(path).text),
                           {},
                           factors_of(path),
                           {fs::path(path).stem()},
                           fs::absolute(path).lexically_normal()});
      continue;
    }
    const InstanceFile file = layout ? read_instances_as(read_text_file(path), *layout)
                                     : read_instances(read_text_file(path), format, "format:");
    for (const NamedInstance& found : file.instances) {
      for (const std::string& note : found.notes) readings.add(path, note);
      if (const auto note = block.find("variant") == nullptr
                                ? assumption(file.format, found.instance, "`variant`")
                                : std::nullopt)
        readings.add(path, *note);
      if (instances.empty() && !found.machine_names.empty()) {
        plan.readings.push_back(fmt::format("{} has {}, and its machines are {}", path,
                                            counted(size_of(found.instance).jobs, "job"),
                                            in_words(found.machine_names)));
      }
      instances.push_back({pack_instance(found.instance),
                           size_of(found.instance),
                           factors_of(path),
                           {found.name, found.best_known, found.lower_bound},
                           fs::absolute(path).lexically_normal()});
    }
  }
  plan.files.insert(plan.files.end(), paths.begin(), paths.end());
  return instances;
}

}  // namespace shoplab
