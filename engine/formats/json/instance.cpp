// The one layout that holds every instance of both models.

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/json/choices.hpp"
#include "shoplab/formats/json/foreign.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/formats/json/resources.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/formats/layout.hpp"
#include "shoplab/model/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

int count(const JsonNode& node, std::string_view what, int most) {
  return static_cast<int>(node.integer(what, 1, most));
}

Duration duration(const JsonNode& node) {
  return static_cast<Duration>(node.integer("a time", 0, limits::duration));
}

std::vector<Time> per_job(const JsonNode& root, std::string_view key, int jobs) {
  std::vector<Time> values;
  if (const JsonNode* list = root.find(key)) {
    for (const JsonNode& value : list->items(fmt::format("{} (one for each job)", key), jobs)) {
      values.push_back(value.integer(key, 0, limits::date));
    }
  }
  return values;
}

bool flag(const JsonNode& root, std::string_view key) {
  const JsonNode* node = root.find(key);
  return node != nullptr && node->flag(key);
}

/// The entries of a row for each job, with one for each of its operations but the last `less`.
/// Those are null here.
std::vector<const JsonNode*> per_operation(const JsonNode& root, std::string_view key,
                                           const std::vector<int>& operations, int less) {
  std::vector<const JsonNode*> entries;
  const JsonNode* table = root.find(key);
  if (table == nullptr) return entries;
  auto length = operations.begin();
  for (const JsonNode& row :
       table->items(fmt::format("rows of {} (one for each job)", key), std::ssize(operations))) {
    const std::string what =
        fmt::format("{} for job {} (one for each operation{})", key,
                    length - operations.begin() + 1, less > 0 ? " but the last" : "");
    for (const JsonNode& entry : row.items(what, std::max(0, *length++ - less)))
      entries.push_back(&entry);
    entries.resize(entries.size() + less);
  }
  return entries;
}

Noise read_noise(const JsonNode& node) {
  const Words names = names_of(noise_shapes);
  node.allow_only(names);
  if (node.members().size() != 1) node.fail(R"(noise has one shape, as in {"lognormal": 0.25})");
  const auto& [name, variation] = node.members().front();
  return {static_cast<Noise::Shape>(std::ranges::find(names, name) - names.begin()),
          variation.real(name)};
}

void read_changes(const JsonNode& root, int jobs, Rules& rules) {
  rules.online = flag(root, "online");
  if (const JsonNode* recorded = root.find("recorded")) {
    const JsonNode::Items& ends = recorded->items("numbers (first job, last job)", 2);
    rules.recorded = {count(ends[0], "a job's number", jobs) - 1,
                      count(ends[1], "a job's number", jobs) - 1};
  }
  if (const JsonNode* cutoff = root.find("cutoff"))
    rules.cutoff = count(*cutoff, "cutoff", limits::online_jobs);
  Chance& chance = rules.chance.emplace();
  if (const JsonNode* noise = root.find("noise")) chance.noise = read_noise(*noise);
  if (const JsonNode* failures = root.find("failures")) {
    failures->allow_only(Words{"mtbf", "mttr", "restart"});
    chance.failures = {failures->require("mtbf").real("mtbf"),
                       failures->require("mttr").real("mttr"), flag(*failures, "restart")};
  }
  if (const JsonNode* scenarios = root.find("scenarios"))
    chance.scenarios = count(*scenarios, "scenarios", Chance::most_scenarios);
}

std::vector<Power> read_powers(const JsonNode& root, int machines) {
  std::vector<Power> powers;
  for (const auto& [key, member] : power_keys) {
    const JsonNode* list = root.find(key);
    if (list == nullptr) continue;
    powers.resize(machines);
    for (Power* power = powers.data(); const JsonNode& value : list->items(
                                           fmt::format("{} (one for each machine)", key), machines))
      power++->*member = value.integer(key, 0, Power::most);
  }
  return powers;
}

void read_extras(const JsonNode& root, const std::vector<int>& operations, Rules& rules) {
  if (root.find("extra") != nullptr) rules.extra = canonical_json(root.file().text, "extra");
  if (per_operation(root, "operation_extra", operations, 0).empty()) return;
  for (const std::string& row :
       items_from_json(canonical_json(root.file().text, "operation_extra"))) {
    for (std::string& entry : items_from_json(row))
      rules.operation_extra.push_back(std::move(entry));
  }
}

