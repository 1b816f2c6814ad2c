#include "shoplab/formats/answers/worker_message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "shoplab/core/error.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

Record record_in(std::string_view json, std::string_view key) {
  const std::optional<JsonMembers> members = members_from_json(json);
  if (!members) throw InputError(fmt::format("{} must be an object", key));
  Record record;
  for (const auto& [name, value] : *members)
    if (value != "null") record.set(name, value_from_json(value));
  return record;
}

std::string text_in(std::string_view json) {
  return json.starts_with('"') ? std::get<std::string>(value_from_json(json)) : "";
}

Words words_in(std::string_view json) {
  const Value value = value_from_json(json);
  return std::holds_alternative<Words>(value) ? std::get<Words>(value) : Words();
}

}  // namespace

WorkerMessage read_worker_message(std::string_view line) {
  const std::size_t space = std::min(line.find(' '), line.size());
  const std::string_view text = trim(line.substr(space));
  std::optional<JsonMembers> members = members_from_json(text.empty() ? "{}" : text);
  if (!members) throw InputError(in_quotes(line) + " is not a word and a JSON object");

  WorkerMessage message{.word = std::string(trim(line.substr(0, space)))};
  for (auto& [key, json] : *members) {
    if (json == "null") continue;
    if (key == "extras") message.extras = record_in(json, key);
    if (key == "metrics") message.metrics = record_in(json, key);
    if (key == "message") message.message = text_in(json);
    if (key == "traceback") message.traceback = text_in(json);
    if (key == "environment") message.environment = text_in(json);
    if (key == "warning") message.warning = text_in(json);
    if (key == "iteration") message.iteration = parse_integer(json);
    if (key == "id") message.id = parse_integer(json);
    if (key == "reads") message.reads = words_in(json);
    if (key == "answer") message.answer = std::move(json);
  }
  return message;
}

std::string worker_request(std::string_view word, const JsonMembers& members) {
  std::string line = fmt::format("{} {}", word, json_object(members));
  std::ranges::replace(line, '\n', ' ');
  return line + '\n';
}

}  // namespace shoplab
