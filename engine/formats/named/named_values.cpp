#include "shoplab/formats/named/named_values.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

std::vector<std::int64_t> flat(const NamedValue& value) {
  std::vector<std::int64_t> numbers;
  for (const auto& row : value.rows) numbers.insert(numbers.end(), row.begin(), row.end());
  return numbers;
}

/// "n" for "1..n".
std::string end_of_first_index(const NamedValue& value) {
  return value.first_index.substr(value.first_index.rfind('.') + 1);
}

class ValueSorter {
 public:
  explicit ValueSorter(const std::vector<NamedValue>& values) {
    for (const NamedValue& value : values) located(value.where, [&] { sort(value); });
  }

  Draft draft() && {
    if (times_ == nullptr)
      throw InputError(
          "found no processing times; they may be named p, duration or processing_times");
    located(times_->where, [&] { lists_.contains(Datum::choices) ? add_options() : add_times(); });
    for (const auto& list : lists_)
      located(list.second->where, [&] { add_list(list.first, *list.second); });
    return std::move(draft_);
  }

 private:
  void sort(const NamedValue& value) {
    const std::vector<std::int64_t> numbers = flat(value);
    const bool single = numbers.size() == 1;
    std::optional<Datum> datum = datum_named(value.name);
    if (datum == Datum::jobs && !single) datum = Datum::time;
    if (datum == Datum::machines && !single) datum = Datum::machine;
    if ((datum == Datum::operations || datum == Datum::choices) && single) datum.reset();
    if (numbers.empty()) return;
    if (!datum && !single)
      throw InputError(fmt::format(
          "it is not known what {} is; remove it, or give it a name such as processing_times, "
          "machines, setup_times, due_dates, releases or weights",
          in_quotes(value.name)));
    if (!datum)
      return draft_.notes.push_back(
          fmt::format("line {} is passed over: {}", value.where.line, in_quotes(value.name)));
    if ((datum == Datum::time && times_ != nullptr) || lists_.contains(*datum) ||
        !draft_[*datum].empty())
      throw InputError(fmt::format("{} gives {} a second time", in_quotes(value.name),
                                   definition_of(*datum).one));
    if (datum == Datum::time) {
      times_ = &value;
    } else if (contains(std::array{Datum::jobs, Datum::machines, Datum::factories, Datum::upper,
                                   Datum::lower},
                        *datum)) {
      require_count("number", std::ssize(numbers), 1);
      draft_.add(*datum, numbers.front());
    } else {
      lists_[*datum] = &value;
    }
  }

  bool is_by_machine(const NamedValue& value) const {
    const std::int64_t jobs = draft_.last(Datum::jobs).value_or(std::ssize(value.rows));
    const std::string end = end_of_first_index(value);
    if (const auto size = parse_integer(end))
      return size != jobs && size == draft_.last(Datum::machines);
    if (!end.empty() && datum_named(end) == Datum::machines) return true;
    return std::ssize(value.rows) != jobs && std::ranges::all_of(value.rows, [&](const auto& row) {
             return std::ssize(row) == jobs;
           });
  }

  /// A matrix with a row for each job, whichever way the file has it.
  std::vector<std::vector<std::int64_t>> job_rows(const NamedValue& value) const {
    const std::int64_t jobs = draft_.last(Datum::jobs).value_or(std::ssize(value.rows));
    const bool by_machine = is_by_machine(value);
    if (std::ssize(value.rows) == jobs && !by_machine) return value.rows;
    const std::vector<std::int64_t> numbers = flat(value);
    if ((!by_machine && value.rows.size() > 1) || std::ssize(numbers) % jobs != 0)
      throw InputError(fmt::format("{} has {}, and there are {}",
                                   value.name.empty() ? "the matrix" : in_quotes(value.name),
                                   counted(std::ssize(value.rows), "row"), counted(jobs, "job")));
    std::vector<std::vector<std::int64_t>> rows(jobs);
    for (std::int64_t at = 0; at < std::ssize(numbers); ++at)
      rows[by_machine ? at % jobs : at / (std::ssize(numbers) / jobs)].push_back(numbers[at]);
    return rows;
  }

  void add_times() {
    const auto rows = job_rows(*times_);
    const bool is_sized = draft_.last(Datum::jobs) || draft_.last(Datum::machines);
    draft_.evidence = {.rows = is_by_machine(*times_) ? Axis::machines : Axis::jobs,
                       .strength = (is_sized && rows.size() != rows.front().size()) ||
                                           (!times_->first_index.empty() &&
                                            !parse_integer(end_of_first_index(*times_)))
                                       ? Evidence::Strength::certain
                                       : Evidence::Strength::guessed,
                       .has_sizes = draft_.last(Datum::jobs) && draft_.last(Datum::machines)};
    if (!draft_.last(Datum::jobs)) draft_.add(Datum::jobs, std::ssize(rows));
    const std::int64_t width = std::ssize(rows.front());
    if (times_->rows.size() == 1 && times_->first_index.empty() && rows.size() > 1 && width > 1)
      draft_.notes.emplace_back("its one list of times is cut into a row for each job");
    const bool routed = lists_.contains(Datum::machine) &&
                        flat(*lists_.at(Datum::machine)).size() == flat(*times_).size();
    const bool pairs = !routed && width == 2 * draft_.last(Datum::machines).value_or(-1);
    if (!routed && !draft_.last(Datum::machines)) draft_.add(Datum::machines, width);
    draft_.traits.job_shop = routed;
    for (Job job = 0; job < std::ssize(rows); ++job) {
      if (!routed)
        require_count("times in each row", std::ssize(rows[job]),
                      pairs || width == 1 ? width : draft_.last(Datum::machines).value_or(0));
      for (int at = 0; at < std::ssize(rows[job]); ++at)
        draft_.add(pairs && at % 2 == 0 ? Datum::machine : Datum::time, rows[job][at], job,
                   pairs ? at / 2 : at);
    }
  }

