#include "shoplab/catalog/amendments.hpp"
#include "shoplab/catalog/resource_amendments.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/variant.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

Variant variant_in(const Record& amendments) {
  return static_cast<Variant>(std::ranges::find(variant_names, amendments.text("variant")) -
                              variant_names.begin());
}

/// Each list has its own numbers, so that it is the same whichever others are drawn.
std::vector<Time> draw_list(int count, Range range, std::uint64_t stream, std::string_view list) {
  Rng rng(Hasher().add(static_cast<std::int64_t>(stream)).add(list).hash64());
  std::vector<Time> values(count);
  for (Time& value : values)
    value = range.low +
            static_cast<Time>(rng.next() % static_cast<std::uint64_t>(range.high - range.low + 1));
  return values;
}

/// The bound of Taillard (1993), with a stage's work shared among its machines in all factories.
double reference_makespan(const FlowLine& line) {
  std::vector<Time> done(line.jobs());
  std::vector<Time> left(line.jobs());
  for (Job job = 0; job < line.jobs(); ++job) left[job] = line.total_processing(job);
  auto longest = static_cast<double>(std::ranges::max(left));
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    const Time head = std::ranges::min(done);
    double load = 0;
    for (Job job = 0; job < line.jobs(); ++job) {
      load += line.processing(job, stage);
      done[job] += line.processing(job, stage);
      left[job] -= line.processing(job, stage);
    }
    longest = std::max(longest, static_cast<double>(head + std::ranges::min(left)) +
                                    load / (line.machines_at(stage) * line.rules().factories));
  }
  return longest;
}

/// The longest job or the greatest load, with an operation's least time shared among its machines.
double reference_makespan(const JobShop& shop) {
  std::vector<double> loads(shop.machines());
  double longest = 0;
  for (Job job = 0; job < shop.jobs(); ++job) {
    double work = 0;
    for (int operation = 0; operation < shop.operations(job); ++operation) {
      const auto choices = shop.choices(job, operation);
      const double time = shop.least_processing(job, operation);
      work += time;
      for (const JobShop::Choice& choice : choices)
        loads[choice.machine] += time / static_cast<double>(choices.size());
    }
    longest = std::max(longest, work);
  }
  return std::max(longest, std::ranges::max(loads) / shop.rules().factories);
}

/// Potts and Van Wassenhove (1982).
Range due_window(double makespan, double tardiness_factor, double range) {
  return {std::llround(makespan * (1 - tardiness_factor - range / 2)),
          std::llround(makespan * (1 - tardiness_factor + range / 2))};
}

template <class Shop>
Instance with_drawn_data(const Shop& shop, const Record& amendments, std::uint64_t stream) {
  auto data = shop.data();
  if (amendments.has("releases"))
    data.releases = draw_list(shop.jobs(), amendments.range("releases"), stream, "releases");
  if (amendments.has("weights"))
    data.weights = draw_list(shop.jobs(), amendments.range("weights"), stream, "weights");
  if (amendments.has("earliness_weights"))
    data.rules.earliness_weights =
        draw_list(shop.jobs(), amendments.range("earliness_weights"), stream, "earliness weights");
  if (amendments.has("tardiness_factor")) {
    if (shop.rules().recorded)
      throw std::invalid_argument(
          "tardiness_factor is for a batch of jobs; where they keep arriving, use due_factor");
    const Range window = due_window(reference_makespan(shop), amendments.real("tardiness_factor"),
                                    amendments.real("due_range"));
    data.due_dates = draw_list(shop.jobs(), window, stream, "due dates");
    data.releases.resize(shop.jobs());
    for (Job job = 0; job < shop.jobs(); ++job)
      data.due_dates[job] = std::max(data.due_dates[job], data.releases[job]);
  }
  return Shop(std::move(data));
}

/// One range for all machines, or a number for each. Throws InputError.
std::vector<Range> powers_in(const Record& amendments, std::string_view key) {
  const std::string text = to_text(amendments[key]);
  const Parameter one{std::string(key), type::Uniform{0, Power::most}};
  if (text.find("..") != std::string::npos) return {std::get<Range>(parse_value(one, text))};
  std::vector<Range> powers;
  for (const std::string_view word : split(text, ' ')) {
    if (word.empty()) continue;
    if (!parse_integer(word))
      throw InputError(fmt::format(
          "{} is a whole number, a range such as 2..8, or one for each machine such as \"4 2 3\"; "
          "not {}. For a fraction, take a smaller unit",
          key, in_quotes(text)));
    powers.push_back(std::get<Range>(parse_value(one, word)));
  }
  return powers;
}

