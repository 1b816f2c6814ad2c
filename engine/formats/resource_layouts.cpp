// The public files of flexible job shops with transport, with workers and with calendars.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/lines.hpp"
#include "shoplab/formats/described/prose.hpp"
#include "shoplab/formats/described/reader.hpp"
#include "shoplab/formats/described/writers.hpp"
#include "shoplab/formats/json/foreign.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/formats/layout.hpp"

namespace shoplab {
namespace {

/// The numbers of a file, row by row. Text may stand between rows.
class NumberRows {
 public:
  explicit NumberRows(const TextFile& file) : lines_(file, true) { pass_text(); }

  const Lines& lines() const { return lines_; }
  /// The numbers that the text so far has named.
  const std::vector<StatedNumber>& figures() const { return prose_.figures(); }
  bool at_row_end() const { return word_ == lines_.size(); }

  int next(std::string_view what, int low, int high) {
    try {
      const auto number = static_cast<int>(lines_.integer(word_, what, low, high));
      ++word_;
      return number;
    } catch (const InputError& error) {
      throw Misfit(error, word_);
    }
  }
  double next_real(std::string_view what, int high) {
    const std::optional<double> number =
        parse_real(replace_all(std::string(lines_.words()[word_]), ",", "."));
    if (!number || *number < 0 || *number > high) return next(what, 0, high);
    ++word_;
    return *number;
  }
  /// With this one.
  int rows_left() const {
    int rows = 0;
    for (Lines ahead = lines_; !ahead.at_end(); ahead.advance()) rows += ahead.is_prose() ? 0 : 1;
    return rows;
  }
  /// It passes over so many more numbers.
  void end_row(int spare = 0) {
    if (lines_.size() > word_ + spare)
      fail(fmt::format("expected {} on this line, found {}", counted(word_, "number"),
                       lines_.size()));
    lines_.advance();
    pass_text();
  }
  [[noreturn]] void fail(std::string_view cause) const {
    throw Misfit(InputError(lines_.where(), cause), word_);
  }

 private:
  void pass_text() {
    while (lines_.is_prose()) prose_.pass(lines_);
    word_ = 0;
  }

