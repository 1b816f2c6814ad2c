// Making instances.

#include "shoplab/native/shop.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/catalog/instances.hpp"
#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/spec/instances/own_instances.hpp"

namespace shoplab::native {
namespace {

/// Those of the settings that are `own`, and the amendments.
std::pair<Record, Record> split_settings(const char* settings, const Parameters& own) {
  Parameters all = own;
  for (const Parameter& amendment : amendment_parameters()) {
    if (find_named(own, amendment.name) == nullptr) all.push_back(amendment);
  }
  std::pair<Record, Record> parts;
  for (const auto& [key, text] : record_from_json(settings)) {
    (find_named(own, key) != nullptr ? parts.first : parts.second)
        .set(key, parse_value(named(all, key, "parameter"), to_text(text)));
  }
  return parts;
}

Shop* shop_from(const Source& plain, const Record& amendments, std::int64_t seed, int number) {
  const Catalog& catalog = shared_catalog();
  const Source source =
      amended_source(plain,
                     may_be_idle(amendments)
                         ? without_idle_amendments(amendments, make_instance(catalog, plain, 1))
                         : amendments,
                     seed);
  return new Shop(make_instance(catalog, source, number), future_stream(source, number));
}

}  // namespace

Objective objective_for(const Instance& instance, std::string_view name) {
  if (name.empty())
    return rules_of(instance).recorded ? Objective::mean_flowtime : Objective::makespan;
  const Objective objective = named_in_any_case(all_objectives, name, "objective").objective;
  if (definition_of(objective).needs_due_dates() && !has_due_dates(instance))
    throw InputError(
        fmt::format("{} needs due dates, and the instance has none; due_factor adds them", name));
  return objective;
}

JsonMembers checked_json(const Instance& instance, const Schedule& schedule, const Metrics& metrics,
                         const std::optional<FutureName>& future) {
  JsonMembers members = schedule_json(instance, schedule, metrics);
  if (future)
    members.emplace_back("future", fmt::format(R"(["{}", {}])", future->stream, future->scenario));
  return members;
}

void require_dispatchable(const Instance& instance, const Method& rule, const Record& params) {
  if (const Refusal reason = rule.refusal({instance, Objective::makespan, params}))
    throw InputError(fmt::format("a {} cannot run this shop: {}", rule.name, *reason));
  if (rules_of(instance).changes() && !rule.reacts(params))
    throw InputError("only a non-delay schedule reacts to a shop that changes");
}

Shop* shoplab_shop_new(const char* json, std::uint64_t futures) {
  return guarded([&] { return new Shop(instance_in(json, "the instance").instance, futures); });
}

Shop* shoplab_generate(const char* generator, const char* settings, std::int64_t seed, int number) {
  return guarded([&] {
    const Generator& found = named_in_any_case(shared_catalog().generators, generator, "generator");
    const auto [params, amendments] = split_settings(settings, found.parameters);
    return shop_from(generated_source(found, params, seed), amendments, seed, number);
  });
}

Shop* shoplab_read(const char* path, const char* settings, std::int64_t seed) {
  return guarded([&] {
    const auto [options, amendments] =
        split_settings(settings, {{"format", type::Text{}},
                                  {"layout", type::Text{}},
                                  {"rows", type::Choice{{"jobs", "machines"}}},
                                  {"sheet", type::Text{}},
                                  {"instance", type::Text{}}});
    InstanceInput input;
    input.path = path;
    if (options.has("format")) input.format = to_text(options["format"]);
    input.layout = to_text(options["layout"]);
    input.rows = to_text(options["rows"]);
    input.sheet = to_text(options["sheet"]);
    input.choice = to_text(options["instance"]);
    input.variant = to_text(amendments["variant"]);
    const InstanceFile file = input.read(shared_catalog());
    if (file.instances.size() > 1)
      throw InputError({path}, fmt::format("the file has {} instances; choose one with `instance`, "
                                           "by its name or its number from 1",
                                           file.instances.size()));
    const NamedInstance& found = file.instances.front();
    Shop* shop = shop_from(file_source(pack_instance(found.instance)), amendments, seed, 1);
    hand_over(
        guess_of_rows(
            found, {.rows = input.rows.empty() ? std::nullopt : std::optional(found.evidence.rows)})
            .value_or(""));
    return shop;
  });
}

const char* shoplab_shop_json(const Shop* shop) {
  return guarded([&] { return hand_over(instance_json(shop->instance)); });
}

const char* shoplab_shop_facts(const Shop* shop) {
  return guarded([&] {
    return hand_over(
        to_json(Record{{"words", describe(shop->instance)},
                       {"jobs", size_of(shop->instance).jobs},
                       {"machines", size_of(shop->instance).machines},
                       {"factories", rules_of(shop->instance).factories},
                       {"online", rules_of(shop->instance).online},
                       {"resources", rules_of(shop->instance).resources.any()},
                       {"futures", std::to_string(shop->futures)},
                       {"objective", std::string(name_of(objective_for(shop->instance, "")))}}));
  });
}

}  // namespace shoplab::native
