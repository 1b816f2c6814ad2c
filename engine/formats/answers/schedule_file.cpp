#include "shoplab/formats/answers/schedule_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/lines.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/formats/json/resources.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

/// Any number that fits: a job or machine that does not exist is for the checker to name.
int index(const JsonNode& node, std::string_view what) {
  constexpr int most = 1'000'000'000;
  return static_cast<int>(node.integer(what, -most, most)) - 1;
}

/// A bare sequence, as a program or a person prints one: `3 1 2` or `[3, 1, 2]`.
Sequence read_job_list(const TextFile& file) {
  constexpr int most = 1'000'000'000;
  std::string text = file.text;
  std::ranges::replace_if(
      text, [](char c) { return contains(std::string_view("[],;"), c); }, ' ');
  const TextFile plain{file.path, std::move(text)};
  Sequence sequence;
  for (Lines lines(plain); !lines.at_end(); lines.advance()) {
    for (int i = 0; i < lines.size(); ++i)
      sequence.push_back(static_cast<Job>(lines.integer(i, "a job", 0, most)) - 1);
  }
  if (sequence.empty()) throw InputError({file.path}, "there is no schedule in it");
  return sequence;
}

void read_jobs(const JsonNode& list, Sequence& sequence) {
  for (const JsonNode& job : list.items("jobs")) sequence.push_back(index(job, "a job"));
}

std::optional<Sequence> read_order(const JsonNode& root) {
  const JsonNode* one = root.find("sequence");
  const JsonNode* several = root.find("sequences");
  if (one == nullptr && several == nullptr) return std::nullopt;
  if (one != nullptr) return read_sequence(*one);
  Sequence sequence;
  for (const JsonNode& list : several->items("sequences (one for each factory)")) {
    read_jobs(list, sequence);
    sequence.push_back(next_factory);
  }
  return sequence;
}

std::string jobs_json(Sequence sequence) {
  for (Job& job : sequence) ++job;
  return fmt::format("[{}]", fmt::join(sequence, ", "));
}

Operation read_operation(const JsonNode& node) {
  const auto instant = [&](std::string_view key) {
    return node.require(key).integer(key, -limits::horizon, limits::horizon);
  };
  return {index(node.require("job"), "job"),
          index(node.require("operation"), "operation"),
          index(node.require("machine"), "machine"),
          instant("start"),
          instant("end"),
          read_means(node)};
}

}  // namespace

Sequence read_sequence(const JsonNode& list) {
  Sequence sequence;
  read_jobs(list, sequence);
  return sequence;
}

bool is_json_object(const TextFile& file) {
  return looks_like_json(file) && !trim(file.text).starts_with('[');
}

ScheduleFile read_schedule(const TextFile& file) {
  return is_json_object(file) ? read_schedule(parse_json(file)) : ScheduleFile{read_job_list(file)};
}

ScheduleFile read_schedule(const JsonNode& root) {
  ScheduleFile result{.answer = {}, .sequence = read_order(root)};
  if (const JsonNode* operations = root.find("operations")) {
    Schedule& schedule = result.answer.emplace<Schedule>();
    for (const JsonNode& op : operations->items("operations"))
      schedule.push_back(read_operation(op));
  } else if (result.sequence) {
    result.answer = *std::exchange(result.sequence, std::nullopt);
  } else {
    root.fail(R"(a schedule needs "operations" or "sequence", or with factories "sequences")");
  }
  if (const JsonNode* metrics = root.find("metrics")) {
    for (const auto& [name, value] : metrics->members()) {
      if (metrics->find(name) != nullptr) result.metrics.set(name, value.real(name));
    }
  }
  return result;
}

Record to_record(const Metrics& metrics, int jobs) {
  Record record;
  for (const auto& [name, objective] : all_objectives) {
    const std::optional<Time> cost = metric_of(metrics, objective);
    if (cost)
      record.set(name, is_mean(objective) ? Value(value_of(*cost, objective, jobs)) : Value(*cost));
  }
  return record;
}

Sequence sequence_of(const Schedule& schedule) {
  // Operations of no length can leave two jobs level on one machine, so all machines count.
  std::map<Job, Time> times;
  Sequence sequence;
  for (const Operation& op : schedule) {
    times[op.job] += op.start + op.end;
    if (op.operation == 0) sequence.push_back(op.job);
  }
  sort_stably(sequence, {}, [&](Job job) { return times[job]; });
  return sequence;
}

std::vector<Sequence> sequences_of(const FlowLine& line, const Schedule& schedule) {
  std::vector<int> factory_of(line.jobs());
  for (const Operation& op : schedule) factory_of[op.job] = op.machine / line.machines();
  std::vector<Sequence> sequences(line.rules().factories);
  for (const Job job : sequence_of(schedule)) sequences[factory_of[job]].push_back(job);
  return sequences;
}

JsonMembers schedule_json(const Instance& instance, const Schedule& schedule,
                          const Metrics& metrics) {
  JsonMembers members{{"metrics", to_json(to_record(metrics, counted_size(instance).jobs))}};
  if (const FlowLine* line = as_permutation_shop(instance)) {
    Words lists;
    for (const Sequence& sequence : sequences_of(*line, schedule))
      lists.push_back(jobs_json(sequence));
    members.emplace_back(lists.size() > 1 ? "sequences" : "sequence",
                         lists.size() > 1 ? json_array(lists) : lists.front());
  }
  std::vector<std::string> operations;
  for (const Operation& op : schedule) {
    operations.push_back(
        fmt::format(R"({{"job": {}, "operation": {}, "machine": {}, "start": {}, "end": {}{}}})",
                    op.job + 1, op.operation + 1, op.machine + 1, op.start, op.end,
                    means_json(rules_of(instance).resources.own(op.means))));
  }
  members.emplace_back("operations", json_array(operations));
  return members;
}

}  // namespace shoplab
