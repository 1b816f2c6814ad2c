#include "shoplab/model/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "shoplab/model/types.hpp"

namespace shoplab {
namespace {

void require_per_job(std::string_view what, std::span<const Time> values, int jobs) {
  if (!values.empty()) require_count(what, std::ssize(values), jobs);
  for (const Time value : values) require_between(what, value, 0, limits::date);
}

void settle_lags(Rules& rules, int operations, const std::function<bool(int)>& is_followed) {
  if (rules.min_lags.empty()) rules.min_lags.resize(operations);
  if (rules.max_lags.empty()) rules.max_lags.resize(operations);
  require_count("least lags", std::ssize(rules.min_lags), operations);
  require_count("greatest lags", std::ssize(rules.max_lags), operations);
  for (int operation = 0; operation < operations; ++operation) {
    Duration& least = rules.min_lags[operation];
    std::optional<Duration>& greatest = rules.max_lags[operation];
    require_between("a least lag", least, 0, limits::duration);
    if (greatest) require_between("a greatest lag", *greatest, least, limits::duration);
    if (is_followed(operation)) continue;
    least = 0;
    greatest.reset();
  }
  if (std::ranges::count(rules.min_lags, 0) == operations) rules.min_lags.clear();
  if (std::ranges::count(rules.max_lags, std::optional<Duration>()) == operations)
    rules.max_lags.clear();
}

void require_real(std::string_view what, double value, double low, double high) {
  if (value >= low && value <= high) return;
  throw std::invalid_argument(
      fmt::format("{} must be from {} to {}, not {}", what, low, high, value));
}

void require_valid(const Chance& chance) {
  require_between("the number of scenarios", chance.scenarios, 1, Chance::most_scenarios);
  if (!chance.noise && !chance.failures)
    throw std::invalid_argument("scenarios would all be the same; add noise or failures");
  if (chance.noise) {
    const auto [name, most] = noise_shapes[static_cast<std::size_t>(chance.noise->shape)];
    require_real(fmt::format("the coefficient of variation of {} noise", name),
                 chance.noise->variation, 0, most);
  }
  if (!chance.failures) return;
  require_real("mtbf", chance.failures->mtbf, 1, Failures::longest);
  require_real("mttr", chance.failures->mttr, 1, Failures::longest);
}

}  // namespace

void require_between(std::string_view what, std::int64_t value, std::int64_t low,
                     std::int64_t high) {
  if (value < low || value > high) {
    throw std::invalid_argument(
        fmt::format("{} must be from {} to {}, not {}", what, low, high, value));
  }
}

void require_count(std::string_view what, std::int64_t count, std::int64_t expected) {
  if (count != expected) {
    throw std::invalid_argument(fmt::format("expected {} {}, found {}", expected, what, count));
  }
}

void require_size(std::int64_t jobs, std::int64_t stages, bool setups) {
  require_between("the number of jobs", jobs, 1, limits::jobs);
  require_between("the number of stages or machines", stages, 1, limits::machines);
  require_between("the number of operations", jobs * stages, 1, limits::operations);
  if (setups) require_between("the number of setup times", jobs * jobs * stages, 1, limits::setups);
}

void require_durations(std::string_view what, std::span<const Duration> durations) {
  // A study can hold hundreds of millions of setups; this loop has no branch and vectorises.
  Duration sign = 0;
  for (const Duration duration : durations) {
    sign |= duration | static_cast<Duration>(std::uint32_t{limits::duration} - duration);
  }
  if (sign >= 0) return;
  for (const Duration duration : durations) require_between(what, duration, 0, limits::duration);
}

void require_apart(bool both, std::string_view one, std::string_view other) {
  if (both) throw std::invalid_argument(fmt::format("{} cannot be combined with {}", one, other));
}

void settle_job_data(int jobs, std::vector<Time>& releases, std::vector<Time>& due_dates,
                     std::vector<Time>& weights, const Rules& rules) {
  Rules::for_each_job_list(
      [&](const char* key, const auto& list) { require_per_job(key, list, jobs); }, rules);
  require_per_job("release dates", releases, jobs);
  require_per_job("due dates", due_dates, jobs);
  require_per_job("weights", weights, jobs);
  if (std::ranges::count(releases, 0) == jobs) releases.clear();
  if (std::ranges::count(weights, 1) == jobs) weights.clear();
}

void settle_rules(Rules& rules, int machines, int operations, bool setups_need_job,
                  const std::function<bool(int operation)>& is_followed) {
  require_between("the number of factories", rules.factories, 1, limits::machines);
  require_between("the number of machines in all factories",
                  std::int64_t{machines} * rules.factories, 1, limits::machines);
  if (!rules.powers.empty()) require_count("powers", std::ssize(rules.powers), machines);
  for (const auto [busy, idle] : rules.powers) {
    for (const Time power : {busy, idle}) require_between("a power", power, 0, Power::most);
  }
  if (rules.has_lags()) settle_lags(rules, operations, is_followed);
  if (!rules.operation_extra.empty())
    require_count("entries of operation_extra", std::ssize(rules.operation_extra), operations);
  std::ranges::replace(rules.operation_extra, "", "null");
  settle_resources(rules.resources, machines, operations);
  require_apart(rules.flow == Flow::no_wait && rules.has_lags(), "no-wait", "time lags");
  require_apart(rules.flow == Flow::no_idle && !rules.max_lags.empty(), "no-idle", "greatest lags");
  require_apart(setups_need_job && rules.ties_operations(), "setups that are not anticipatory",
                "no-wait, blocking or greatest lags");
}

void settle_changes(Rules& rules, int jobs, std::span<const Time> releases) {
  if (rules.chance == Chance{}) rules.chance.reset();
  if (rules.chance) require_valid(*rules.chance);
  if (!rules.online && (rules.recorded || rules.cutoff)) {
    throw std::invalid_argument(
        "a shop with recorded jobs or a cutoff is online; to show a planner its future, give the "
        "method clairvoyant: true");
  }
  if (rules.cutoff) require_between("the cutoff", *rules.cutoff, 1, limits::online_jobs);
  if (!rules.recorded) return;
  const auto [first, last] = *rules.recorded;
  require_between("the first recorded job", std::int64_t{first} + 1, 1, jobs);
  require_between("the last recorded job", std::int64_t{last} + 1, first + 1, jobs);
  if (const auto early = std::ranges::is_sorted_until(releases); early != releases.end()) {
    throw std::invalid_argument(
        fmt::format("with recorded jobs, all must be in order of release, and job {} is not",
                    early - releases.begin() + 1));
  }
  if (rules.recorded->count() == jobs) rules.recorded.reset();
}

}  // namespace shoplab
