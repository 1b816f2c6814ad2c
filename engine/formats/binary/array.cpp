// NumPy's .npy, in versions 1 to 3 of numpy.lib.format.

#include "shoplab/formats/binary/binary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <ranges>

#include "shoplab/core/text.hpp"
#include "shoplab/formats/draft.hpp"
#include "shoplab/formats/number.hpp"
#include "shoplab/formats/shape.hpp"
#include "shoplab/model/require.hpp"

namespace shoplab {
namespace {

std::uint64_t unsigned_in(std::string_view bytes, bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at)
    value =
        value << 8 | static_cast<unsigned char>(bytes[is_big_endian ? at : bytes.size() - 1 - at]);
  return value;
}

/// What follows the key in the header, which is a dict of Python's.
std::string_view entry_of(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos)
    throw InputError(fmt::format("the header of this array has no {}", key));
  return trim(header.substr(colon + 1));
}

struct Extent {
  std::int64_t size = 1;
  std::int64_t stride = 0;
};

class Array {
 public:
  explicit Array(std::string_view bytes) {
    const std::size_t start = bytes.size() > 6 && bytes[6] == 1 ? 10 : 12;
    const std::size_t length =
        bytes.size() < start ? 0 : unsigned_in(bytes.substr(8, start - 8), false);
    if (length == 0 || length > bytes.size() - start)
      throw InputError("this array is cut short in its header");
    data_ = bytes.substr(start + length);
    read_type(entry_of(bytes.substr(start, length), "descr"));
    read_shape(bytes.substr(start, length));
  }

  const std::vector<Extent>& extents() const { return extents_; }

  std::int64_t at(std::int64_t index) const {
    const std::uint64_t bits = unsigned_in(data_.substr(index * width_, width_), is_big_endian_);
    const int unused = 64 - 8 * width_;
    const double value =
        kind_ == 'u'   ? static_cast<double>(bits)
        : kind_ == 'i' ? static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused)
        : width_ == 8  ? std::bit_cast<double>(bits)
                       : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    if (value >= 0 && value <= limits::duration && value == std::trunc(value))
      return std::llround(value);
    return whole_number(to_text(value), fmt::format("number {} of the array", index + 1), 0,
                        limits::duration);
  }

  /// As the times of a flexible job shop are, with 0 where a machine cannot run an operation.
  bool is_sparse() const {
    const std::int64_t count = std::ssize(data_) / width_;
    return 5 * std::ranges::count(std::views::iota(std::int64_t{0}, count), 0,
                                  [&](std::int64_t index) { return at(index); }) >
           count;
  }

 private:
  void read_type(std::string_view text) {
    const std::string_view type =
        text.empty() ? text : text.substr(1, text.find(text.front(), 1) - 1);
    if (type.size() > 1 && type[1] == 'O')
      throw InputError(
          "this array holds pickled Python objects, which would run code if they were loaded; "
          "save it with dtype=int");
    constexpr std::array known{"i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8"};
    if (type.empty() || std::ranges::find(known, type.substr(1)) == known.end())
      throw InputError(fmt::format(
          "this array has the type {}, and not one of integers or of floats of 32 or 64 bits",
          in_quotes(type)));
    is_big_endian_ = type[0] == '>';
    kind_ = type[1];
    width_ = type[2] - '0';
  }

  void read_shape(std::string_view header) {
    const std::string_view tuple = entry_of(header, "shape");
    for (const std::string_view size : split(tuple.substr(0, tuple.find(')')), ',')) {
      const std::string_view digits = trim(size.substr(size.starts_with('(') ? 1 : 0));
      if (!digits.empty())
        extents_.push_back({whole_number(digits, "a size of the array", 1, limits::operations)});
    }
    const bool is_fortran = entry_of(header, "fortran_order").starts_with("True");
    std::int64_t count = 1;
    for (std::size_t at = 0; at < extents_.size() && count <= std::ssize(data_); ++at) {
      Extent& extent = extents_[is_fortran ? at : extents_.size() - 1 - at];
      extent.stride = count;
      count *= extent.size;
    }
    if (count * width_ != std::ssize(data_))
      throw InputError(count * width_ > std::ssize(data_)
                           ? "this array is cut short"
                           : "more data follow this array; save one to a file");
  }

  std::string_view data_;
  std::vector<Extent> extents_;
  bool is_big_endian_ = false;
  char kind_ = 'i';
  int width_ = 1;
};

