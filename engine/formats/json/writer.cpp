#include "shoplab/formats/json/writer.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/formats/json/choices.hpp"
#include "shoplab/formats/json/resources.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

template <class Items>
std::string list(const Items& items) {
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string rows(std::span<const Duration> times, std::size_t width) {
  std::vector<std::string> lines;
  for (; !times.empty(); times = times.subspan(width)) lines.push_back(list(times.first(width)));
  return json_array(lines);
}

std::string matrices(std::span<const Duration> times, std::size_t side) {
  Words all;
  for (; !times.empty(); times = times.subspan(side * side))
    all.push_back(rows(times.first(side * side), side));
  return json_array(all);
}

/// A row for each job, with `entry(job, operation)` for all its operations but the last `less`.
template <class Shop, class Entry>
std::string per_operation(const Shop& shop, int less, const Entry& entry) {
  Words lines;
  for (Job job = 0; job < shop.jobs(); ++job) {
    Words entries;
    for (int operation = 0; operation < shop.index(job + 1, 0) - shop.index(job, 0) - less;
         ++operation)
      entries.push_back(entry(job, operation));
    lines.push_back(list(entries));
  }
  return json_array(lines);
}

void add_changes(JsonMembers& members, const Rules& rules) {
  if (rules.online) members.emplace_back("online", "true");
  if (rules.recorded)
    members.emplace_back("recorded",
                         list(std::array{rules.recorded->first + 1, rules.recorded->last + 1}));
  if (rules.cutoff) members.emplace_back("cutoff", std::to_string(*rules.cutoff));
  const auto [noise, failures, scenarios] = rules.chance.value_or(Chance{});
  if (noise) {
    const std::string shape(noise_shapes[static_cast<std::size_t>(noise->shape)].name);
    members.emplace_back("noise", to_json(Record{{shape, noise->variation}}));
  }
  if (failures) {
    members.emplace_back("failures", to_json(Record{{"mtbf", failures->mtbf},
                                                    {"mttr", failures->mttr},
                                                    {"restart", failures->restart}}));
  }
  if (scenarios > 1) members.emplace_back("scenarios", std::to_string(scenarios));
}

template <class Shop>
void add_shared(JsonMembers& members, const Shop& shop) {
  const auto& data = shop.data();
  const Rules& rules = shop.rules();
  if (!data.releases.empty()) members.emplace_back("releases", list(data.releases));
  if (!data.due_dates.empty()) members.emplace_back("due_dates", list(data.due_dates));
  if (!data.weights.empty()) members.emplace_back("weights", list(data.weights));
  Rules::for_each_job_list(
      [&](const char* key, const auto& values) {
        if (!values.empty()) members.emplace_back(key, list(values));
      },
      rules);
  for (const auto& [key, flow] : flow_keys) {
    if (rules.flow == flow) members.emplace_back(key, "true");
  }
  if (rules.factories > 1) members.emplace_back("factories", std::to_string(rules.factories));
  add_changes(members, rules);
  for (const auto& [key, member] : power_keys) {
    std::vector<Time> values;
    for (const Power& power : rules.powers) values.push_back(power.*member);
    if (!values.empty()) members.emplace_back(key, list(values));
  }
  for (auto& member : resource_members(rules.resources)) members.push_back(std::move(member));
  if (!rules.extra.empty()) members.emplace_back("extra", rules.extra);
  if (!rules.operation_extra.empty()) {
    members.emplace_back("operation_extra", per_operation(shop, 0, [&](Job job, int operation) {
                           return rules.operation_extra[shop.index(job, operation)];
                         }));
  }
  if (!rules.min_lags.empty()) {
    members.emplace_back("min_lags", per_operation(shop, 1, [&](Job job, int operation) {
                           return std::to_string(rules.min_lag(shop.index(job, operation)));
                         }));
  }
  if (!rules.max_lags.empty()) {
    members.emplace_back("max_lags", per_operation(shop, 1, [&](Job job, int operation) {
                           return to_json(or_null(rules.max_lag(shop.index(job, operation))));
                         }));
  }
}

JsonMembers members_of(const FlowLine& line) {
  const FlowLine::Data& data = line.data();
  JsonMembers members{{"jobs", std::to_string(line.jobs())},
                      {"stages", std::to_string(line.stages())},
                      {"machines", list(data.machines)},
                      {"anticipatory", to_json(data.anticipatory)},
                      {"permutation", to_json(data.permutation)}};
  if (data.machine_times.empty()) {
    members.emplace_back("processing_times", rows(data.processing, line.stages()));
  } else {
    members.emplace_back("machine_times", rows(data.machine_times, line.machines()));
  }
  if (line.has_setups()) members.emplace_back("setup_times", matrices(data.setups, line.jobs()));
  add_shared(members, line);
  return members;
}

JsonMembers members_of(const JobShop& shop) {
  const JobShop::Data& data = shop.data();
  const std::string routes = per_operation(
      shop, 0, [&](Job job, int operation) { return choices_json(shop, job, operation); });
  JsonMembers members{{"jobs", std::to_string(shop.jobs())},
                      {"machines", std::to_string(shop.machines())},
                      {"routes", routes}};
  if (shop.routing() != JobShop::Routing::chain)
    members.emplace_back(
        "routing", fmt::format(R"("{}")", routing_names[static_cast<std::size_t>(shop.routing())]));
  const auto named = [&](int index) {
    const auto [job, operation] = shop.operation_at(index);
    return fmt::format("[{}, {}]", job + 1, operation + 1);
  };
  Words arcs;
  for (const auto [before, after] : data.precedences)
    arcs.push_back(list(Words{named(before), named(after)}));
  if (!arcs.empty()) members.emplace_back("precedences", json_array(arcs));
  if (shop.has_setups()) {
    members.emplace_back("anticipatory", to_json(data.anticipatory));
    members.emplace_back("setup_times", matrices(data.setups, shop.families()));
  }
  if (!data.families.empty()) {
    members.emplace_back("families", per_operation(shop, 0, [&](Job job, int operation) {
                           return std::to_string(shop.family(job, operation) + 1);
                         }));
  }
  add_shared(members, shop);
  return members;
}

}  // namespace

std::string instance_json(const Instance& instance) {
  return json_object(std::visit([](const auto& shop) { return members_of(shop); }, instance)) +
         '\n';
}

std::string raw_instance_json(const std::string& text) { return to_json(Record{{"text", text}}); }

}  // namespace shoplab
