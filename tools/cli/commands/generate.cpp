#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include <set>
#include "shoplab/catalog/instances.hpp"
#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/programs/cbc/milp_model.hpp"
#include "shoplab/programs/constraints/cp_model.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/runner/progress/log.hpp"

namespace shoplab {
namespace {

/// A level's name is the user's text, and must not lead out of the folder or onto another's file.
std::string file_stem(const std::string& instance, DistinctNames& taken) {
  std::string safe = printable(instance);
  std::ranges::replace_if(
      safe, [](char c) { return contains(std::string_view("/\\:*?\"<>|"), c); }, '_');
  return safe + taken.suffix_for(lower_case(safe));
}

/// One for each instance. Throws InputError if any is a file that the spec reads.
Words paths_for(const Plan& plan, const std::filesystem::path& folder, std::string_view extension) {
  std::error_code missing;
  std::set<std::filesystem::path> inputs;
  for (const std::string& file : plan.files) inputs.insert(std::filesystem::canonical(file));
  DistinctNames taken;
  Words paths;
  for (const PlannedInstance& instance : plan.instances) {
    paths.push_back(
        (folder / fmt::format("{}.{}", file_stem(plan.name_of(instance), taken), extension))
            .string());
    if (inputs.contains(std::filesystem::canonical(paths.back(), missing)))
      throw InputError({paths.back()}, "the spec reads this file; give --out another folder");
  }
  return paths;
}

/// A format that is a method's model of an instance.
struct ModelFormat {
  std::string name;
  std::string extension;
  std::string method;
  std::string (*text)(const Instance&, Objective);
  std::string_view common_text{};  ///< what all instances share; it goes into shop.NAME
};

const std::vector<ModelFormat>& model_formats() {
  static const std::vector<ModelFormat> formats{
      {"lp", "lp", "milp",
       [](const Instance& instance, Objective objective) {
         return MilpModel(AsJobShop(instance).shop(), objective, std::nullopt).lp_text();
       }},
      {"mzn", "dzn", "minizinc",
       [](const Instance& instance, Objective objective) {
         return CpModel(instance, objective).dzn();
       },
       CpModel::text()},
  };
  return formats;
}

std::string model_text(const Catalog& catalog, const ModelFormat& format, const Instance& instance,
                       Objective objective) {
  const Method& method = named(catalog.methods, format.method, "method");
  if (const Refusal reason =
          refusal(method, configure(method, {}, objective), Subject(instance, objective)))
    throw InputError(fmt::format("{} has no model of this: {}", method.name, *reason));
  return format.text(instance, objective);
}

struct Generate {
  std::string spec;
  std::string out;
  std::string format = "json";
  SpecInput input;

  std::vector<Option> options() {
    std::vector<std::string> formats = names_of(model_formats());
    formats.emplace_back("csv");
    for (const FormatInfo& info : instance_formats()) {
      if (info.writable) formats.push_back(info.name);
    }
    return {
        {"SPEC", &spec, "a YAML file, or the name of a bundled experiment", true},
        {"--out", &out, "the folder for the files", true},
        {"--format", &format,
         "see `shoplab list formats`; lp and mzn are the models of the methods milp and minizinc",
         false, formats},
        input.option()};
  }

  Exit run(const Context& context) const {
    const auto [text, folders] = input.find(spec, context.catalog);
    const Plan plan = load_instances(text, context.catalog, folders);
    log_notes(plan);
    const ModelFormat* model = find_named(model_formats(), format);
    const FormatInfo layout =
        model != nullptr
            ? FormatInfo{model->name, model->extension, ""}
            : named(instance_formats(), format == "csv" ? "table-full" : format, "format");
    const Words paths = paths_for(plan, out, layout.extension);
    for (auto next = paths.begin(); const PlannedInstance& planned : plan.instances) {
      const std::string& path = *next++;
      const Instance instance =
          make_instance(context.catalog, plan.class_of(planned).source, planned.number);
      write_text_file(path, located({path}, [&] {
                        return model != nullptr ? model_text(context.catalog, *model, instance,
                                                             plan.class_of(planned).goal.pursued())
                                                : write_instance(instance, layout.name);
                      }));
    }
    if (model != nullptr && !model->common_text.empty())
      write_text_file((std::filesystem::path(out) / ("shop." + model->name)).string(),
                      model->common_text);
    std::cout << fmt::format("wrote {} to {}\n", counted(std::ssize(plan.instances), "instance"),
                             out);
    if (std::ranges::any_of(plan.classes, &InstanceClass::is_generated))
      log_info(fmt::format(
          "`run` draws these same instances from any spec with the seed {} and these classes; "
          "to train a method on them, test it under another `seed`",
          plan.seed));
    return Exit::success;
  }
};

}  // namespace

Command generate_command() {
  return make_command<Generate>("generate", "Write a spec's instances to files");
}

}  // namespace shoplab