/// What both models have. `operations` has each job's number of them.
template <class Data>
void read_shared(const JsonNode& root, const std::vector<int>& operations, Data& data) {
  const int jobs = static_cast<int>(operations.size());
  data.releases = per_job(root, "releases", jobs);
  data.due_dates = per_job(root, "due_dates", jobs);
  data.weights = per_job(root, "weights", jobs);
  data.anticipatory = flag(root, "anticipatory");

  Rules& rules = data.rules;
  Rules::for_each_job_list([&](const char* key, auto& list) { list = per_job(root, key, jobs); },
                           rules);
  read_changes(root, jobs, rules);
  read_resources(root, rules.resources);
  read_extras(root, operations, rules);
  std::string_view flagged;
  for (const auto& [key, flow] : flow_keys) {
    if (!flag(root, key)) continue;
    located(root.require(key).where(),
            [&, other = key] { require_apart(!flagged.empty(), flagged, other); });
    flagged = key;
    rules.flow = flow;
  }
  if (const JsonNode* factories = root.find("factories"))
    rules.factories = count(*factories, "factories", limits::machines);
  for (const JsonNode* lag : per_operation(root, "min_lags", operations, 1))
    rules.min_lags.push_back(lag == nullptr || lag->is<Null>() ? 0 : duration(*lag));
  for (const JsonNode* lag : per_operation(root, "max_lags", operations, 1))
    rules.max_lags.push_back(lag == nullptr || lag->is<Null>() ? std::nullopt
                                                               : std::optional(duration(*lag)));
}

void allow_keys(const JsonNode& root, Words own) {
  own.insert(own.end(), {"jobs",       "machines", "setup_times",     "anticipatory", "releases",
                         "due_dates",  "weights",  "no_wait",         "blocking",     "no_idle",
                         "factories",  "min_lags", "max_lags",        "online",       "recorded",
                         "cutoff",     "noise",    "failures",        "scenarios",    "busy_power",
                         "idle_power", "extra",    "operation_extra", "comment"});
  const Rules any;
  const auto add = [&](const char* key, const auto& /*item*/) { own.emplace_back(key); };
  Rules::for_each_job_list(add, any);
  Resources::for_each_key(any.resources, add);
  root.allow_only(own);
}

std::vector<Duration> read_setups(const JsonNode::Items& matrices, std::int64_t side,
                                  std::string_view unit) {
  std::vector<Duration> setups;
  const std::string rows = fmt::format("rows of setups (one for each {})", unit);
  const std::string entries = fmt::format("setups (one for each {})", unit);
  for (const JsonNode& matrix : matrices) {
    for (const JsonNode& row : matrix.items(rows, side)) {
      for (const JsonNode& time : row.items(entries, side)) setups.push_back(duration(time));
    }
  }
  return setups;
}

FlowLine read_flow_line(const JsonNode& root) {
  allow_keys(root, {"stages", "processing_times", "machine_times", "permutation"});
  FlowLine::Data data{.jobs = count(root.require("jobs"), "jobs", limits::jobs),
                      .permutation = flag(root, "permutation")};
  const int stages = count(root.require("stages"), "stages", limits::machines);
  const JsonNode* setups = root.find("setup_times");
  require_size(data.jobs, stages, setups != nullptr);
  int machines = 0;
  for (const JsonNode& at_stage :
       root.require("machines").items("machine counts (one for each stage)", stages))
    machines += data.machines.emplace_back(
        count(at_stage, "a stage's number of machines", limits::machines));

  constexpr std::string_view rows = "rows of times (one for each job)";
  if (const JsonNode* by_machine = root.find("machine_times")) {
    if (root.find("processing_times") != nullptr)
      by_machine->fail("give processing_times or machine_times, not both");
    for (const JsonNode& row : by_machine->items(rows, data.jobs)) {
      for (const JsonNode& time : row.items("times (one for each machine)", machines))
        data.machine_times.push_back(time.is<Null>() ? 0 : duration(time));
    }
  } else {
    for (const JsonNode& row : root.require("processing_times").items(rows, data.jobs)) {
      for (const JsonNode& time : row.items("times (one for each stage)", stages))
        data.processing.push_back(duration(time));
    }
  }
  if (setups != nullptr) {
    const int matrices =
        std::ssize(setups->items("setup matrices")) == machines ? machines : stages;
    data.setups = read_setups(setups->items("setup matrices (one for each stage)", matrices),
                              data.jobs, "job");
  }
  data.rules.powers = read_powers(root, machines);
  read_shared(root, std::vector<int>(data.jobs, stages), data);
  return FlowLine(std::move(data));
}

