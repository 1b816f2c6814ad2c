#include <fmt/format.h>

#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/cli/problem_table.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"
#include "shoplab/store/questions/ready_query.hpp"

namespace shoplab {
namespace {

struct Entry {
  std::string name;
  std::string summary;
  std::vector<std::string> facts{};
  Parameters parameters{};
};

struct Section {
  std::string name;
  std::vector<Entry> entries{};
};

Entry entry_of(const Method& method) {
  Entry entry{method.name, method.summary, {}, settable(method.parameters)};
  entry.facts.push_back(fmt::format(
      "For {}.", method.applies_to.empty() ? describe(method.handles) : method.applies_to));
  if (method.stochastic) entry.facts.emplace_back("Stochastic.");
  if (method.reschedules) entry.facts.emplace_back("Can follow a breakdown.");
  if (method.reacts && !method.per_instance)
    entry.facts.emplace_back("Reacts to a shop that changes.");
  if (method.budget)
    entry.facts.push_back(fmt::format("Default budget: {}.", to_text(to_record(*method.budget))));
  if (!method.citation.empty()) entry.facts.push_back(method.citation + '.');
  entry.facts.push_back(fmt::format("Revision {}.", method.revision));
  return entry;
}

Entry entry_of(const Generator& generator) {
  Entry entry{generator.name, generator.summary, {}, generator.parameters};
  if (!generator.citation.empty()) entry.facts.push_back(generator.citation + '.');
  entry.facts.push_back(fmt::format("Revision {}.", generator.revision));
  return entry;
}

Entry query_entry(const Document& file) {
  const QueryText query(file.text);
  std::vector<std::string> settings;
  for (const auto& [name, fallback] : query.defaults) {
    settings.push_back(is_null(fallback) ? name : fmt::format("{} ({})", name, to_text(fallback)));
  }
  Entry entry{std::string(file.name), query.summary};
  if (!settings.empty()) entry.facts = {fmt::format("Takes --set for {}.", in_words(settings))};
  return entry;
}

Entry entry_of(const Document& spec) {
  if (spec.path.ends_with(".sql")) return query_entry(spec);
  return {std::string(spec.name),
          parse_yaml({std::string(spec.path), std::string(spec.text)}).text_or("description", "")};
}

Entry entry_of(const FormatInfo& format) {
  return {format.name, fmt::format("{}{}", format.layout, format.writable ? "" : " (read only)")};
}

Entry entry_of(const KnownSet& set) {
  return {set.name,
          fmt::format("{} of {}.", counted(set.instances, "instance"), set.citation),
          {fmt::format("Files: {}.", set.origin), fmt::format("Bounds: {}.", set.bounds)}};
}

template <class Items>
Section section_of(std::string name, const Items& items) {
  Section section{std::move(name)};
  for (const auto& item : items) section.entries.push_back(entry_of(item));
  return section;
}

Section generators_of(const Catalog& catalog) {
  Section section = section_of("generators", catalog.generators);
  section.entries.push_back({"python",
                             "Calls a Python function of yours for each instance, with your "
                             "rights; its own parameters go under `params`.",
                             {},
                             settable(catalog.own_instances.parameters)});
  return section;
}

std::string values_text(const Parameter& parameter) {
  const auto& useful = parameter.useful;
  return describe_type(parameter) +
         (useful ? fmt::format(", usually {} to {}", useful->min, useful->max) : "");
}

std::string default_text(const Parameter& parameter) {
  if (parameter.required) return "required";
  return is_null(parameter.fallback) ? "none" : to_text(parameter.fallback);
}

std::string entry_text(const Entry& entry, bool in_full) {
  constexpr int indent = 21;
  std::string text = fmt::format("  {:<{}} {}", entry.name, indent - 3,
                                 wrapped(entry.summary, indent).substr(indent));
  if (!in_full) return text;
  if (!entry.facts.empty()) text += wrapped(join(entry.facts, " "), indent);
  for (const Parameter& parameter : entry.parameters) {
    std::string item =
        wrapped(fmt::format("{} ({}): {}; {}", parameter.name, default_text(parameter),
                            parameter.help, values_text(parameter)),
                indent + 2);
    item[indent] = '-';
    text += item;
  }
  return text;
}

std::string entry_markdown(const Entry& entry) {
  std::string text = fmt::format("\n## {}\n\n{}\n", entry.name,
                                 wrapped(entry.summary + ' ' + join(entry.facts, " "), 0));
  if (!entry.parameters.empty())
    text += "| parameter | default | values | meaning |\n| --- | --- | --- | --- |\n";
  for (const Parameter& parameter : entry.parameters) {
    text += fmt::format("| `{}` | {} | {} | {} |\n", parameter.name, default_text(parameter),
                        values_text(parameter), parameter.help);
  }
  return entry.parameters.empty() ? text.substr(0, text.size() - 1) : text;
}

struct List {
  std::string kind;
  bool markdown = false;

  std::vector<Option> options() {
    return {{"KIND",
             &kind,
             "one kind in full, with parameters; default: all in brief",
             false,
             {"methods", "generators", "designs", "experiments", "queries", "formats", "sets",
              "problems"}},
            {"--markdown", &markdown, "print it as a reference page"}};
  }

  Exit run(const Context& context) const {
    const Catalog& catalog = context.catalog;
    if (kind == "problems") {
      std::cout << problem_table(catalog.methods, markdown);
      return Exit::success;
    }
    const std::vector<Section> sections{
        section_of("methods", catalog.methods), generators_of(catalog),
        section_of("designs", catalog.designs), section_of("experiments", catalog.experiments),
        section_of("queries", catalog.queries), section_of("formats", instance_formats()),
        section_of("sets", known_sets())};
    std::vector<std::string> texts;
    for (const auto& [name, entries] : sections) {
      if (!kind.empty() && kind != name) continue;
      std::string text =
          markdown
              ? fmt::format("# {0}{1}\n\n`shoplab list {2} --markdown` writes this page.\n",
                            static_cast<char>(std::toupper(name.front())), name.substr(1), name)
              : name + ":\n";
      for (const Entry& entry : entries)
        text += markdown ? entry_markdown(entry) : entry_text(entry, !kind.empty());
      texts.push_back(std::move(text));
    }
    std::cout << join(texts, "\n");
    return Exit::success;
  }
};

}  // namespace

Command list_command() {
  return make_command<List>("list",
                            "Print the methods, generators, designs, experiments, queries, formats "
                            "and known sets, or which method takes which problem");
}

}  // namespace shoplab
