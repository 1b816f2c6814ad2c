#include "shoplab/formats/json/foreign.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/named/named_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

void add_entry(Draft& draft, Datum datum, const JsonNode& node, Job job = 0, int place = 0) {
  const DatumDefinition& definition = definition_of(datum);
  draft[datum].push_back(
      {job, place, node.integer(definition.one, definition.least, definition.most)});
}

/// A row for each choice of machine. Without `job`, the precedences make the jobs.
NamedInstance read_operation_list(const JsonNode& root, const JsonNode& list) {
  Draft draft{.traits = {.job_shop = true}};
  for (const auto& [key, value] : root.members()) {
    const bool known = &value == &list || (key == "precedences" && root.find("jobs") == nullptr);
    if (!known && value.is<JsonNode::Items>())
      value.fail(fmt::format("it is not known what {} is", in_quotes(key)));
  }
  const JsonNode::Items& rows = list.items("operations");
  const auto index = [&](const JsonNode& row, std::string_view key, int most) {
    return row.find(key) == nullptr ? 0 : static_cast<int>(row.require(key).integer(key, 0, most));
  };
  Job first_job = 1;
  int first_operation = 1;
  for (const JsonNode& row : rows) {
    row.allow_only(Words{"job", "operation", "option", "machine", "duration"});
    first_job = std::min(first_job, index(row, "job", limits::jobs));
    first_operation = std::min(first_operation, index(row, "operation", limits::operations));
  }
  Job jobs = 0;
  for (const JsonNode& row : rows) {
    const Job job = index(row, "job", limits::jobs) - first_job;
    const int place =
        static_cast<int>(row.require("operation").integer("operation", 0, limits::operations)) -
        first_operation;
    add_entry(draft, Datum::machine, row.require("machine"), job, place);
    add_entry(draft, Datum::time, row.require("duration"), job, place);
    jobs = std::max(jobs, job + 1);
  }
  if (const JsonNode* machines = root.find("machines"))
    add_entry(draft, Datum::machines, *machines);
  if (const JsonNode* arcs = root.find("precedences")) {
    if (jobs > 1) arcs->fail("precedences need operations that are numbered through all jobs");
    for (const JsonNode& arc : arcs->items("precedences")) {
      arc.allow_only(Words{"before", "after", "job"});
      add_entry(draft, Datum::before, arc.require("before"));
      add_entry(draft, Datum::after, arc.require("after"));
    }
  } else {
    draft[Datum::jobs].push_back(
        {.value = root.find("jobs") != nullptr
                      ? root.require("jobs").integer("jobs", jobs, limits::jobs)
                      : jobs});
  }
  return assemble(std::move(draft), root.where());
}

void add_rows(const JsonNode& node, NamedValue& value, int depth = 0) {
  // What will be passed over may be any number.
  if (node.is<double>() && !datum_named(value.name)) return value.rows.push_back({0});
  if (!node.is<JsonNode::Items>())
    return value.rows.push_back({node.integer(value.name, -1, limits::horizon)});
  const JsonNode::Items& items = node.items(value.name);
  if (!items.empty() && items.front().is<JsonNode::Items>()) {
    if (depth > 0 && datum_named(value.name) == Datum::time)
      node.fail(in_quotes(value.name) + " has lists three deep, whose meaning is not plain");
    for (const JsonNode& item : items) add_rows(item, value, depth + 1);
    return;
  }
  auto& row = value.rows.emplace_back();
  for (const JsonNode& item : items)
    row.push_back(item.integer(value.name.empty() ? "a time" : value.name, -1, limits::horizon));
}

