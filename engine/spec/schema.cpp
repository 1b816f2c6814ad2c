#include "shoplab/spec/schema.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/instances/file_block.hpp"
#include "shoplab/spec/report/analysis_spec.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> spec_templates();
}

namespace {

std::string reference(std::string_view name) {
  return fmt::format(R"({{"$ref": "#/definitions/{}"}})", name);
}

std::string values_of(const type::Flag& /*type*/) { return R"({"type": "boolean"})"; }
std::string values_of(const type::Integer& type) {
  return to_json({{"type", "integer"}, {"minimum", type.min}, {"maximum", type.max}});
}
std::string values_of(const type::Real& type) {
  return to_json({{"type", "number"}, {"minimum", type.min}, {"maximum", type.max}});
}
std::string values_of(const type::Uniform& /*type*/) { return reference("range"); }
std::string values_of(const type::Counts& /*type*/) { return R"({"type": ["string", "integer"]})"; }
std::string values_of(const type::Text& /*type*/) { return reference("scalar"); }
std::string values_of(const type::Words& /*type*/) { return reference("scalar"); }

std::string values_of(const type::Choice& type) {
  Words names;
  for (const std::string& name : type.names)
    names.push_back(parse_integer(name) ? name : to_json(name));
  return fmt::format(R"({{"anyOf": [{{"enum": [{}]}}, {}]}})", join(names, ", "),
                     reference("name_range"));
}

JsonMembers properties_of(const Parameters& parameters);
std::string closed_object(const JsonMembers& properties);

std::string values_of(const type::Group& type) {
  return fmt::format(R"({{"anyOf": [{{"const": "none"}}, {{"type": "object", "allOf": [{}]}}]}})",
                     closed_object(properties_of(*type.members)));
}

/// Each parameter takes one value, or a list of them.
JsonMembers properties_of(const Parameters& parameters) {
  JsonMembers properties;
  for (const Parameter& parameter : settable(parameters)) {
    const std::string one =
        std::visit([](const auto& type) { return values_of(type); }, parameter.type);
    JsonMembers property{
        {"description", to_json(parameter.help)},
        {"anyOf", fmt::format(R"([{0}, {{"type": "array", "items": {0}}}])", one)}};
    if (!is_null(parameter.fallback)) property.emplace_back("default", to_json(parameter.fallback));
    properties.emplace_back(parameter.name, json_object(property));
  }
  return properties;
}

std::string closed_object(const JsonMembers& properties) {
  return json_object({{"properties", json_object(properties)}, {"additionalProperties", "false"}});
}

/// Beside a budget, any other key may be a variable of it.
std::string with_variables(const JsonMembers& properties) {
  Words keys;
  for (const auto& [key, schema] : properties) keys.push_back(key);
  return json_object(
      {{"properties", json_object(properties)},
       {"additionalProperties", reference("variable")},
       {"anyOf", fmt::format(R"([{{"required": ["budget"]}}, {{"propertyNames": {{"enum": {}}}}}])",
                             to_json(keys))}});
}

/// What a block may hold if its `key` has this name.
std::string block_schema(const std::string& key, const std::string& name,
                         const std::string& summary, const Parameters& parameters,
                         const Words& shared) {
  JsonMembers properties = properties_of(parameters);
  properties.emplace_back(key, to_json(Record{{"description", summary}}));
  for (const std::string& other : shared) {
    const bool is_scenario = find_named(scenario_kinds(), other) != nullptr;
    properties.emplace_back(other, reference((is_scenario ? "scenarios/properties/" : "") + other));
  }
  return json_object(
      {{"if", fmt::format(R"({{"required": ["{0}"], "properties": {{"{0}": {{"const": {1}}}}}}})",
                          key, to_json(name))},
       {"then",
        contains(shared, "budget") ? with_variables(properties) : closed_object(properties)}});
}

}  // namespace

std::string spec_schema(const Catalog& catalog) {
  Words methods;
  for (const Method& method : catalog.methods) {
    Words shared{"label", "latex", "factors", "pursues"};
    if (method.budget) shared.emplace_back("budget");
    for (const ScenarioKind& kind : scenario_kinds()) {
      if (kind.suits(method)) shared.push_back(kind.name);
    }
    if (method.open_parameters)
      shared.insert(shared.end(), {"params", "deterministic", "plans_by_budget"});
    methods.push_back(block_schema("use", method.name, method.summary, method.parameters, shared));
  }
  Words generators;
  for (const Generator& generator : catalog.generators) {
    Parameters parameters = generator.parameters;
    for (const Parameter& amendment : amendment_parameters()) {
      if (find_named(parameters, amendment.name) == nullptr) parameters.push_back(amendment);
    }
    generators.push_back(block_schema(
        "generator", generator.name, generator.summary, parameters,
        {generator.published ? "best_known" : "count", "where", "factors", "objective"}));
  }
  Words generator_names = names_of(catalog.generators);
  if (!contains(generator_names, "python")) {
    Parameters parameters = catalog.own_instances.parameters;
    std::ranges::copy(amendment_parameters(), std::back_inserter(parameters));
    generators.push_back(block_schema("generator", generator_names.emplace_back("python"),
                                      "Calls a Python function of yours.", parameters,
                                      {"params", "count", "where", "factors", "objective"}));
  }
  JsonMembers scenarios;
  for (const ScenarioKind& kind : scenario_kinds()) {
    JsonMembers properties = properties_of(kind.parameters);
    properties.emplace_back("factors", reference("factors"));
    std::string one =
        fmt::format(R"({{"type": "object", "allOf": [{}]}})", closed_object(properties));
    if (kind.word) {
      const std::string word =
          std::visit([](const auto& type) { return values_of(type); }, kind.word->type);
      one = kind.parameters.empty() ? word : fmt::format(R"({{"anyOf": [{}, {}]}})", one, word);
    }
    scenarios.emplace_back(
        kind.name, fmt::format(R"({{"anyOf": [{0}, {{"type": "array", "items": {0}}}]}})", one));
  }

  JsonMembers checker = properties_of(catalog.checker.parameters);
  checker.emplace_back("maximise", reference("maximise"));

  const JsonMembers parts{
      {"METHOD_NAMES", to_json(names_of(catalog.methods))},
      {"METHODS", json_array(methods)},
      {"GENERATOR_NAMES", to_json(generator_names)},
      {"GENERATORS", json_array(generators)},
      {"AMENDMENTS", json_object(properties_of(amendment_parameters()))},
      {"CHECKER", closed_object(checker)},
      {"DESIGNS", to_json(names_of(catalog.designs))},
      {"FORMATS", to_json(block_format_names())},
      {"OBJECTIVES", to_json(names_of(all_objectives))},
      {"SCENARIOS", json_object(scenarios)},
      {"MEASURES", to_json(measure_names())},
      {"TESTS", to_json(Words(test_kinds.begin(), test_kinds.end()))},
      {"FIGURES", to_json(Words(figure_kinds_of_specs.begin(), figure_kinds_of_specs.end()))}};
  std::string text(named(embedded::spec_templates(), "schema", "template").text);
  for (const auto& [name, json] : parts)
    text = replace_all(text, fmt::format("\"@{}\"", name), replace_all(json, "\n", "\n    "));
  return text;
}

std::string race_spec(const std::string& text) {
  return fmt::format("{}# {}\n", named(embedded::spec_templates(), "race", "template").text,
                     replace_all(trim(text), "\n", "\n# "));
}

std::string starter_spec(const std::string& name) {
  const bool plain =
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string::npos &&
      name != "null";
  return replace_all(named(embedded::spec_templates(), "starter", "template").text, "name: starter",
                     "name: " + (plain ? name : to_json(name)));
}

}  // namespace shoplab
