#include "shoplab/store/sqlite/aggregates.hpp"

#include <sqlite3.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <memory>
#include <numeric>

namespace shoplab {
namespace {

/// The numbers of a group or of a window, in the order in which they came.
struct Numbers {
  std::deque<double> values;
  std::optional<double> percent;
};

/// Hyndman and Fan's (1996) seventh definition, which interpolates between neighbours.
std::optional<double> percentile_of(const Numbers& numbers) {
  if (numbers.values.empty()) return std::nullopt;
  std::vector<double> values(numbers.values.begin(), numbers.values.end());
  const double place = numbers.percent.value_or(50) / 100 * static_cast<double>(values.size() - 1);
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
  std::ranges::nth_element(values, below);
  const double share = place - std::floor(place);
  if (share == 0) return *below;
  const double above = *std::min_element(below + 1, values.end());
  return above == *below ? above : (1 - share) * *below + share * above;
}

std::optional<double> deviation_of(const Numbers& numbers) {
  const std::deque<double>& values = numbers.values;
  if (values.size() < 2) return std::nullopt;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (count - 1));
}

struct Aggregate {
  const char* name;
  int arguments;
  std::optional<double> (*of)(const Numbers&);
};

constexpr std::array<Aggregate, 3> aggregates{
    {{"median", 1, percentile_of}, {"percentile", 2, percentile_of}, {"stdev", 1, deviation_of}}};

const Aggregate& aggregate_of(sqlite3_context* call) {
  return *static_cast<const Aggregate*>(sqlite3_user_data(call));
}

/// SQLite keeps the pointer for each group, and end_group() frees what it points to.
Numbers& numbers_of(sqlite3_context* call) {
  auto** slot = static_cast<Numbers**>(sqlite3_aggregate_context(call, sizeof(void*)));
  if (slot == nullptr) throw std::bad_alloc();
  if (*slot == nullptr) *slot = std::make_unique<Numbers>().release();
  return **slot;
}

bool is_sql_number(sqlite3_value* value) {
  const int type = sqlite3_value_numeric_type(value);
  return type == SQLITE_INTEGER || type == SQLITE_FLOAT;
}

/// No exception may pass through SQLite.
void answering(sqlite3_context* call, const auto& work) {
  try {
    work(numbers_of(call));
  } catch (const std::exception& error) {
    sqlite3_result_error(call, (aggregate_of(call).name + std::string(error.what())).c_str(), -1);
  }
}

void add_number(sqlite3_context* call, int count, sqlite3_value** arguments) {
  answering(call, [&](Numbers& numbers) {
    if (count == 2) {
      const double percent = is_sql_number(arguments[1]) ? sqlite3_value_double(arguments[1]) : -1;
      if (percent < 0 || percent > 100 || numbers.percent.value_or(percent) != percent)
        throw std::invalid_argument(" takes one percentage from 0 to 100, as in percentile(x, 95)");
      numbers.percent = percent;
    }
    if (sqlite3_value_type(arguments[0]) == SQLITE_NULL) return;
    if (!is_sql_number(arguments[0])) throw std::invalid_argument(" takes numbers, and not text");
    numbers.values.push_back(sqlite3_value_double(arguments[0]));
  });
}

void drop_oldest(sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
  answering(call, [&](Numbers& numbers) {
    if (sqlite3_value_type(arguments[0]) != SQLITE_NULL) numbers.values.pop_front();
  });
}

void give_value(sqlite3_context* call) {
  answering(call, [&](const Numbers& numbers) {
    if (const auto value = aggregate_of(call).of(numbers)) sqlite3_result_double(call, *value);
  });
}

void end_group(sqlite3_context* call) {
  give_value(call);
  if (auto** slot = static_cast<Numbers**>(sqlite3_aggregate_context(call, 0)))
    const std::unique_ptr<Numbers> owned(*slot);
}

}  // namespace

void add_aggregates(const Connection& db) {
  for (const Aggregate& aggregate : aggregates) {
    sqlite3_create_window_function(db.handle(), aggregate.name, aggregate.arguments,
                                   SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS,
                                   const_cast<Aggregate*>(&aggregate), add_number, end_group,
                                   give_value, drop_oldest, nullptr);
  }
}

}  // namespace shoplab