/// One way to take the dimensions. With `parts` of size 2, one has the times and one the machines.
struct Meaning {
  Extent instances;
  Extent parts;
  Extent jobs;
  Extent operations;
  int machines = -1;  ///< which of the parts
};

/// Whether each job visits every machine once.
bool has_routes(const Array& array, const Meaning& meaning) {
  std::vector<std::int64_t> route(meaning.operations.size);
  for (std::int64_t row = 0; row < meaning.instances.size * meaning.jobs.size; ++row) {
    const std::int64_t first = row / meaning.jobs.size * meaning.instances.stride +
                               row % meaning.jobs.size * meaning.jobs.stride +
                               meaning.machines * meaning.parts.stride;
    for (std::int64_t at = 0; at < meaning.operations.size; ++at)
      route[at] = array.at(first + at * meaning.operations.stride);
    if (!is_route(route)) return false;
  }
  return true;
}

Meaning meaning_of(const Array& array) {
  std::vector<Extent> all = array.extents();
  std::vector<std::int64_t> shape;
  for (const Extent& extent : all) shape.push_back(extent.size);
  if (shape.size() >= 2 && shape.size() <= 4) {
    all.insert(all.begin(), 4 - all.size(), Extent{});
    std::vector<Meaning> job_shops;
    for (const Meaning& meaning : {Meaning{all[0], all[1], all[2], all[3], 0},
                                   {all[0], all[1], all[2], all[3], 1},
                                   {all[0], all[3], all[1], all[2], 0},
                                   {all[0], all[3], all[1], all[2], 1}}) {
      if (shape.size() > 2 && meaning.parts.size == 2 && has_routes(array, meaning))
        job_shops.push_back(meaning);
    }
    if (job_shops.size() == 1) return job_shops.front();
    if (job_shops.empty() && (shape.size() == 2 || (shape.size() == 3 && !array.is_sparse())))
      return {all[1], {}, all[2], all[3]};
  }
  throw InputError(fmt::format(
      "the meaning of an array of the shape ({}) is not plain: a flow shop is [job][machine] with "
      "few zeros, and a job shop [times, machines][job][operation] in which each job visits every "
      "machine once; instances may be stacked before either",
      fmt::join(shape, ", ")));
}

Draft draft_of(const Array& array, const Meaning& meaning, std::int64_t instance) {
  require_size(meaning.jobs.size, meaning.operations.size, false);
  Draft draft{.traits = {.job_shop = meaning.machines >= 0},
              .evidence = {.strength = Evidence::Strength::guessed, .has_sizes = false}};
  draft.add(Datum::jobs, meaning.jobs.size);
  draft.add(Datum::machines, meaning.operations.size);
  for (int part = 0; part < meaning.parts.size; ++part) {
    const std::int64_t first = instance * meaning.instances.stride + part * meaning.parts.stride;
    for (Job job = 0; job < meaning.jobs.size; ++job) {
      for (int at = 0; at < meaning.operations.size; ++at)
        draft.add(part == meaning.machines ? Datum::machine : Datum::time,
                  array.at(first + job * meaning.jobs.stride + at * meaning.operations.stride), job,
                  at);
    }
  }
  return draft;
}

}  // namespace

std::vector<NamedInstance> read_array(const std::string& path, std::string_view bytes,
                                      const FileOptions& options) {
  return located({path}, [&] {
    if (!options.layout.empty() || (options.format != "auto" && options.format != "npy"))
      throw InputError("this is a NumPy array, which has no layout of text");
    const Array array(bytes);
    const Meaning meaning = meaning_of(array);
    std::vector<NamedInstance> instances;
    for (std::int64_t instance = 0; instance < meaning.instances.size; ++instance)
      settle_shape(instances.emplace_back(assemble(draft_of(array, meaning, instance), {path})),
                   options, true);
    return instances;
  });
}

}  // namespace shoplab
