#include "shoplab/formats/packed/full_list.hpp"

#include <limits>
#include <utility>

#include "shoplab/formats/packed/varint.hpp"

namespace shoplab {
namespace {

constexpr int full_list_kind = 10;

/// A bit for each key of Means that is set.
int keys_of(const Means& means) {
  int keys = 0;
  int bit = 0;
  Means::for_each_key(means, [&](const char* /*key*/, Time number, int /*first*/) {
    keys |= (number != Means::none ? 1 : 0) << bit++;
  });
  return keys;
}

}  // namespace

std::string pack_full_list(const Resources& resources, const Schedule& schedule) {
  std::string bytes(1, full_list_kind);
  for (Time last_start = 0; const Operation& op : schedule) {
    for (const int number : {op.job, op.operation, op.machine}) put_varint(bytes, number);
    put_signed(bytes, op.start - std::exchange(last_start, op.start));
    put_varint(bytes, op.end - op.start);
    const Means means = resources.own(op.means);
    put_varint(bytes, keys_of(means));
    Means::for_each_key(means, [&](const char* /*key*/, Time number, int /*first*/) {
      if (number != Means::none) put_signed(bytes, number);
    });
  }
  return bytes;
}

Schedule unpack_full_list(const Instance& instance, std::string_view bytes) {
  VarintReader reader(bytes);
  if (reader.next(full_list_kind) != full_list_kind) VarintReader::fail();
  const Size size = size_of(instance);
  Schedule schedule;
  for (Time start = 0; !reader.at_end();) {
    Operation& op = schedule.emplace_back(reader.next(size.jobs - 1));
    op.operation = reader.next(limits::operations);
    op.machine = reader.next(size.machines - 1);
    op.start = start += reader.next_signed(limits::horizon);
    if (start < 0 || start > limits::horizon) VarintReader::fail();
    op.end = start + reader.next(limits::horizon);
    int keys = reader.next(INT32_MAX);
    Means::for_each_key(
        op.means, [&]<class Number>(const char* /*key*/, Number& number, int /*first*/) {
          if (std::exchange(keys, keys / 2) % 2 == 1)
            number = static_cast<Number>(reader.next_signed(
                std::min<Time>(std::numeric_limits<Number>::max(), limits::horizon)));
        });
    if (keys != 0) VarintReader::fail();
  }
  return schedule;
}

}  // namespace shoplab
