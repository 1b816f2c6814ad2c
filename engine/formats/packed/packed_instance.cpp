#include <concepts>
#include <limits>
#include <utility>

#include "shoplab/formats/packed/fields.hpp"
#include "shoplab/formats/packed/packed.hpp"

namespace shoplab {
namespace {

constexpr int flow_line_kind = 1;
constexpr int job_shop_kind = 2;
/// Added to the kind if an extension follows. An instance that needs none has none, and so its key.
constexpr int extended = 2;
constexpr char raw_kind = 5;

template <class Data, class Shop>
concept DataOf = std::same_as < std::remove_const_t<Data>,
typename Shop::Data > ;

void numbers(auto& io, auto& list, auto most) {
  io.list(list, [&](auto& number) { io.number(number, most); });
}

void core(auto& io, DataOf<FlowLine> auto& data) {
  io.number(data.jobs, limits::jobs);
  numbers(io, data.machines, limits::machines);
  numbers(io, data.processing, limits::duration);
  numbers(io, data.setups, limits::duration);
  numbers(io, data.due_dates, limits::date);
  io.number(data.anticipatory, true);
  io.number(data.permutation, true);
}

void core(auto& io, DataOf<JobShop> auto& data) {
  io.number(data.machines, limits::machines);
  io.list(data.routes, [&](auto& route) {
    io.list(route, [&](auto& choices) {
      io.list(choices, [&](auto& choice) {
        io.number(choice.machine, limits::machines);
        io.number(choice.time, limits::duration);
      });
    });
  });
  for (auto* list : {&data.releases, &data.due_dates, &data.weights})
    numbers(io, *list, limits::date);
}

template <class Data>
void extension(auto& io, Data& data) {
  io.number(data.rules.flow, Flow::no_idle);
  io.number(data.rules.factories, limits::machines);
  numbers(io, data.rules.min_lags, limits::duration);
  numbers(io, data.rules.max_lags, limits::duration);
  if constexpr (DataOf<Data, FlowLine>) {
    for (auto* list : {&data.releases, &data.weights}) numbers(io, *list, limits::date);
    numbers(io, data.machine_times, limits::duration);
  } else {
    io.number(data.routing, JobShop::Routing::graph);
    io.list(data.precedences, [&](auto& arc) {
      io.number(arc.before, limits::operations);
      io.number(arc.after, limits::operations);
    });
    numbers(io, data.setups, limits::duration);
    numbers(io, data.families, limits::operations);
    io.number(data.anticipatory, true);
  }
}

void arrivals(auto& io, auto& rules) {
  io.number(rules.online, true);
  io.maybe(rules.recorded, [&](auto& jobs) {
    io.number(jobs.first, limits::online_jobs);
    io.number(jobs.last, limits::online_jobs);
  });
  io.number(rules.cutoff, limits::online_jobs);
}

void chance(auto& io, auto& rules) {
  io.maybe(rules.chance, [&](auto& chance) {
    io.maybe(chance.noise, [&](auto& noise) {
      io.number(noise.shape, Noise::Shape::triangular);
      io.real(noise.variation);
    });
    io.maybe(chance.failures, [&](auto& failures) {
      io.real(failures.mtbf);
      io.real(failures.mttr);
      io.number(failures.restart, true);
    });
    io.number(chance.scenarios, Chance::most_scenarios);
  });
}

void powers(auto& io, auto& rules) {
  io.list(rules.powers, [&](auto& power) {
    io.number(power.busy, Power::most);
    io.number(power.idle, Power::most);
  });
}

/// A number, a list, or something with parts.
template <class Item>
void any_item(auto& io, Item& item) {
  using Plain = std::remove_const_t<Item>;
  const auto each = [&](auto& part) { any_item(io, part); };
  if constexpr (std::integral<Plain>) {
    io.number(item, std::numeric_limits<Plain>::max());
  } else if constexpr (std::ranges::range<Plain>) {
    io.list(item, each);
  } else {
    Plain::for_each_part(item, each);
  }
}

/// A section for each that it has.
void resource_sections(auto& io, auto& resources) {
  int tag = 0;
  Resources::for_each_member(resources, [&]<class Item>(const char* /*key*/, Item& item) {
    io.section(++tag, item != Item{}, [&](auto& part) { any_item(part, item); });
  });
}

/// The core and the extension never change. A new feature adds an `io.section` at the end, with the
/// next tag.
void layout(auto& io, auto& data, bool has_extension) {
  core(io, data);
  if (has_extension) extension(io, data);
  io.section(1, data.rules.online, [&](auto& part) { arrivals(part, data.rules); });
  io.section(2, data.rules.chance.has_value(), [&](auto& part) { chance(part, data.rules); });
  io.section(3, !data.rules.powers.empty(), [&](auto& part) { powers(part, data.rules); });
  auto& rules = data.rules;
  io.section(4, rules.resources.any(),
             [&](auto& part) { resource_sections(part, rules.resources); });
  io.section(5, !rules.earliness_weights.empty(),
             [&](auto& part) { numbers(part, rules.earliness_weights, limits::date); });
  io.section(6, !rules.extra.empty(), [&](auto& part) { part.text(rules.extra); });
  io.section(7, !rules.operation_extra.empty(), [&](auto& part) {
    part.list(rules.operation_extra, [&](auto& entry) { part.text(entry); });
  });
}

template <class Data>
std::string packed(int kind, const Data& data) {
  const auto extension_of = [](const Data& some) {
    FieldWriter writer;
    extension(writer, some);
    return std::move(writer.bytes);
  };
  const bool has_extension = extension_of(data) != extension_of({});
  FieldWriter writer;
  put_varint(writer.bytes, kind + (has_extension ? extended : 0));
  layout(writer, data, has_extension);
  return std::move(writer.bytes);
}

template <class Shop>
Instance unpacked(FieldReader& reader, bool has_extension) {
  typename Shop::Data data;
  layout(reader, data, has_extension);
  reader.finish();
  return Shop(std::move(data));
}

}  // namespace

std::string pack_instance(const Instance& instance) {
  if (const auto* line = std::get_if<FlowLine>(&instance))
    return packed(flow_line_kind, line->data());
  return packed(job_shop_kind, std::get<JobShop>(instance).data());
}

std::string pack_resources(const Resources& resources) {
  FieldWriter writer;
  resource_sections(writer, resources);
  return std::move(writer.bytes);
}

Instance unpack_instance(std::string_view bytes) {
  FieldReader reader(bytes);
  const int kind = reader.next(job_shop_kind + extended);
  if (kind == 0) FieldReader::fail();
  return kind % extended == flow_line_kind ? unpacked<FlowLine>(reader, kind > extended)
                                           : unpacked<JobShop>(reader, kind > extended);
}

std::string pack_raw_instance(std::string_view text) {
  return std::string(1, raw_kind).append(text);
}

std::optional<std::string> unpack_raw_instance(std::string_view bytes) {
  return bytes.starts_with(raw_kind) ? std::optional(std::string(bytes.substr(1))) : std::nullopt;
}

}  // namespace shoplab