  /// MiniZinc's flexible job shop: a set of tasks for each job, a set of options for each task, and
  /// a machine and a time for each option.
  void add_options() {
    const auto take = [&](Datum datum) -> const NamedValue& {
      const auto found = lists_.extract(datum);
      if (!found) throw InputError("optts needs tasks and optt_mach");
      return *found.mapped();
    };
    const auto& tasks = take(Datum::operations).rows;
    const auto& options = take(Datum::choices).rows;
    const std::vector<std::int64_t> machines = flat(take(Datum::machine));
    const std::vector<std::int64_t> times = flat(*times_);
    require_count("times, one for each machine of an option", std::ssize(times),
                  std::ssize(machines));
    if (!draft_.last(Datum::jobs)) draft_.add(Datum::jobs, std::ssize(tasks));
    require_count("sets of tasks", std::ssize(tasks), draft_.last(Datum::jobs).value_or(0));
    draft_.traits.job_shop = true;
    std::int64_t last_task = 0;
    std::size_t last_option = 0;
    for (Job job = 0; job < std::ssize(tasks); ++job) {
      for (int place = 0; place < std::ssize(tasks[job]); ++place) {
        ++last_task;
        if (tasks[job][place] != last_task || last_task > std::ssize(options))
          throw InputError("tasks must count through the sets of optts, from 1");
        for (const std::int64_t option : options[last_task - 1]) {
          ++last_option;
          if (std::cmp_not_equal(option, last_option) || last_option > times.size())
            throw InputError("optts must count through the times, from 1");
          draft_.add(Datum::machine, machines[option - 1], job, place);
          draft_.add(Datum::time, times[option - 1], job, place);
        }
      }
    }
    require_count("times, one for each option", std::ssize(times),
                  static_cast<std::int64_t>(last_option));
  }

  void add_list(Datum datum, const NamedValue& value) {
    if (datum == Datum::machine && draft_.traits.job_shop) {
      const auto rows = job_rows(value);
      const auto times = job_rows(*times_);
      for (Job job = 0; job < std::ssize(rows); ++job) {
        require_count("machines in this job's row", std::ssize(rows[job]),
                      std::ssize(times.at(job)));
        for (int at = 0; at < std::ssize(rows[job]); ++at)
          draft_.add(datum, rows[job][at], job, at);
      }
      return;
    }
    const std::vector<std::int64_t> numbers = flat(value);
    if (datum_named(value.name) == Datum::machines) datum = Datum::parallel;
    if (datum == Datum::machine || datum == Datum::operations)
      throw InputError(in_quotes(value.name) + " does not go with the shape of the times");
    if (datum != Datum::setup)
      require_count(
          definition_of(datum).many, std::ssize(numbers),
          draft_.last(datum == Datum::parallel ? Datum::machines : Datum::jobs).value_or(0));
    for (int at = 0; const std::int64_t number : numbers) {
      if (datum == Datum::setup) {
        require_between("a setup time", number, 0, limits::duration);
        draft_.setups.push_back(static_cast<Duration>(number));
      } else {
        draft_.add(datum, number, at++);
      }
    }
  }

  Draft draft_;
  const NamedValue* times_ = nullptr;
  std::map<Datum, const NamedValue*> lists_;
};

}  // namespace

std::optional<Datum> datum_named(std::string_view name) {
  static const std::vector<std::pair<Datum, std::string_view>> vocabulary{
      {Datum::jobs, "n j job tarefa tarea trabajo"},
      {Datum::machines, "m machine mach stage resource maquina mquina maschinen"},
      {Datum::factories, "f factory factorie"},
      {Datum::time,
       "p pt d dur duration time proc proctime processing processingtime processtime "
       "jobtaskduration ptime pi pj pij opttdur"},
      {Datum::operations, "task"},
      {Datum::choices, "optt"},
      {Datum::machine, "mc jobtaskmachine route routing machineorder machinesequence seq opttmach"},
      {Datum::parallel, "machinesperstage machineperstage"},
      {Datum::setup, "setup setuptime sdst sij sijk"},
      {Datum::release, "r release releasedate releasetime"},
      {Datum::due, "dd due duedate duetime deadline"},
      {Datum::weight, "w weight"},
      {Datum::upper, "ub upperbound optimum bestknown"},
      {Datum::lower, "lb lowerbound"}};
  static const Words counts{"n",    "nb",   "no",    "nr",    "num",           "number", "numberof",
                            "noof", "nbof", "numof", "total", "totalnumberof", "count",  "scount"};
  static const Words endings{"", "s", "matrix", "smatrix"};
  // Neither case nor marks matter, nor a plural, nor words that only say that it is a count or a
  // matrix.
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return c < 'a' || c > 'z'; });
  if (key.empty()) return name.empty() ? std::optional(Datum::time) : std::nullopt;
  for (const auto& [datum, words] : vocabulary) {
    for (const std::string_view word : split(words, ' ')) {
      const std::size_t at = key.rfind(word);
      if (at == std::string::npos) continue;
      const bool may_count = datum <= Datum::factories && word.size() > 1;
      const std::string before = key.substr(0, at);
      const std::string after = key.substr(at + word.size());
      if ((before.empty() || (may_count && contains(counts, before))) &&
          (contains(endings, after) || (may_count && before.empty() && contains(counts, after))))
        return datum;
    }
  }
  return std::nullopt;
}

NamedInstance instance_of(const std::vector<NamedValue>& values, const Location& where) {
  return assemble(located(where, [&] { return ValueSorter(values).draft(); }), where);
}

}  // namespace shoplab
