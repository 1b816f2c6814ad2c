#include "shoplab/formats/answers/program_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

Value extra_value(const JsonNode& node) {
  const JsonNode::Content& content = node.content();
  if (const auto* flag = std::get_if<bool>(&content)) return *flag;
  if (const auto* text = std::get_if<std::string>(&content)) return *text;
  if (const auto* number = std::get_if<double>(&content)) {
    const auto whole = parse_integer(to_text(*number));
    return whole ? Value(*whole) : Value(*number);
  }
  if (node.is<Null>()) return {};

  Words parts;
  if (const auto* items = std::get_if<JsonNode::Items>(&content)) {
    for (const JsonNode& item : *items) parts.push_back(to_json(extra_value(item)));
    return JsonText{fmt::format("[{}]", join(parts, ","))};
  }
  for (const auto& [name, value] : node.members())
    parts.push_back(to_json(name) + ":" + to_json(extra_value(value)));
  return JsonText{fmt::format("{{{}}}", join(parts, ","))};
}

/// `[seconds, value]`, `[iteration, seconds, value]`, or an object with those keys.
ProgramOutput::Point trace_point(const JsonNode& node, std::int64_t number) {
  const auto iteration = [&](const JsonNode* given) {
    return given != nullptr ? given->integer("an iteration", 0, limits::horizon) : number;
  };
  if (node.is<JsonNode::Members>()) {
    return {iteration(node.find("iteration")), node.require("seconds").real("seconds"),
            node.require("value").real("value")};
  }
  const JsonNode::Items& parts = node.items("seconds and a value");
  if (parts.size() != 2 && parts.size() != 3)
    node.fail("a point is [seconds, value] or [iteration, seconds, value]");
  return {iteration(parts.size() == 3 ? parts.data() : nullptr),
          parts[parts.size() - 2].real("seconds"), parts.back().real("value")};
}

void read_own_word(const std::string& key, const JsonNode& node, ProgramOutput& output) {
  static const Words keys{"sequence", "sequences",   "operations", "metrics",
                          "extras",   "lower_bound", "trace"};
  if (!contains(keys, key)) throw InputError(unknown_name("key", key, keys));
  if (key == "lower_bound") output.lower_bound = node.real(key);
  if (key == "extras") {
    for (const auto& [name, value] : node.members()) output.extras.set(name, extra_value(value));
  }
  if (key == "trace") {
    std::vector<ProgramOutput::Point> points;
    for (const JsonNode& point : node.items("points"))
      points.push_back(trace_point(point, std::ssize(points)));
    output.trace = std::move(points);
  }
}

/// Each answer is an object, or a bare list of jobs.
std::vector<Answer> read_front(const JsonNode& root) {
  const JsonNode* answers = root.find("front");
  std::vector<Answer> front;
  if (answers == nullptr) return front;
  for (const JsonNode& answer : answers->items("answers"))
    front.push_back(answer.is<JsonNode::Items>() ? Answer(read_sequence(answer))
                                                 : read_schedule(answer).answer);
  if (front.empty()) answers->fail("a front needs one answer at least");
  return front;
}

ProgramOutput read_answer(const std::string& name, std::string_view bytes, bool wants_front) {
  const TextFile file = decode_text(name, std::string(bytes));
  if (!is_json_object(file)) return {read_schedule(file)};
  const JsonNode root = parse_json(file);
  const std::vector<Answer> front = wants_front ? read_front(root) : std::vector<Answer>();
  ProgramOutput output{front.empty() ? read_schedule(root) : ScheduleFile{front.front()}};
  output.front = front;
  for (const auto& [key, node] : root.members()) {
    try {
      if (root.find(key) != nullptr && (key != "front" || !wants_front))
        read_own_word(key, node, output);
    } catch (const InputError& error) {
      output.passed_over.push_back(
          fmt::format("{} is not stored: {}", in_quotes(key), error.cause()));
    }
  }
  return output;
}

}  // namespace

ProgramOutput read_program_output(const std::string& bytes, int jobs, bool wants_front) {
  const std::string_view text = trim(bytes);
  if (text.empty()) throw InputError("it gave no output");
  std::vector<std::pair<std::string, std::string_view>> parts{{"its output", bytes}};
  if (const auto end = text.find_last_of("\r\n"); end != std::string_view::npos)
    parts.emplace_back("its last line", text.substr(end + 1));
  if (const auto end = text.rfind("\n{"); end != std::string_view::npos && text.ends_with('}'))
    parts.emplace_back("its last object", text.substr(end + 1));

  std::optional<ProgramOutput> misfit;  // for the checker to say what it lacks
  std::exception_ptr fault;
  for (const auto& [name, part] : parts) {
    try {
      ProgramOutput output = read_answer(name, part, wants_front);
      const auto* sequence = std::get_if<Sequence>(&output.schedule.answer);
      if (sequence == nullptr ||
          std::ssize(*sequence) - std::ranges::count(*sequence, next_factory) == jobs)
        return output;
      if (!misfit) misfit = std::move(output);
    } catch (const InputError&) {
      if (!fault || !text.starts_with('{')) fault = std::current_exception();
    }
  }
  if (!misfit) std::rethrow_exception(fault);
  return std::move(*misfit);
}

}  // namespace shoplab
