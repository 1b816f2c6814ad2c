#include "shoplab/formats/json/choices.hpp"

#include <fmt/format.h>

#include <set>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

JobShop::Choice read_choice(const JsonNode::Items& parts, int machines) {
  return {static_cast<Machine>(parts[0].integer("a machine's number", 1, machines) - 1),
          static_cast<Duration>(parts[1].integer("a time", 0, limits::duration))};
}

/// Each is [machine, time, worker], or [machine, time] for any worker.
std::vector<Staffing> read_staffing(const JsonNode& operation, int machines, int workers) {
  std::vector<Staffing> options;
  std::set<std::pair<Machine, int>> seen;
  for (const JsonNode& choice : operation.items("[machine, time, worker] choices")) {
    constexpr std::string_view what = "numbers (machine, time, worker)";
    const bool is_anyone = choice.items(what).size() == 2;
    const JsonNode::Items& parts = choice.items(what, is_anyone ? 2 : 3);
    const auto [machine, time] = read_choice(parts, machines);
    const int last =
        is_anyone ? workers : static_cast<int>(parts[2].integer("a worker's number", 1, workers));
    for (int worker = is_anyone ? 0 : last - 1; worker < last; ++worker) {
      if (!seen.emplace(machine, worker).second)
        choice.fail(fmt::format("an operation lists worker {} twice on machine {}", worker + 1,
                                machine + 1));
      options.push_back({machine, worker, time});
    }
  }
  return options;
}

JobShop::Choices read_choices(const JsonNode& operation, int machines) {
  JobShop::Choices choices;
  for (const JsonNode& choice : operation.items("[machine, time] choices")) {
    constexpr std::string_view what = "numbers (machine, time)";
    if (choice.items(what).size() == 3)
      choice.fail(
          R"(a choice is [machine, time]; with a worker as its third number, give "workers" too)");
    choices.push_back(read_choice(choice.items(what, 2), machines));
  }
  return choices;
}

}  // namespace

void read_routes(const JsonNode& root, int jobs, JobShop::Data& data) {
  const JsonNode* crew = root.find("workers");
  const auto workers =
      static_cast<int>(crew != nullptr ? crew->integer("workers", 0, Resources::most) : 0);
  for (const JsonNode& job : root.require("routes").items("routes (one for each job)", jobs)) {
    JobShop::Route& route = data.routes.emplace_back();
    for (const JsonNode& operation : job.items("operations")) {
      route.push_back(workers > 0 ? JobShop::Choices() : read_choices(operation, data.machines));
      if (workers > 0)
        data.rules.resources.staffing.push_back(read_staffing(operation, data.machines, workers));
    }
  }
}

std::string choices_json(const JobShop& shop, Job job, int operation) {
  Words choices;
  for (const JobShop::Choice& choice : shop.choices(job, operation)) {
    shop.rules().resources.for_each_worker(
        shop.index(job, operation), choice.machine, choice.time, [&](int worker, Duration time) {
          choices.push_back(
              worker == Means::none
                  ? fmt::format("[{}, {}]", choice.machine + 1, time)
                  : fmt::format("[{}, {}, {}]", choice.machine + 1, time, worker + 1));
        });
  }
  return '[' + join(choices, ", ") + ']';
}

}  // namespace shoplab