void add_values(const JsonNode& object, bool only_known, std::vector<NamedValue>& values) {
  for (const auto& [key, node] : object.members()) {
    if (key == "metadata" && node.is<JsonNode::Members>()) {
      add_values(node, true, values);
    } else if (object.find(key) != nullptr && !node.is<std::string>() &&
               (!only_known ||
                (datum_named(key) >= (node.is<JsonNode::Items>() ? Datum::time : Datum::upper) &&
                 key != "optimum"))) {
      if (node.is<JsonNode::Members>())
        node.fail(fmt::format("it is not known what {} is", in_quotes(key)));
      add_rows(node, values.emplace_back(key, node.where()));
    }
  }
}

/// In job_shop_lib, an operation may have a list of machines, with one time for them all.
std::optional<NamedInstance> read_machine_lists(const JsonNode& root) {
  const JsonNode* machines = root.find("machines_matrix");
  if (machines == nullptr || machines->items("rows").empty() ||
      machines->items("rows").front().items("operations").empty() ||
      !machines->items("rows").front().items("operations").front().is<JsonNode::Items>())
    return std::nullopt;
  root.allow_only(Words{"name", "duration_matrix", "machines_matrix", "metadata"});
  Draft draft{.traits = {.first_number = 0, .job_shop = true}};
  const JsonNode::Items& times = root.require("duration_matrix").items("rows of times");
  for (Job job = 0; const JsonNode& row : machines->items("rows of machines", std::ssize(times))) {
    const JsonNode::Items& own = times[job].items("times");
    for (int place = 0; const JsonNode& choices : row.items("lists of machines", std::ssize(own))) {
      for (const JsonNode& machine : choices.items("machines")) {
        add_entry(draft, Datum::machine, machine, job, place);
        add_entry(draft, Datum::time, own[place], job, place);
      }
      ++place;
    }
    ++job;
  }
  draft[Datum::jobs].push_back({.value = std::ssize(times)});
  return assemble(std::move(draft), root.where());
}

std::optional<NamedInstance> read_one(const JsonNode& root) {
  if (root.is<JsonNode::Items>()) {
    std::vector<NamedValue> matrix{{"", root.where()}};
    add_rows(root, matrix.front());
    return instance_of(matrix, root.where());
  }
  const auto is_own = [&](const char* key) { return root.find(key) != nullptr; };
  if (!root.is<JsonNode::Members>() ||
      std::ranges::any_of(std::array{"routes", "stages", "permutation", "anticipatory", "no_wait",
                                     "blocking", "no_idle"},
                          is_own))
    return std::nullopt;
  if (std::optional<NamedInstance> calendars = read_available_periods(root)) return calendars;
  if (std::optional<NamedInstance> nested = read_nested_jobs(root)) return nested;
  for (const char* key : {"data", "operations"}) {
    if (const JsonNode* list = root.find(key); list != nullptr && list->is<JsonNode::Items>())
      return read_operation_list(root, *list);
  }
  if (std::optional<NamedInstance> flexible = read_machine_lists(root)) return flexible;
  const auto has_times = [](const JsonNode::Member& member) {
    return datum_named(member.name) == Datum::time && member.value.is<JsonNode::Items>();
  };
  if (std::ranges::none_of(root.members(), has_times)) return std::nullopt;
  std::vector<NamedValue> values;
  add_values(root, false, values);
  return instance_of(values, root.where());
}

}  // namespace

std::vector<NamedInstance> read_foreign_json(const JsonNode& root) {
  if (std::optional<NamedInstance> one = read_one(root)) return {std::move(*one)};
  std::vector<NamedInstance> instances;
  const auto is_object = [](const JsonNode::Member& member) {
    return member.value.is<JsonNode::Members>();
  };
  if (!root.is<JsonNode::Members>() || !std::ranges::all_of(root.members(), is_object))
    return instances;
  for (const auto& [name, node] : root.members()) {
    std::optional<NamedInstance> one = read_one(node);
    if (!one)
      node.fail(in_quotes(name) +
                " is no instance: it has no matrix of times, such as duration_matrix");
    instances.emplace_back(std::move(*one)).name = name;
  }
  return instances;
}

}  // namespace shoplab
