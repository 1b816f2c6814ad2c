#include <utility>

#include "shoplab/formats/packed.hpp"
#include "shoplab/formats/varint.hpp"

namespace shoplab {
namespace {

constexpr int flow_line_kind = 1;
constexpr int job_shop_kind = 2;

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

void put(std::string& bytes, const FlowLine::Data& data) {
  put_varint(bytes, flow_line_kind);
  put_varint(bytes, data.jobs);
  put_list(bytes, data.machines);
  put_list(bytes, data.processing);
  put_list(bytes, data.setups);
  put_list(bytes, data.due_dates);
  put_varint(bytes, data.anticipatory ? 1 : 0);
  put_varint(bytes, data.permutation ? 1 : 0);
}

FlowLine next_flow_line(VarintReader& reader) {
  return FlowLine({.jobs = reader.next(limits::jobs),
                   .machines = next_list(reader, limits::machines),
                   .processing = next_list(reader, limits::duration),
                   .setups = next_list(reader, limits::duration),
                   .due_dates = next_list(reader, limits::date),
                   .anticipatory = reader.next(1) == 1,
                   .permutation = reader.next(1) == 1});
}

void put(std::string& bytes, const JobShop::Data& data) {
  put_varint(bytes, job_shop_kind);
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

JobShop next_job_shop(VarintReader& reader) {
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
  return JobShop(std::move(data));
}

}  // namespace

std::string pack_instance(const Instance& instance) {
  std::string bytes;
  std::visit([&](const auto& shop) { put(bytes, shop.data()); }, instance);
  return bytes;
}

Instance unpack_instance(std::string_view bytes) {
  VarintReader reader(bytes);
  const int kind = reader.next(job_shop_kind);
  Instance instance =
      kind == flow_line_kind ? Instance(next_flow_line(reader)) : Instance(next_job_shop(reader));
  if (kind == 0 || !reader.at_end()) VarintReader::fail();
  return instance;
}

}  // namespace shoplab
