#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>
#include "shoplab/model/features.hpp"

namespace shoplab {

/// A fault in one part of an instance, so that a reader can name its line.
struct BadPart : std::invalid_argument {
  BadPart(const std::invalid_argument& cause, std::string_view its_key, std::optional<int> its_row)
      : std::invalid_argument(cause), key(its_key), row(its_row) {}
  std::string_view key;  ///< in JSON
  std::optional<int> row;
};

/// Calls `action`, whose refusal becomes a BadPart.
void in_part(std::string_view key, std::optional<int> row, const auto& action) {
  try {
    action();
  } catch (const std::invalid_argument& error) {
    throw BadPart(error, key, row);
  }
}

/// Throws std::invalid_argument, naming `what`, unless low <= value <= high.
void require_between(std::string_view what, std::int64_t value, std::int64_t low,
                     std::int64_t high);

/// Throws std::invalid_argument, naming `what`, unless there are as many as expected.
void require_count(std::string_view what, std::int64_t count, std::int64_t expected);

/// Throws std::invalid_argument if a shop of this size is past the limits. Generators and readers
/// call it before they allocate.
void require_size(std::int64_t jobs, std::int64_t stages, bool setups);

void require_durations(std::string_view what, std::span<const Duration> durations);

/// Throws std::invalid_argument, saying that the two do not go together, if `both` is true.
void require_apart(bool both, std::string_view one, std::string_view other);

// One problem has one form, so that equal instances compare and hash as equal. These bring a part
// of an instance into that form, and throw std::invalid_argument if it is not valid.

void settle_job_data(int jobs, std::vector<Time>& releases, std::vector<Time>& due_dates,
                     std::vector<Time>& weights, const Rules& rules);

/// `is_followed` tells whether an operation's job has another after it; if not, it loses its lags.
void settle_rules(Rules& rules, int machines, int operations, bool setups_need_job,
                  const std::function<bool(int operation)>& is_followed);

/// What `rules` say of arrivals and of chance. `releases` are settled ones.
void settle_changes(Rules& rules, int jobs, std::span<const Time> releases);

/// Where an operation's time depends on its means, its `choices` get each machine's least one.
void settle_choices(Resources& resources, int operation, JobShop::Choices& choices);
/// Once the choices are settled.
void settle_resources(Resources& resources, int machines, int operations);
/// `features` are all that the settled shop has. A flow line has no `routing`.
void require_room_for_resources(const Rules& rules, Features features,
                                std::optional<JobShop::Routing> routing);

}  // namespace shoplab