Instance with_powers(const Instance& instance, const Record& amendments, std::uint64_t stream) {
  Rules rules = rules_of(instance);
  const int machines = size_of(instance).machines;
  rules.powers.resize(machines);
  for (const auto& [key, member] : power_keys) {
    const std::vector<Range> given = powers_in(amendments, key);
    if (given.empty()) continue;
    if (given.size() > 1 && std::ssize(given) != machines)
      throw std::invalid_argument(fmt::format("{} has {} numbers, and the shop has {}", key,
                                              given.size(), counted(machines, "machine")));
    const std::vector<Time> drawn = draw_list(machines, given.front(), stream, key);
    for (Machine machine = 0; machine < machines; ++machine)
      rules.powers[machine].*member = given.size() > 1 ? given[machine].low : drawn[machine];
  }
  return with_rules(instance, rules);
}

bool draws_for_jobs(const Record& amendments) {
  return amendments.has("releases") || amendments.has("weights") ||
         amendments.has("earliness_weights") || amendments.has("tardiness_factor");
}

const Parameters& noise_members() {
  static const Parameters members = [] {
    Parameters all;
    for (const auto& [name, most] : noise_shapes)
      all.push_back({.name = std::string(name),
                     .type = type::Real{0, most},
                     .help = "the coefficient of variation"});
    return all;
  }();
  return members;
}

const Parameters& failure_members() {
  static const Parameters members{{.name = "mtbf",
                                   .type = type::Real{1, Failures::longest},
                                   .required = true,
                                   .help = "the mean time from a repair to the next failure"},
                                  {.name = "mttr",
                                   .type = type::Real{1, Failures::longest},
                                   .required = true,
                                   .help = "the mean time of a repair"},
                                  {.name = "restart",
                                   .type = type::Flag{},
                                   .fallback = false,
                                   .help = "an interrupted operation begins again"}};
  return members;
}

std::optional<Record> group_in(const Record& amendments, std::string_view name) {
  return members_in(named(amendment_parameters(), name, "key"), amendments[name]);
}

std::optional<Noise> noise_in(const Record& amendments) {
  std::optional<Noise> noise;
  for (int shape = 0; const Field& member : group_in(amendments, "noise").value_or(Record())) {
    if (const auto variation = as_number(member.value)) {
      if (noise) throw InputError("noise has one shape; for several, write a list of maps");
      noise = {static_cast<Noise::Shape>(shape), *variation};
    }
    ++shape;
  }
  return noise;
}

bool is_of_chance(std::string_view name) {
  return name == "noise" || name == "failures" || name == "scenarios";
}

/// Whether it alone can tell if it changes anything, whatever the other `amendments` do.
bool can_be_idle(const Field& field, const Record& amendments) {
  return field.name == "variant" || field.name == "factories" || field.name == "online" ||
         (!draws_resources(amendments) && find_named(resource_parameters(), field.name) != nullptr);
}

/// A map of a spec, or any JSON as a text.
std::string extra_in(const Record& amendments) {
  const auto* text = std::get_if<std::string>(&amendments["extra"]);
  const bool is_json = text != nullptr && (text->starts_with('{') || text->starts_with('['));
  return canonical_json(is_json ? *text : to_json(amendments["extra"]));
}

Instance with_changes(const Instance& instance, const Record& amendments) {
  Rules rules = rules_of(instance);
  if (amendments.has("online")) rules.online = amendments.flag("online");
  Chance chance = rules.chance.value_or(Chance{});
  if (amendments.has("noise")) chance.noise = noise_in(amendments);
  if (amendments.has("failures")) chance.failures = failures_in(amendments);
  if (amendments.has("scenarios")) chance.scenarios = amendments.integer("scenarios");
  // `none` is a level beside others that have scenarios.
  if (!chance.noise && !chance.failures && (amendments.has("noise") || amendments.has("failures")))
    chance = {};
  rules.chance = chance;
  return with_rules(instance, rules);
}

Parameters with_resource_parameters(Parameters parameters) {
  parameters.insert(parameters.end(), resource_parameters().begin(), resource_parameters().end());
  return parameters;
}

}  // namespace

const Parameters& amendment_parameters() {
  static const Parameters parameters = with_resource_parameters({
      {.name = "variant",
       .type = type::Choice{{variant_names.begin(), variant_names.end()}},
       .help = "another problem on the same numbers"},
      {.name = "factories",
       .type = type::Integer{1, limits::machines},
       .help = "equal copies of the shop, in one of which a job stays"},
      {.name = "releases",
       .type = type::Uniform{0, INT32_MAX},
       .help = "draws each job's release from this range"},
      {.name = "weights",
       .type = type::Uniform{0, INT32_MAX},
       .help = "draws each job's weight from this range"},
      {.name = "tardiness_factor",
       .type = type::Real{0, 1},
       .help = "draws due dates around 1 less this share of a bound on the makespan"},
      {.name = "due_range",
       .type = type::Real{0, 10},
       .help = "and spreads them over this share of it"},
      {.name = "due_factor",
       .type = type::Real{0, 1000},
       .help = "makes each job due this many times its work after its release"},
      {.name = "online", .type = type::Flag{}, .help = "a job is unknown until its release"},
      {.name = "noise",
       .type = type::Group{&noise_members()},
       .help = "real times vary around the stated ones, as in {lognormal: 0.25}"},
      {.name = "failures",
       .type = type::Group{&failure_members()},
       .help = "every machine fails at random, as in {mtbf: 1000, mttr: 50}"},
      {.name = "scenarios",
       .type = type::Integer{1, Chance::most_scenarios},
       .help = "how many realisations of the noise and the failures each run meets"},
      {.name = "busy_power",
       .type = type::Text{},
       .help = "of a machine at work: a number, a range to draw from, or one for each, as in \"4 2 "
               "3\""},
      {.name = "idle_power", .type = type::Text{}, .help = "of a machine that waits, likewise"},
      {.name = "earliness_weights",
       .type = type::Uniform{0, INT32_MAX},
       .help = "draws what a unit of each job's earliness costs from this range"},
      {.name = "extra",
       .type = type::Text{.or_json = true},
       .help = "a map of your own data, for your method and your checker"},
  });
  return parameters;
}

