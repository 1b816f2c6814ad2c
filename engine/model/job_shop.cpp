#include "shoplab/model/job_shop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "shoplab/model/precedence_graph.hpp"
#include "shoplab/model/require.hpp"

namespace shoplab {
namespace {

void sort_and_require(JobShop::Choices& choices, int machines) {
  require_between("the number of machines of an operation", std::ssize(choices), 1, machines);
  for (const auto& [machine, time] : choices) {
    require_between("a machine's number", std::int64_t{machine} + 1, 1, machines);
    require_between("a processing time", time, 0, limits::duration);
  }
  std::ranges::sort(choices, {}, &JobShop::Choice::machine);
  const auto twice = std::ranges::adjacent_find(choices, {}, &JobShop::Choice::machine);
  if (twice != choices.end()) {
    throw std::invalid_argument(
        fmt::format("an operation lists machine {} twice", twice->machine + 1));
  }
}

}  // namespace

JobShop::JobShop(const JobShop& other) = default;
JobShop::JobShop(JobShop&& other) noexcept = default;
JobShop& JobShop::operator=(const JobShop& other) = default;
JobShop& JobShop::operator=(JobShop&& other) noexcept = default;
JobShop::~JobShop() = default;

JobShop::JobShop(Data data) : data_(std::move(data)) {
  require_between("the number of jobs", std::ssize(data_.routes), 1,
                  rules().online ? limits::online_jobs : limits::jobs);
  require_between("the number of machines", machines(), 1, limits::machines);
  for (Route& route : data_.routes) {
    require_between("the number of operations of a job", std::ssize(route), 1, limits::operations);
    require_between("the number of operations", operations() + std::ssize(route), 1,
                    rules().online ? limits::online_operations : limits::operations);
    first_operation_.push_back(operations() + static_cast<int>(route.size()));
  }
  for (int index = 0; Choices & choices : data_.routes | std::views::join) {
    settle_choices(data_.rules.resources, index++, choices);
    sort_and_require(choices, machines());
  }
  settle_job_data(jobs(), data_.releases, data_.due_dates, data_.weights, rules());
  settle_setups();
  settle_precedences();
  settle_rules(data_.rules, machines(), operations(), has_setups() && !anticipatory(),
               [&](int index) { return !std::ranges::binary_search(first_operation_, index + 1); });
  settle_changes(data_.rules, jobs(), data_.releases);
  require_room_for_resources(rules(), features_of(*this), routing());
  require_compatible_rules();
}

void JobShop::settle_setups() {
  if (!has_setups()) {
    data_.anticipatory = false;
    data_.families.clear();
    return;
  }
  const std::int64_t entries = std::ssize(data_.setups);
  require_between("the number of setup times", entries, 1, limits::setups);
  families_ =
      data_.families.empty()
          ? jobs()
          : static_cast<int>(std::lround(std::sqrt(static_cast<double>(entries) / machines())));
  require_count("setup times", entries, std::int64_t{machines()} * families_ * families_);
  require_durations("a setup time", data_.setups);
  if (!data_.families.empty()) require_count("families", std::ssize(data_.families), operations());
  for (const int family : data_.families)
    require_between("a family's number", std::int64_t{family} + 1, 1, families_);
}

void JobShop::settle_precedences() {
  std::vector<Arc>& arcs = data_.precedences;
  if (arcs.empty()) return;
  for (const auto [before, after] : arcs) {
    require_between("an operation of a precedence", before, 0, operations() - 1);
    require_between("an operation of a precedence", after, 0, operations() - 1);
  }
  std::ranges::sort(arcs);
  arcs.erase(std::ranges::unique(arcs).begin(), arcs.end());
  const PrecedenceGraph graph(*this);
  if (const std::optional<int> index = graph.on_a_cycle()) {
    const auto [job, operation] = operation_at(*index);
    throw std::invalid_argument(fmt::format(
        "the precedences have a cycle, through operation {} of job {}", operation + 1, job + 1));
  }
}

void JobShop::require_compatible_rules() const {
  constexpr std::string_view tied = "no-wait, blocking or greatest lags";
  require_apart(rules().flow == Flow::no_idle, "no-idle", "a job shop");
  require_apart(rules().has_lags() && routing() != Routing::chain, "time lags",
                "routes without a fixed order");
  require_apart(rules().recorded && !data_.precedences.empty(), "recorded jobs", "precedences");
  if (!rules().ties_operations()) return;
  require_apart(routing() == Routing::graph || !data_.precedences.empty(), "a graph of precedences",
                tied);
  for (Job job = 0; job < jobs(); ++job) {
    for (int operation = 1; operation < operations(job); ++operation)
      require_apart(family(job, operation) != family(job, 0), "several setup families in one job",
                    tied);
  }
}

std::pair<Job, int> JobShop::operation_at(int index) const {
  const auto first = std::ranges::upper_bound(first_operation_, index) - 1;
  return {static_cast<Job>(first - first_operation_.begin()), index - *first};
}

std::optional<Duration> JobShop::processing(Job job, int operation, Machine machine) const {
  for (const Choice& choice : choices(job, operation)) {
    if (choice.machine == machine) return choice.time;
  }
  return std::nullopt;
}

Duration JobShop::least_processing(Job job, int operation) const {
  return std::ranges::min(choices(job, operation), {}, &Choice::time).time;
}

Time JobShop::summed_processing(Job job, int operation) const {
  Time sum = 0;
  for (const Choice& choice : choices(job, operation)) sum += choice.time;
  return sum;
}

double JobShop::mean_processing(Job job, int operation) const {
  return static_cast<double>(summed_processing(job, operation)) /
         static_cast<double>(choices(job, operation).size());
}

double JobShop::mean_processing(Job job) const {
  double work = 0;
  for (int operation = 0; operation < operations(job); ++operation)
    work += mean_processing(job, operation);
  return work;
}

}  // namespace shoplab
