#include "shoplab/formats/json/foreign.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/named/named_values.hpp"

namespace shoplab {
namespace {

using Items = JsonNode::Items;
using Members = JsonNode::Members;

const Words labels{"id", "name", "index", "jobid", "taskid", "operationid", "opid"};
const Words lists_of_parts{"operations",   "ops",     "tasks",   "steps",   "route",
                           "alternatives", "options", "choices", "machines"};

std::string plain_key(const std::string& key) { return replace_all(lower_case(key), "_", ""); }

std::string name_in(const JsonNode& node) {
  if (node.is<Members>())
    return name_in(node.find("id") != nullptr ? node.require("id") : node.require("name"));
  return node.is<std::string>() ? std::get<std::string>(node.content())
                                : to_text(node.real("a machine"));
}

bool has_parts(const JsonNode& node) {
  return node.is<Items>() && !node.items("").empty() && !node.items("").front().is<double>();
}

class NestedReader {
 public:
  NamedInstance read(const JsonNode& root, const JsonNode& jobs) && {
    for (const auto& [key, node] : root.members()) {
      const std::optional<Datum> datum = datum_named(key);
      if (datum == Datum::machines && node.is<Items>()) {
        for (const JsonNode& machine : node.items(key)) {
          machines_.push_back(name_in(machine));
          if (!machine.is<Members>()) continue;
          for (const auto& [name, value] : machine.members()) pass_over(name, value);
        }
        located(node.where(), [&] { draft_.add(Datum::machines, std::ssize(machines_)); });
        draft_.traits.first_number = 0;
      } else if (datum && (datum <= Datum::factories || datum >= Datum::upper) &&
                 node.is<double>()) {
        add(*datum, node);
      } else if (node.is<double>()) {
        draft_.notes.push_back(
            fmt::format("line {} is passed over: {}", node.where().line, in_quotes(key)));
      } else if (&node != &jobs) {
        pass_over(key, node);
      }
    }
    const Items& list =
        jobs.items("jobs", draft_.last(Datum::jobs).value_or(std::ssize(jobs.items("jobs"))));
    located(jobs.where(), [&] { draft_.add(Datum::jobs, std::ssize(list)); });
    for (; job_ < std::ssize(list); ++job_) read_part(list[job_], 0, 0);
    NamedInstance found = assemble(std::move(draft_), root.where());
    found.machine_names = machines_;
    return found;
  }

 private:
  /// Of metadata, only a list could be a part of the instance.
  static void pass_over(const std::string& key, const JsonNode& node) {
    if (key == "metadata" && node.is<Members>()) {
      for (const auto& [inner, value] : node.members()) {
        if (value.is<Items>() && datum_named(inner)) pass_over(inner, value);
      }
    } else if (!node.is<std::string>() && !node.is<Null>() && !contains(labels, plain_key(key))) {
      node.fail(fmt::format("it is not known what {} is", in_quotes(key)));
    }
  }

  void add(Datum datum, const JsonNode& node, int place = 0) {
    const DatumDefinition& kind = definition_of(datum);
    if (datum != Datum::machine || machines_.empty())
      return draft_.add(datum, node.integer(kind.one, kind.least, kind.most), job_, place);
    const auto found = std::ranges::find(machines_, name_in(node));
    if (found == machines_.end()) node.fail(unknown_name("machine", name_in(node), machines_));
    draft_.add(datum, found - machines_.begin(), job_, place);
  }

  /// A job at depth 0, its operation at 1, and that one's choice at 2.
  void read_part(const JsonNode& node, int depth, int place) {
    if (has_parts(node) && depth < 2) {
      for (int at = 0; const JsonNode& part : node.items(""))
        read_part(part, depth + 1, depth == 0 ? at++ : place);
    } else if (node.is<Items>() && depth > 0) {
      const Items& pair = node.items("numbers (machine, time)", 2);
      add(Datum::machine, pair[0], place);
      add(Datum::time, pair[1], place);
    } else {
      for (const auto& [key, value] : node.members()) read_member(key, value, depth, place);
    }
  }

  void read_member(const std::string& key, const JsonNode& value, int depth, int place) {
    Datum datum = key.empty() ? Datum::skip : datum_named(key).value_or(Datum::skip);
    if (datum == Datum::machines || plain_key(key) == "machineid") datum = Datum::machine;
    if (contains(lists_of_parts, plain_key(key)) && has_parts(value)) {
      read_part(value, depth, place);
    } else if (depth == 0 && datum == Datum::time && value.is<Items>()) {
      if (!draft_.last(Datum::machines))
        located(value.where(), [&] { draft_.add(Datum::machines, std::ssize(value.items(key))); });
      for (const JsonNode& time :
           value.items("times (one for each machine)", *draft_.last(Datum::machines)))
        add(Datum::time, time, place++);
    } else if (datum == Datum::time || (depth > 0 && datum == Datum::machine) ||
               (depth == 0 && datum >= Datum::release && datum <= Datum::weight)) {
      add(datum, value, place);
    } else {
      pass_over(key, value);
    }
  }

  Draft draft_;
  Words machines_;
  Job job_ = 0;
};

}  // namespace

std::optional<NamedInstance> read_nested_jobs(const JsonNode& root) {
  for (const auto& [key, jobs] : root.members()) {
    if (contains(Words{"jobs", "jobsdata"}, plain_key(key)) && has_parts(jobs) &&
        (jobs.items(key).front().is<Members>() || has_parts(jobs.items(key).front())))
      return NestedReader().read(root, jobs);
  }
  return std::nullopt;
}

}  // namespace shoplab
