#include <algorithm>

#include "fuzz/fuzz.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/checker.hpp"

namespace shoplab::test {

void require_usable(const Instance& instance) {
  require(unpack_instance(pack_instance(instance)) == instance, "a packed instance comes back");
  require(read_instances({"written", write_instance(instance, "json")}).instances.at(0).instance ==
              instance,
          "JSON holds any instance");
  for (const auto& [name, objective] : all_objectives)
    require(lower_bound(instance, objective) >= 0, "a bound is not negative");
}

void require_storable(const Instance& instance, const Schedule& schedule) {
  const std::optional<Metrics> metrics = check(instance, schedule).metrics;
  if (!metrics) return;
  for (const auto& [name, objective] : all_objectives)
    require(cost_of(*metrics, objective) >= lower_bound(instance, objective),
            "no schedule is below a bound");
  const Answer stored = unpack_answer(instance, pack_answer(instance, schedule));
  require(check(instance, schedule_of(instance, stored)).metrics == metrics,
          "a packed schedule comes back");
}

void read_in_formats(const TextFile& file, const std::vector<std::string>& formats) {
  for (const std::string& format : formats) {
    InstanceFile read;
    if (!accepts([&] { read = read_instances(file, {.format = format}); })) continue;
    require(!read.instances.empty(), "a file that is read has an instance");
    for (const NamedInstance& found : read.instances) {
      require_usable(found.instance);
      require(
          found.job_names.empty() || std::ssize(found.job_names) == size_of(found.instance).jobs,
          "each job has a name, or none has");
    }
    if (read.instances.size() > 1) continue;  // their rows may have been taken in different ways
    InstanceFile by_name;
    require(accepts([&] {
              by_name = read_instances(
                  file, {.format = read.format, .rows = read.instances.front().evidence.rows});
            }) &&
                std::ranges::equal(read.instances, by_name.instances, {}, &NamedInstance::instance,
                                   &NamedInstance::instance),
            "a guessed layout gives the same by its name");
  }
}

const std::vector<Instance>& small_shops() {
  static const std::vector<Instance> shops{
      FlowLine(
          {.jobs = 3, .machines = {1, 1}, .processing = {4, 0, 2, 5, 3, 1}, .permutation = true}),
      FlowLine({.jobs = 2,
                .machines = {2, 1},
                .processing = {5, 0, 3, 4},
                .setups = {1, 2, 1, 0, 0, 1, 1, 2},
                .due_dates = {4, 9}}),
      JobShop({.machines = 2,
               .routes = {{{{0, 3}, {1, 4}}, {{1, 0}}}, {{{1, 2}}}},
               .releases = {0, 1}}),
      JobShop({.machines = 2,
               .routes = {{{{0, 3}, {1, 4}}, {{1, 0}}}, {{{1, 2}}}},
               .rules = {.resources = {
                             1, {{0, 1, 2}, {2, 0, 1}, {1, 3, 0}}, 2, {}, {{{2, 4}}, {}}, true}}})};
  return shops;
}

}  // namespace shoplab::test