  Lines lines_;
  Prose prose_;
  int word_ = 0;
};

/// Brandimarte's rows. `read_choice` reads what follows a machine's number, and gives its time.
void read_routes(NumberRows& rows, int jobs, JobShop::Data& data,
                 const std::function<Duration(int index, Machine)>& read_choice) {
  for (int index = 0; std::ssize(data.routes) < jobs; rows.end_row()) {
    JobShop::Route& route = data.routes.emplace_back();
    for (int left = rows.next("the number of operations", 1, limits::operations); left > 0;
         --left, ++index) {
      JobShop::Choices& choices = route.emplace_back();
      for (int more = rows.next("an operation's number of machines", 1, data.machines); more > 0;
           --more) {
        const Machine machine = rows.next("a machine's number", 1, data.machines) - 1;
        if (std::ranges::count(choices, machine, &JobShop::Choice::machine) > 0)
          rows.fail(fmt::format("an operation lists machine {} twice", machine + 1));
        choices.push_back({machine, read_choice(index, machine)});
      }
    }
  }
}

std::vector<NamedInstance> finished(const NumberRows& rows, JobShop::Data data,
                                    std::vector<StatedNumber> figures) {
  if (!rows.lines().at_end()) rows.fail("there are more rows than the header announces");
  return located(rows.lines().where(), [&] {
    return std::vector<NamedInstance>{
        {.instance = JobShop(std::move(data)), .evidence = {.figures = std::move(figures)}}};
  });
}

/// Tells whether a time had a fraction, which is dropped.
bool read_travel_times(NumberRows& rows, int places, int scale, Resources& resources) {
  bool has_fractions = false;
  for (Resources::Place from = 0; from < places; ++from, rows.end_row()) {
    if (rows.lines().size() != places)
      rows.fail(fmt::format("expected {0} rows of {0} travel times: the station, then each machine",
                            places));
    std::vector<Duration>& row = resources.travel_times.emplace_back();
    while (!rows.at_row_end()) {
      const double time = scale * rows.next_real("a travel time", limits::duration / scale);
      has_fractions = has_fractions || time != std::floor(time);
      row.push_back(static_cast<Duration>(time));
    }
    if (row[from] != 0) rows.fail("the travel time from a place to itself must be 0");
  }
  return has_fractions;
}

/// From a line of text such as "vehicles: 3", which it removes.
std::optional<int> take_vehicles(std::vector<StatedNumber>& figures) {
  const auto names_vehicles = [&](const StatedNumber& figure) {
    const std::string line = lower_case(figure.line);
    return !figure.size && std::ranges::count(figures, figure.line, &StatedNumber::line) == 1 &&
           (line.find("vehicles") != std::string::npos || line.find("agvs") != std::string::npos);
  };
  const auto stated = std::ranges::find_if(figures, names_vehicles);
  if (stated == figures.end()) return std::nullopt;
  const double count = stated->value;
  if (count < 1 || count > Resources::most || count != std::floor(count))
    throw Misfit(
        InputError(stated->where,
                   fmt::format("the number of vehicles must be a whole number from 1 to {}, not {}",
                               Resources::most, count)),
        0);
  figures.erase(stated);
  return static_cast<int>(count);
}

/// All times are multiplied by `scale`. Some public files announce a job too few, and some have
/// travel times with halves. Only a known instance is let off for either.
std::vector<NamedInstance> read_fjspt(const Request& request, int scale) {
  constexpr int usual_vehicles = 2;
  NumberRows rows(request.file);
  if (rows.lines().at_end() || (request.guessing && scale > 1)) return {};
  const Location header = rows.lines().where();
  const int announced = rows.next("the number of jobs", 1, limits::jobs);
  JobShop::Data data{.machines = rows.next("the number of machines", 1, limits::machines)};
  rows.end_row(1);
  const auto read_time = [&](int /*index*/, Machine /*machine*/) {
    return scale * rows.next("a time", 0, limits::duration / scale);
  };
  read_routes(rows, announced, data, read_time);
  if (request.guessing && rows.lines().at_end()) return {};
  const bool has_a_job_more =
      rows.rows_left() == data.machines + 2 && rows.lines().words().front() != "0";
  if (has_a_job_more) read_routes(rows, announced + 1, data, read_time);
  const Location matrix = rows.lines().where();
  const int places = data.machines + 1;
  const bool has_fractions = read_travel_times(rows, places, scale, data.rules.resources);
  std::vector<StatedNumber> figures = rows.figures();
  const std::optional<int> vehicles = take_vehicles(figures);
  data.rules.resources.vehicles = vehicles.value_or(usual_vehicles);
  std::vector<NamedInstance> found = finished(rows, std::move(data), std::move(figures));

  const KnownInstance* known = recognise(found.front().instance);
  Words& notes = found.front().notes;
  if (has_a_job_more) {
    notes.push_back(fmt::format("the header announces {}, and there are {}",
                                counted(announced, "job"), announced + 1));
    if (known == nullptr) throw Misfit(InputError(header, notes.back()), 0);
  }
  if (has_fractions && (known == nullptr || !known->name.ends_with("rounded-down")))
    throw Misfit(InputError(matrix,
                            "travel times must be whole numbers; for halves, the format "
                            "fjspt-doubled doubles all times"),
                 places);
  if (has_fractions)
    notes.emplace_back(
        "its travel times have halves, which are rounded down, so it is easier than the published "
        "instance; the format fjspt-doubled keeps them, and doubles all times");
  if (!vehicles)
    notes.emplace_back(
        "the file does not say how many vehicles there are: two, unless the key `vehicles` says "
        "otherwise");
  return found;
}

std::vector<NamedInstance> read_fjssp_w(const Request& request) {
  NumberRows rows(request.file);
  if (rows.lines().at_end() || (request.guessing && rows.lines().size() != 3)) return {};
  const int jobs = rows.next("the number of jobs", 1, limits::jobs);
  JobShop::Data data{.machines = rows.next("the number of machines", 1, limits::machines)};
  Resources& resources = data.rules.resources;
  resources.workers = rows.next("the number of workers", 1, Resources::most);
  rows.end_row();
  read_routes(rows, jobs, data, [&](int index, Machine machine) {
    resources.staffing.resize(index + 1);
    for (int left = rows.next("a machine's number of workers", 1, resources.workers); left > 0;
         --left) {
      const int worker = rows.next("a worker's number", 1, resources.workers) - 1;
      resources.staffing[index].push_back(
          {machine, worker, rows.next("a time", 0, limits::duration)});
    }
    return 0;
  });
  return finished(rows, std::move(data), rows.figures());
}

std::optional<std::string> write_fjspt(const Instance& instance) {
  std::optional<std::string> text = write_fjs(instance);
  for (const std::vector<Duration>& row : rules_of(instance).resources.travel_times) {
    if (text) *text += fmt::format("{}\n", fmt::join(row, " "));
  }
  return text;
}

std::optional<std::string> write_fjssp_w(const Instance& instance) {
  const auto* shop = std::get_if<JobShop>(&instance);
  if (shop == nullptr) return std::nullopt;
  const Resources& resources = shop->rules().resources;
  std::string text = fmt::format("{} {} {}\n", shop->jobs(), shop->machines(), resources.workers);
  for (int index = 0; const JobShop::Route& route : shop->data().routes) {
    text += std::to_string(route.size());
    for (const JobShop::Choices& choices : route) {
      text += fmt::format("  {}", choices.size());
      for (const auto [machine, least] : choices) {
        std::vector<int> pairs;
        resources.for_each_worker(index, machine, least, [&](int worker, Duration time) {
          pairs.insert(pairs.end(), {worker + 1, time});
        });
        text += fmt::format(" {} {} {}", machine + 1, pairs.size() / 2, fmt::join(pairs, " "));
      }
      ++index;
    }
    text += '\n';
  }
  return text;
}

/// Between the periods in which a machine is available. The last of those has no end.
std::vector<Break> breaks_between(const JsonNode& periods) {
  const JsonNode::Items& ends = periods.items("times");
  if (ends.empty() || ends.size() % 2 == 1)
    periods.fail("availablePeriods has pairs: from, to, from, to");
  std::vector<Break> breaks;
  for (Time last = 0, at = 0; at < std::ssize(ends); at += 2) {
    breaks.push_back({last, ends[at].integer("the start of a period", last, limits::date)});
    last = ends[at + 1].integer("the end of a period", breaks.back().until, limits::date);
  }
  return breaks;
}

/// These files have keys for more than shoplab models, and none may be in use.
void require_unused(const JsonNode& object,
                    std::initializer_list<std::pair<const char*, double>> usual) {
  for (const auto& [key, value] : usual) {
    const JsonNode* node = object.find(key);
    if (node != nullptr &&
        (node->is<JsonNode::Items>() ? !node->items(key).empty() : node->real(key) != value))
      node->fail(fmt::format("{} is in use, and shoplab does not model it", in_quotes(key)));
  }
}

JobShop::Route read_topology(const JsonNode& topology, const Words& machines) {
  JobShop::Route route;
  const JsonNode::Items& operations = topology.items("operations");
  for (const JsonNode& operation : operations) {
    require_unused(
        operation,
        {{"overlappingCoeffiecient", 1}, {"fixedStartingTime", 0}, {"additionalTime", 0}});
    const JsonNode::Items& next = operation.require("sucessorOperations").items("operations");
    const bool is_last = &operation == &operations.back();
    if (next.size() != (is_last ? 0 : 1) ||
        (!is_last && next[0].real("an operation") != (&operation)[1].require("idOp").real("idOp")))
      operation.fail("each operation must be followed by the next in its list, and by no other");
    const JsonNode::Items& names = operation.require("resources").items("machines");
    JobShop::Choices& choices = route.emplace_back();
    for (const JsonNode& time :
         operation.require("time").items("times (one for each machine)", std::ssize(names))) {
      const JsonNode& machine = names[choices.size()];
      const auto found = std::ranges::find(machines, to_text(machine.real("a machine")));
      if (found == machines.end()) machine.fail("availableResources has no such machine");
      choices.push_back({static_cast<Machine>(found - machines.begin()),
                         static_cast<Duration>(time.integer("a time", 0, limits::duration))});
    }
  }
  return route;
}

}  // namespace

std::vector<Layout> resource_layouts() {
  return {{"fjspt",
           "dat",
           "the rows of `fjs`, then a matrix of travel times with the station first",
           [](const Request& request) { return read_fjspt(request, 1); },
           write_fjspt,
           {},
           Layout::Rank::rarer},
          {"fjspt-doubled",
           "dat",
           "`fjspt` with all times doubled, for travel times with halves; it is never guessed",
           [](const Request& request) { return read_fjspt(request, 2); },
           nullptr,
           {},
           Layout::Rank::rarer},
          {"fjssp-w",
           "fjs",
           "jobs, machines and workers; then the rows of `fjs`, where each machine has its number "
           "of workers and pairs of a worker and a time",
           read_fjssp_w,
           write_fjssp_w,
           {},
           Layout::Rank::rarer}};
}

std::optional<NamedInstance> read_available_periods(const JsonNode& root) {
  const JsonNode* list = root.find("availableResources");
  if (list == nullptr) return std::nullopt;
  root.allow_only(Words{"availableResources", "jobs"});
  JobShop::Data data{.rules = {.resources = {.resumable = true}}};
  Words machines;
  for (const JsonNode& machine : list->items("machines")) {
    const JsonNode& id = machine.require("id");
    machines.push_back(id.is<std::string>() ? std::get<std::string>(id.content())
                                            : to_text(id.real("id")));
    data.rules.resources.breaks.push_back(breaks_between(machine.require("availablePeriods")));
  }
  data.machines = static_cast<int>(machines.size());
  for (const JsonNode& job : root.require("jobs").items("jobs")) {
    require_unused(
        job, {{"urgencyLevel", 0}, {"dueDate", 0}, {"fixedStartingTime", 0}, {"sucessorJobs", 0}});
    const JsonNode* release = job.find("releaseTime");
    data.releases.push_back(release != nullptr ? release->integer("releaseTime", 0, limits::date)
                                               : 0);
    data.routes.push_back(read_topology(job.require("operationsTopology"), machines));
  }
  return located(root.where(), [&] {
    return NamedInstance{
        .instance = JobShop(std::move(data)),
        .notes = {"a machine stays available after its last period, and operations resume after a "
                  "break; the key `resumable` changes that"}};
  });
}

}  // namespace shoplab
