#include "shoplab/cli/inputs.hpp"

#include <cstdlib>
#include <filesystem>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/variant.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/spec/instances/own_instances.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

Record read_settings(const std::vector<std::string>& settings, std::string_view option) {
  Record texts;
  for (const std::string_view setting : settings) {
    const auto equals = setting.find('=');
    if (equals == std::string_view::npos)
      throw InputError(std::string(option) + " takes KEY=VALUE, not " + in_quotes(setting));
    const std::string_view key = trim(setting.substr(0, equals));
    if (texts.has(key)) throw InputError(in_quotes(key) + " is set twice");
    texts.set(key, std::string(setting.substr(equals + 1)));
  }
  return texts;
}

std::string experiment_named(const Connection& db, const std::string& name_or_spec) {
  std::string name = name_or_spec;
  const std::filesystem::path path(name);
  if (!contains(experiment_names(db), name)) {
    if (const auto file = find_spec_file(name)) {
      name = experiment_name(read_text_file(*file));
    } else if (path.extension() == ".yaml" || path.extension() == ".yml") {
      name = path.stem().string();
    }
  }
  return find_experiment(db, name).name;
}

Option SpecInput::option() {
  return {"--data", &data, "where to look for instance files; SHOPLAB_DATA is tried next"};
}

FoundSpec SpecInput::find(const std::string& path_or_name, const Catalog& catalog) const {
  std::vector<std::string> folders;
  if (!data.empty()) folders.push_back(data);
  const char* variable =
      std::getenv("SHOPLAB_DATA");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  if (variable != nullptr && *variable != '\0') folders.emplace_back(variable);
  return find_spec(path_or_name, catalog, folders);
}

void log_notes(const Plan& plan) {
  for (const std::string& reading : plan.readings) log_info(reading);
  for (const std::string& warning : plan.warnings) log_warning(warning);
}

Plan SpecInput::load(const std::string& path_or_name, const Catalog& catalog) const {
  const auto [spec, folders] = find(path_or_name, catalog);
  Plan plan = load_plan(spec, catalog, folders);
  log_notes(plan);
  return plan;
}

std::vector<Option> InstanceInput::options(const std::string& argument) {
  return {{argument, &path, "an instance file", true},
          {"--input-format", &format, "its layout; see `shoplab list formats`"},
          {"--layout", &layout, "a description of its layout, or a file that has one"},
          {"--reader", &reader, "a Python function that reads it, as in mine.py:read"},
          {"--rows", &rows, "what the rows of its times are", false, {"jobs", "machines"}},
          {"--sheet", &sheet, "which sheet of a workbook"},
          {"--instance", &choice, "which of several in the file: a name, or a number from 1"},
          {"--variant",
           &variant,
           "another problem on the same numbers",
           false,
           {variant_names.begin(), variant_names.end()}},
          {"--factories", &factories, named(amendment_parameters(), "factories", "option").help},
          {"--due-factor", &due_factor, named(amendment_parameters(), "due_factor", "option").help},
          {"--with", &other_keys,
           "KEY=VALUE: any other key of a block of instances, as in vehicles=3"}};
}

std::vector<Option> InstanceInput::options_of_changes() {
  return {{"--online", &online, named(amendment_parameters(), "online", "option").help},
          {"--noise", &noise, "random times, as in lognormal=0.25"},
          {"--failures", &failures, "random failures, as in mtbf=1000,mttr=50"},
          {"--scenarios", &scenarios, "how many realisations of those; default: 1"}};
}

InstanceFile InstanceInput::read(const Catalog& catalog) const {
  if (!reader.empty() && (format != "auto" || !layout.empty() || !rows.empty() || !sheet.empty()))
    throw InputError("a reader reads the whole file itself, so give no other option on its layout");
  if (!layout.empty() && format != "auto")
    throw InputError("give --input-format or --layout, not both");
  std::error_code ignored;
  const bool in_file = std::filesystem::is_regular_file(layout, ignored);
  FileOptions options{
      .format = format, .layout = in_file ? read_text_file(layout).text : layout, .sheet = sheet};
  if (!rows.empty()) options.rows = rows == "jobs" ? Axis::jobs : Axis::machines;
  if (!layout.empty())
    located({in_file ? layout : "--layout"}, [&] { require_layout(options.layout); });
  std::string bytes = read_bytes(path);
  InstanceFile file = reader.empty()
                          ? read_instances(path, std::move(bytes), options)
                          : OwnSource(catalog, {{"function", reader}}, ".").read(path).value();
  if (!choice.empty()) {
    const auto number = parse_integer(choice);
    if (number && (*number < 1 || *number > std::ssize(file.instances))) {
      throw InputError({path}, "there is no instance " + choice + "; the file has " +
                                   counted(std::ssize(file.instances), "instance"));
    }
    file.instances = {number ? file.instances[*number - 1] : located({path}, [&] {
      return named(file.instances, choice, "instance");
    })};
  }
  for (NamedInstance& found : file.instances) {
    if (const auto guess = guess_of_rows(found, options))
      found.notes.insert(found.notes.begin(), *guess);
    if (const auto note = variant.empty() ? assumption(found, "--variant") : std::nullopt)
      found.notes.push_back(*note);
  }
  return file;
}

Record InstanceInput::amendments_for(const Instance& instance) const {
  Record given;
  for (const auto& [name, text] : {std::pair("variant", variant),
                                   {"factories", factories},
                                   {"due_factor", due_factor},
                                   {"online", online ? "true" : ""},
                                   {"noise", noise},
                                   {"failures", failures},
                                   {"scenarios", scenarios}}) {
    const Parameter option{"--" + replace_all(name, "_", "-"),
                           named(amendment_parameters(), name, "option").type};
    if (!text.empty()) given.set(name, parse_value(option, text));
  }
  for (const auto& [name, text] : read_settings(other_keys, "--with")) {
    if (given.has(name)) throw InputError(in_quotes(name) + " is set twice");
    given.set(name, parse_value(named(amendment_parameters(), name, "key"), to_text(text)));
  }
  return located({path},
                 [&] { return without_idle_amendments(resolve_amendments(given), instance); });
}

Instance InstanceInput::amend(const Instance& instance) const {
  const Record amendments = amendments_for(instance);
  return located({path}, [&] { return amended(instance, amendments); });
}

}  // namespace shoplab