JobShop::Routing read_routing(const JsonNode& node) {
  const auto* name = std::get_if<std::string>(&node.content());
  const Words names(routing_names.begin(), routing_names.end());
  if (name == nullptr) node.fail("routing must be one of " + join(names, ", "));
  if (!contains(names, *name)) node.fail(unknown_name("routing", *name, names));
  return static_cast<JobShop::Routing>(std::ranges::find(names, *name) - names.begin());
}

std::vector<JobShop::Arc> read_precedences(const JsonNode& list,
                                           const std::vector<int>& operations) {
  std::vector<int> first(operations.size());
  std::exclusive_scan(operations.begin(), operations.end(), first.begin(), 0);
  const auto index = [&](const JsonNode& node) {
    const JsonNode::Items& pair = node.items("numbers (job, operation)", 2);
    const Job job = count(pair[0], "a job's number", static_cast<int>(operations.size())) - 1;
    return first[job] + count(pair[1], "an operation's number", operations[job]) - 1;
  };
  std::vector<JobShop::Arc> arcs;
  for (const JsonNode& arc : list.items("precedences")) {
    const JsonNode::Items& ends =
        arc.items("operations ([job, operation] before [job, operation])", 2);
    arcs.push_back({index(ends[0]), index(ends[1])});
  }
  return arcs;
}

JobShop read_job_shop(const JsonNode& root) {
  allow_keys(root, {"routes", "routing", "precedences", "families"});
  const int jobs = count(root.require("jobs"), "jobs",
                         flag(root, "online") ? limits::online_jobs : limits::jobs);
  JobShop::Data data{.machines = count(root.require("machines"), "machines", limits::machines)};
  read_routes(root, jobs, data);
  std::vector<int> operations;
  operations.reserve(jobs);
  for (const JobShop::Route& route : data.routes)
    operations.push_back(static_cast<int>(route.size()));
  if (const JsonNode* routing = root.find("routing")) data.routing = read_routing(*routing);
  if (const JsonNode* arcs = root.find("precedences"))
    data.precedences = read_precedences(*arcs, operations);
  if (const JsonNode* families = root.find("families");
      families != nullptr && root.find("setup_times") == nullptr)
    families->fail("families need setup_times");
  if (const JsonNode* setups = root.find("setup_times")) {
    const JsonNode::Items& matrices =
        setups->items("setup matrices (one for each machine)", data.machines);
    const bool by_family = root.find("families") != nullptr;
    const int side =
        by_family ? static_cast<int>(matrices.front().items("rows of setups").size()) : jobs;
    data.setups = read_setups(matrices, side, by_family ? "family" : "job");
    for (const JsonNode* family : per_operation(root, "families", operations, 0))
      data.families.push_back(count(*family, "a family's number", side) - 1);
  }
  data.rules.powers = read_powers(root, data.machines);
  read_shared(root, operations, data);
  return JobShop(std::move(data));
}

std::vector<NamedInstance> read_json(const Request& request) {
  const JsonNode root = parse_json(request.file);
  // Some programs encode their JSON twice.
  if (const auto* text = std::get_if<std::string>(&root.content()))
    return read_json({{request.file.path, replace_all(*text, "\n", " ")}});
  if (std::vector<NamedInstance> foreign = read_foreign_json(root); !foreign.empty())
    return foreign;
  Instance instance = located(root.where(), [&]() -> Instance {
    try {
      if (root.find("routes") != nullptr) return read_job_shop(root);
      return read_flow_line(root);
    } catch (const BadPart& fault) {
      const JsonNode* part = root.find(fault.key);
      if (part == nullptr) throw;
      (fault.row ? part->items("rows").at(*fault.row) : *part).fail(fault.what());
    }
  });
  return {{.instance = std::move(instance), .evidence = {.names_the_problem = true}}};
}

}  // namespace

Layout json_layout() {
  return {"json", "json",
          "a flow line or a job shop with all its data; it reads that of ScheduleOpt and "
          "job_shop_lib too",
          read_json, instance_json};
}

}  // namespace shoplab