Record resolve_amendments(const Record& given) {
  Record resolved;
  for (const auto& [name, value] : resolve(amendment_parameters(), given)) {
    if (!is_null(value)) resolved.set(name, value);
  }
  if (resolved.has("tardiness_factor") != resolved.has("due_range"))
    throw InputError("tardiness_factor and due_range go together; give both");
  if (resolved.has("tardiness_factor") && resolved.has("due_factor"))
    throw InputError("due_factor and tardiness_factor both set the due dates; give one");
  noise_in(resolved);
  if (resolved.has("extra")) resolved.set("extra", JsonText{extra_in(resolved)});
  for (const auto& [key, member] : power_keys) powers_in(resolved, key);
  return resolved;
}

Record without_idle_amendments(const Record& amendments, const Instance& instance) {
  Record kept;
  for (const Field& field : amendments) {
    if (!can_be_idle(field, amendments) || amended(instance, {field}) != instance)
      kept.set(field.name, field.value);
  }
  return kept;
}

bool may_be_idle(const Record& amendments) {
  return std::ranges::any_of(amendments,
                             [&](const Field& field) { return can_be_idle(field, amendments); });
}

Record without_chance(const Record& amendments) {
  Record kept;
  for (const auto& [name, value] : amendments) {
    if (!is_of_chance(name)) kept.set(name, value);
  }
  return kept;
}

bool draws(const Record& amendments) {
  return draws_for_jobs(amendments) || draws_resources(amendments) ||
         std::ranges::any_of(power_keys, [&](const auto& key) {
           return to_text(amendments[key.first]).find("..") != std::string::npos;
         });
}

bool sets_powers(const Record& amendments) {
  return std::ranges::any_of(power_keys,
                             [&](const auto& key) { return amendments.has(key.first); });
}

Instance amended(Instance instance, const Record& amendments, std::uint64_t stream) {
  if (amendments.has("variant")) instance = with_variant(instance, variant_in(amendments));
  if (amendments.has("factories"))
    instance = with_factories(instance, amendments.integer("factories"));
  if (sets_powers(amendments)) instance = with_powers(instance, amendments, stream);
  if (amendments.has("extra")) {
    Rules rules = rules_of(instance);
    rules.extra = extra_in(amendments);
    instance = with_rules(instance, rules);
  }
  if (draws_for_jobs(amendments))
    instance = std::visit(
        [&](const auto& shop) { return with_drawn_data(shop, amendments, stream); }, instance);
  if (amendments.has("due_factor"))
    instance = with_due_dates(instance, amendments.real("due_factor"));
  // After the due dates, which would otherwise depend on how fast the workers are.
  if (sets_resources(amendments)) instance = with_resources(instance, amendments, stream);
  if (amendments.has("online") || without_chance(amendments).size() < amendments.size())
    instance = with_changes(instance, amendments);
  return instance;
}

Size amended(Size size, const Record& amendments) {
  return amendments.has("variant") ? size_with_variant(size, variant_in(amendments)) : size;
}

bool changes_job_data(const Record& amendments, Objective objective) {
  const ObjectiveDefinition& goal = definition_of(objective);
  if (sets_resources(amendments) ||
      (goal.term == Term::deviation && amendments.has("earliness_weights")))
    return true;
  if (goal.needs_powers() && sets_powers(amendments)) return true;
  return amendments.has("releases") ||
         (amendments.has("weights") && goal.tally == Tally::weighted_sum) ||
         ((amendments.has("due_factor") || amendments.has("tardiness_factor")) &&
          goal.needs_due_dates());
}

std::optional<Failures> failures_in(const Record& amendments) {
  const std::optional<Record> given = group_in(amendments, "failures");
  if (!given) return std::nullopt;
  return Failures{given->real("mtbf"), given->real("mttr"), given->flag("restart")};
}

bool adds_chance(const Record& amendments) {
  return !Chance{noise_in(amendments), failures_in(amendments)}.is_certain();
}

bool changes_best_value(const Record& amendments, Objective objective) {
  return amendments.has("variant") || amendments.has("factories") ||
         changes_job_data(amendments, objective) || adds_chance(amendments);
}

}  // namespace shoplab
