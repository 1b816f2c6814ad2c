#include "shoplab/spec/tuning/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <utility>
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/grid.hpp"
#include "shoplab/store/sqlite/expression.hpp"

namespace shoplab {
namespace {

std::optional<Tunable> usual_tunable(const Parameter& parameter) {
  Tunable tunable{parameter.name};
  if (const auto* choice = std::get_if<type::Choice>(&parameter.type)) {
    tunable.choices = {choice->names.begin(), choice->names.end()};
  } else if (std::holds_alternative<type::Flag>(parameter.type)) {
    tunable.choices = {false, true};
  } else if (const auto& useful = parameter.useful) {
    tunable.low = useful->min;
    tunable.high = useful->max;
    tunable.is_whole = std::holds_alternative<type::Integer>(parameter.type);
    tunable.is_logarithmic = useful->min > 0 && useful->max >= 100 * useful->min;
  } else {
    return std::nullopt;
  }
  return tunable;
}

/// Any name is a parameter of a method that takes open ones.
Parameter parameter_named(const Method& method, const std::string& name, const Location& where) {
  const Parameters declared = settable(method.parameters);
  if (method.open_parameters && find_named(declared, name) == nullptr)
    return {name, type::Text{.or_json = true}};
  return located(where, [&] { return named(declared, name, "parameter"); });
}

Tunable read_range(const YamlNode& node, const Parameter& parameter) {
  const std::string_view text = node.text();
  const std::size_t dots = text.find("..");
  const std::string_view low = trim(text.substr(0, dots));
  const std::string_view high = dots == std::string_view::npos ? "" : trim(text.substr(dots + 2));
  if (!parse_real(low) || !parse_real(high) || parse_real(low) >= parse_real(high))
    node.fail(fmt::format(
        "give a range from low to high, as 1..10 or 0.0..2.0, or a list of choices; not {}",
        in_quotes(text)));
  for (const std::string_view end : {low, high})
    located(node.where, [&] { parse_value(parameter, end); });
  const bool is_open = std::holds_alternative<type::Text>(parameter.type);
  const auto is_digits = [](std::string_view end) {
    return end.find_first_not_of("-0123456789") == std::string_view::npos;
  };
  Tunable range{.name = parameter.name,
                .low = parse_real(low).value_or(0),
                .high = parse_real(high).value_or(1),
                .is_whole = is_open ? is_digits(low) && is_digits(high)
                                    : !std::holds_alternative<type::Real>(parameter.type)};
  if (range.is_whole && std::max(-range.low, range.high) >= 0x1p53)
    node.fail(fmt::format("the whole numbers of {} must be below 2^53", parameter.name));
  return range;
}

Tunable read_values(const YamlNode& node, const Parameter& parameter) {
  if (node.kind != YamlNode::Kind::list) return read_range(node, parameter);
  Tunable tunable{parameter.name, values_of(node, parameter)};
  if (tunable.choices.size() < 2)
    node.fail("one choice leaves nothing to tune; set it beside `use`");
  return tunable;
}

/// The condition is tried on every setting of the dimensions that it names, so no SQL reaches R.
std::vector<Record> settings_where(const YamlNode& condition, const Space& earlier) {
  constexpr double most_settings = 1000;
  Expression holds = located(condition.where, [&] {
    Words names = names_of(earlier);
    if (names.empty())
      throw InputError("a condition can name only the parameters that stand before it");
    return Expression(condition.text(), names);
  });
  std::vector<Record> settings(1);
  for (const Tunable& tunable : earlier) {
    if (!has_word(condition.text(), tunable.name)) continue;
    std::vector<Value> values = tunable.choices;
    const double count =
        values.empty() ? tunable.high - tunable.low + 1 : static_cast<double>(values.size());
    if (tunable.is_real() || tunable.is_wide() ||
        count * static_cast<double>(settings.size()) > most_settings)
      condition.fail(fmt::format(
          "a condition can depend on choices and on short ranges of whole numbers, and not on {}",
          tunable.name));
    for (auto value = std::llround(tunable.low);
         tunable.is_whole && value <= std::llround(tunable.high); ++value)
      values.emplace_back(std::int64_t{value});
    if (tunable.applies_with) values.emplace_back();
    for (const Record& setting : std::exchange(settings, {})) {
      for (const Value& value : values) settings.emplace_back(setting).set(tunable.name, value);
    }
  }
  std::erase_if(settings, [&](const Record& setting) {
    return as_number(located(condition.where, [&] {
             return holds.evaluate(setting);
           })).value_or(0) == 0;
  });
  if (settings.empty())
    condition.fail("this condition holds for no setting of the parameters before it");
  return settings;
}

Tunable read_tunable(const YamlNode& node, const Parameter& parameter, const Space& earlier) {
  if (node.kind != YamlNode::Kind::map) return read_values(node, parameter);
  node.allow_only({"values", "log", "when"});
  Tunable tunable = read_values(node.require("values"), parameter);
  if (const YamlNode* log = node.find("log")) {
    tunable.is_logarithmic = log->flag();
    if (tunable.is_logarithmic && (!tunable.choices.empty() || tunable.low <= 0))
      log->fail("a log scale needs a range above 0");
  }
  if (const YamlNode* condition = node.find("when"))
    tunable.applies_with = settings_where(*condition, earlier);
  return tunable;
}

}  // namespace

double Tunable::real_at(double place) const {
  const double real =
      is_logarithmic ? low * std::pow(high / low, place) : std::lerp(low, high, place);
  const double size = is_logarithmic ? std::min(real, high - low) : high - low;
  const int decimals = std::max(0, 3 - static_cast<int>(std::floor(std::log10(size))));
  return std::clamp(parse_real(fmt::format("{:.{}f}", real, decimals)).value_or(real), low, high);
}

double Tunable::place_of(double real) const {
  return is_logarithmic ? std::log(real / low) / std::log(high / low) : (real - low) / (high - low);
}

bool Tunable::has(const Value& value) const {
  const std::optional<double> number = as_number(value);
  if (!choices.empty()) return contains(choices, value);
  return number && *number >= low && *number <= high &&
         (!is_whole || *number == std::round(*number));
}

bool Tunable::applies(const Record& setting) const {
  return !applies_with || std::ranges::any_of(*applies_with, [&](const Record& levels) {
    return std::ranges::all_of(
        levels, [&](const Field& level) { return setting[level.name] == level.value; });
  });
}

Space read_space(const YamlNode& block, const Method& method) {
  Space space;
  const YamlNode* given = block.find("space");
  if (given == nullptr) {
    for (const Parameter& parameter : settable(method.parameters)) {
      if (const auto usual = usual_tunable(parameter)) space.push_back(*usual);
    }
  } else if (given->kind == YamlNode::Kind::map) {
    for (const YamlNode& entry : given->entries())
      space.push_back(
          read_tunable(entry, parameter_named(method, entry.key, entry.key_where), space));
  } else {
    for (const YamlNode& name : given->items()) {
      const auto usual = usual_tunable(parameter_named(method, name.text(), name.where));
      if (!usual)
        name.fail(fmt::format("{0} declares no range to try; give one, as in space: {{{0}: 1..10}}",
                              name.text()));
      if (find_named(space, usual->name) != nullptr)
        name.fail(fmt::format("space lists {} twice", usual->name));
      space.push_back(*usual);
    }
  }
  if (space.empty())
    block.fail(
        fmt::format("there is nothing to tune; name parameters of {}, as in space: {{size: 1..10}}",
                    method.name));
  return space;
}

}  // namespace shoplab
