#include "shoplab/catalog/identity.hpp"

#include <utility>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/formats/packed/packed.hpp"

namespace shoplab {
namespace {

Seed to_seed(const Hasher& hasher) { return static_cast<Seed>(hasher.hash64() % max_seed) + 1; }

Parameters parameters_for(const Method& method, const Record& params) {
  Parameters parameters = method.parameters;
  for (const Field& field : params) {
    if (method.open_parameters && find_named(parameters, field.name) == nullptr)
      parameters.push_back({field.name, type::Text{}});
  }
  return parameters;
}

Source keyed(Source source) {
  Hasher hasher;
  hasher.add(source.generator).add(source.revision).add(source.stream).add(source.content);
  hasher.add(to_text(source.amendments["due_factor"]));
  for (const auto& [name, value] : source.amendments) {
    if (name != "due_factor") hasher.add(name).add(to_text(value));
  }
  if (source.amendment_seed) hasher.add(*source.amendment_seed);
  if (!source.outside_stream.empty()) hasher.add(source.outside_stream);
  source.key = hasher.key();
  return source;
}

bool has_chance(const std::string& content) {
  return !content.empty() && !unpack_raw_instance(content) &&
         rules_of(unpack_instance(content)).chance;
}

}  // namespace

Source generated_source(const Generator& generator, const Record& given, std::int64_t spec_seed) {
  Record params = resolve(generator.parameters, given);
  Parameters drawing;
  Parameters others;
  for (const Parameter& parameter : generator.parameters)
    (contains(generator.keep_draws, parameter.name) ? others : drawing).push_back(parameter);
  std::string outside_stream = signature(others, params);
  const std::uint64_t stream =
      Hasher()
          .add(generator.published ? 0 : spec_seed)
          .add(generator.gives_way ? "shoplab:" + generator.name : generator.name)
          .add(signature(drawing, params))
          .hash64();
  return keyed({.generator = generator.name,
                .revision = generator.revision,
                .params = std::move(params),
                .stream = static_cast<std::int64_t>(stream),
                .outside_stream = std::move(outside_stream)});
}

Source file_source(std::string packed_instance) {
  return keyed({.content = std::move(packed_instance)});
}

Source amended_source(Source source, const Record& amendments, std::int64_t spec_seed) {
  const Seed seed = to_seed(Hasher().add(spec_seed).add(source.stream).add(source.content));
  const Record all = resolve_amendments(amendments);
  source.amendments = without_chance(all);
  if (draws(all) || has_chance(source.content)) source.amendment_seed = seed;
  source = keyed(std::move(source));
  if (source.amendments.size() == all.size()) return source;
  source.stated_key = source.key;
  source.amendments = all;
  source.amendment_seed = seed;
  return keyed(std::move(source));
}

Record prepare_params(const Method& method, const Record& given, const std::string& folder) {
  Record params = resolve(parameters_for(method, given), given);
  return method.prepare ? method.prepare(std::move(params), folder) : params;
}

Configuration configure(const Method& method, const Record& params, const Goal& goal,
                        const std::optional<Budget>& budget) {
  if (budget && !method.budget) {
    throw InputError(method.name + " takes no budget: it always runs to its end");
  }
  const Parameters parameters = parameters_for(method, params);
  Configuration result{.method = method.name,
                       .revision = method.revision,
                       .params = resolve(parameters, params),
                       .goal = goal,
                       .budget = budget.value_or(method.budget.value_or(Budget{}))};
  Hasher hasher;
  hasher.add(method.gives_way ? "shoplab:" + method.name : method.name).add(method.revision);
  hasher.add(signature(parameters, result.params)).add(name_of(goal.pursued()));
  hasher.add(to_text(to_record(result.budget)));
  if (goal.is_front()) hasher.add(to_json(goal.aims())).add(goal.only().value_or(""));
  result.key = hasher.key();
  return result;
}

Configuration with_checker(Configuration configuration, const Parameters& declared,
                           const Record& checker) {
  if (checker.empty()) return configuration;
  Hasher hasher;
  hasher.add(configuration.key).add(signature(declared, checker));
  hasher.add(configuration.goal.metric().value_or(""));
  if (configuration.goal.maximises()) hasher.add("maximised");
  configuration.key = hasher.key();
  configuration.checker = checker;
  return configuration;
}

Configuration with_scenario(const Method& method, Configuration configuration,
                            const Scenario& scenario) {
  const ScenarioKind* kind = scenario.kind();
  if (kind == nullptr) return configuration;
  if (configuration.scenario.kind() != nullptr) throw InputError("a run has one scenario at most");
  if (!kind->suits(method)) throw InputError(method.name + " cannot " + kind->ability);
  Hasher hasher =
      Hasher().add(configuration.key).add(signature(kind->parameters, scenario.params()));
  // The keys of the first kind were released without its name.
  if (kind != scenario_kinds().data()) hasher.add(kind->name);
  configuration.key = hasher.key();
  configuration.scenario = scenario;
  return configuration;
}

Seed instance_seed(const Source& source, int number) {
  return to_seed(Hasher().add(source.stream).add(number));
}

std::uint64_t future_stream(const Source& source, int number) {
  return Hasher()
      .add("future")
      .add(source.stream)
      .add(source.amendment_seed.value_or(0))
      .add(number)
      .hash64();
}

Seed run_seed(std::int64_t spec_seed, const Source& source, int number, int replicate) {
  const std::string& key = source.stated_key.empty() ? source.key : source.stated_key;
  return to_seed(Hasher().add(spec_seed).add(key).add(number).add(replicate));
}

std::int64_t run_id(const Source& source, int number, const Configuration& configuration,
                    Seed seed) {
  return static_cast<std::int64_t>(
      Hasher().add(source.key).add(number).add(configuration.key).add(seed).hash64());
}

}  // namespace shoplab
