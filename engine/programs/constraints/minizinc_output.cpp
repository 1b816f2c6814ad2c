#include "shoplab/programs/constraints/minizinc_output.hpp"

#include <algorithm>
#include <cmath>

#include "shoplab/core/text.hpp"
#include "shoplab/formats/json/json_node.hpp"

namespace shoplab {
namespace {

std::string text_at(const JsonNode& node, std::string_view key) {
  const JsonNode* member = node.find(key);
  const auto* text = member != nullptr ? std::get_if<std::string>(&member->content()) : nullptr;
  return text != nullptr ? *text : "";
}

Words texts_at(const JsonNode& node, std::string_view key) {
  Words texts;
  if (const JsonNode* list = node.find(key)) {
    for (const JsonNode& item : list->items(key)) {
      if (const auto* text = std::get_if<std::string>(&item.content())) texts.push_back(*text);
    }
  }
  return texts;
}

/// A bound is printed with six digits, so it may have been rounded up by half of the last. Costs
/// are whole.
std::optional<Time> proved_by(double printed) {
  if (std::isnan(printed) || printed < 0 || printed >= 1e15) return std::nullopt;
  const double last_digit = std::pow(10.0, std::floor(std::log10(std::max(printed, 1.0))) - 5);
  return static_cast<Time>(std::ceil(printed - last_digit / 2 - 1e-4));
}

void read_message(const JsonNode& message, std::size_t end, MinizincOutput& output) {
  const std::string type = text_at(message, "type");
  if (type == "status") output.status = text_at(message, "status");
  if (type == "error" && output.error.empty()) output.error = text_at(message, "message");
  if (type == "statistics") {
    if (const JsonNode* bound = message.require("statistics").find("objectiveBound"))
      output.bound = proved_by(bound->real("a bound"));
  }
  if (type != "solution") return;
  const JsonNode& values = message.require("output").require("json");
  output.solutions.push_back({CpModel::Values::from(values),
                              values.require("cost").integer("the cost", 0, limits::cost), end});
}

}  // namespace

MinizincOutput read_minizinc_output(std::string_view stream) {
  MinizincOutput output;
  // MiniZinc 2.6 prints a solution on several lines, of which only the first opens a message.
  constexpr std::string_view opening = "\n{\"type\"";
  for (std::size_t end = 0; !stream.empty();) {
    const std::size_t length = std::min(stream.find(opening, 1), stream.size());
    const TextFile message{"minizinc", std::string(stream.substr(0, length))};
    stream.remove_prefix(length);
    end += length;
    try {
      read_message(parse_json(message), end, output);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it was cut short, or is a
                                   // solver's own
    }
  }
  return output;
}

std::vector<MinizincSolver> read_minizinc_solvers(std::string_view json) {
  const TextFile file{"minizinc --solvers-json", std::string(json)};
  const JsonNode list = parse_json(file);
  std::vector<MinizincSolver> solvers;
  for (const JsonNode& item : list.items("the solvers")) {
    const std::string id = text_at(item, "id");
    Words names = texts_at(item, "tags");
    names.insert(names.begin(), {lower_case(id.substr(id.rfind('.') + 1)), lower_case(id),
                                 lower_case(text_at(item, "name"))});
    solvers.push_back({id, text_at(item, "version"), names, texts_at(item, "stdFlags")});
  }
  return solvers;
}

}  // namespace shoplab
