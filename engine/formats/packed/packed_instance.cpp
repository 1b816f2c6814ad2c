#include <utility>

#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/formats/packed/varint.hpp"

namespace shoplab {
namespace {

constexpr int flow_line_kind = 1;
constexpr int job_shop_kind = 2;
/// Added to the kind if an extension follows. An instance that needs none has none, and so its key.
constexpr int extended = 2;
constexpr char raw_kind = 5;

template <class Number>
void put_list(std::string& bytes, const std::vector<Number>& numbers) {
  put_varint(bytes, std::ssize(numbers));
  for (const Number number : numbers) put_varint(bytes, number);
}

template <class Number>
std::vector<Number> next_list(VarintReader& reader, Number most) {
  std::vector<Number> numbers(reader.length());
  for (Number& number : numbers) number = reader.next(most);
  return numbers;
}

void put(std::string& bytes, const Rules& rules) {
  put_varint(bytes, static_cast<int>(rules.flow));
  put_varint(bytes, rules.factories);
  put_list(bytes, rules.min_lags);
  put_varint(bytes, std::ssize(rules.max_lags));
  for (const std::optional<Duration> lag : rules.max_lags) put_varint(bytes, lag ? *lag + 1 : 0);
}

Rules next_rules(VarintReader& reader) {
  Rules rules{static_cast<Flow>(reader.next(static_cast<int>(Flow::no_idle))),
              reader.next(limits::machines), next_list(reader, limits::duration)};
  for (const Duration lag : next_list(reader, limits::duration + 1))
    rules.max_lags.push_back(lag > 0 ? std::optional(lag - 1) : std::nullopt);
  return rules;
}

void put(std::string& bytes, const FlowLine::Data& data) {
  put_varint(bytes, data.jobs);
  put_list(bytes, data.machines);
  put_list(bytes, data.processing);
  put_list(bytes, data.setups);
  put_list(bytes, data.due_dates);
  put_varint(bytes, data.anticipatory ? 1 : 0);
  put_varint(bytes, data.permutation ? 1 : 0);
}

std::string extension_of(const FlowLine::Data& data) {
  std::string bytes;
  put(bytes, data.rules);
  put_list(bytes, data.releases);
  put_list(bytes, data.weights);
  put_list(bytes, data.machine_times);
  return bytes;
}

FlowLine next_flow_line(VarintReader& reader, bool has_extension) {
  FlowLine::Data data{.jobs = reader.next(limits::jobs),
                      .machines = next_list(reader, limits::machines),
                      .processing = next_list(reader, limits::duration),
                      .setups = next_list(reader, limits::duration),
                      .due_dates = next_list(reader, limits::date),
                      .anticipatory = reader.next(1) == 1,
                      .permutation = reader.next(1) == 1};
  if (has_extension) {
    data.rules = next_rules(reader);
    data.releases = next_list(reader, limits::date);
    data.weights = next_list(reader, limits::date);
    data.machine_times = next_list(reader, limits::duration);
  }
  return FlowLine(std::move(data));
}

void put(std::string& bytes, const JobShop::Data& data) {
  put_varint(bytes, data.machines);
  put_varint(bytes, std::ssize(data.routes));
  for (const JobShop::Route& route : data.routes) {
    put_varint(bytes, std::ssize(route));
    for (const JobShop::Choices& choices : route) {
      put_varint(bytes, std::ssize(choices));
      for (const auto& [machine, time] : choices) {
        put_varint(bytes, machine);
        put_varint(bytes, time);
      }
    }
  }
  put_list(bytes, data.releases);
  put_list(bytes, data.due_dates);
  put_list(bytes, data.weights);
}

std::string extension_of(const JobShop::Data& data) {
  std::string bytes;
  put(bytes, data.rules);
  put_varint(bytes, static_cast<int>(data.routing));
  put_varint(bytes, std::ssize(data.precedences));
  for (const auto [before, after] : data.precedences) {
    put_varint(bytes, before);
    put_varint(bytes, after);
  }
  put_list(bytes, data.setups);
  put_list(bytes, data.families);
  put_varint(bytes, data.anticipatory ? 1 : 0);
  return bytes;
}

void read_extension(VarintReader& reader, JobShop::Data& data) {
  data.rules = next_rules(reader);
  data.routing =
      static_cast<JobShop::Routing>(reader.next(static_cast<int>(JobShop::Routing::graph)));
  data.precedences.resize(reader.length());
  for (JobShop::Arc& arc : data.precedences)
    arc = {reader.next(limits::operations), reader.next(limits::operations)};
  data.setups = next_list(reader, limits::duration);
  data.families = next_list(reader, limits::operations);
  data.anticipatory = reader.next(1) == 1;
}

JobShop next_job_shop(VarintReader& reader, bool has_extension) {
  JobShop::Data data{.machines = reader.next(limits::machines)};
  data.routes.resize(reader.length());
  for (JobShop::Route& route : data.routes) {
    route.resize(reader.length());
    for (JobShop::Choices& choices : route) {
      choices.resize(reader.length());
      for (JobShop::Choice& choice : choices) {
        choice = {reader.next(limits::machines), reader.next(limits::duration)};
      }
    }
  }
  data.releases = next_list(reader, limits::date);
  data.due_dates = next_list(reader, limits::date);
  data.weights = next_list(reader, limits::date);
  if (has_extension) read_extension(reader, data);
  return JobShop(std::move(data));
}

template <class Data>
std::string packed(int kind, const Data& data) {
  const std::string extension = extension_of(data);
  const bool needs_extension = extension != extension_of(Data{});
  std::string bytes;
  put_varint(bytes, kind + (needs_extension ? extended : 0));
  put(bytes, data);
  if (needs_extension) bytes += extension;
  return bytes;
}

}  // namespace

std::string pack_instance(const Instance& instance) {
  if (const auto* line = std::get_if<FlowLine>(&instance))
    return packed(flow_line_kind, line->data());
  return packed(job_shop_kind, std::get<JobShop>(instance).data());
}

Instance unpack_instance(std::string_view bytes) {
  VarintReader reader(bytes);
  const int kind = reader.next(job_shop_kind + extended);
  const bool has_extension = kind > extended;
  Instance instance = kind % extended == flow_line_kind
                          ? Instance(next_flow_line(reader, has_extension))
                          : Instance(next_job_shop(reader, has_extension));
  if (kind == 0 || !reader.at_end()) VarintReader::fail();
  return instance;
}

std::string pack_raw_instance(std::string_view text) {
  return std::string(1, raw_kind).append(text);
}

std::optional<std::string> unpack_raw_instance(std::string_view bytes) {
  return bytes.starts_with(raw_kind) ? std::optional(std::string(bytes.substr(1))) : std::nullopt;
}

}  // namespace shoplab
