#pragma once

#include "shoplab/core/error.hpp"
#include "shoplab/formats/instance_file.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {

/// What a number of a file can be.
enum class Datum : std::uint8_t {
  jobs,
  machines,
  factories,
  operations,
  choices,
  arcs,
  time,
  machine,
  parallel,
  release,
  due,
  weight,
  setup,
  first_setup,
  before,
  after,
  upper,
  lower,
  number,
  order,
  skip,
};

struct DatumDefinition {
  std::string_view name;  ///< in a description
  std::string_view one;   ///< in a message
  std::string_view many;
  std::int64_t least;
  std::int64_t most;
  /// Where numbers alone cannot tell that they are this, a heading above them must have this word.
  std::string_view heading{};
};

/// In the order of Datum. A release of -1 stands for none.
inline constexpr std::array<DatumDefinition, 21> datum_definitions{{
    {"jobs", "the number of jobs", "numbers", 1, limits::jobs},
    {"machines", "the number of machines", "numbers", 1, limits::machines},
    {"factories", "the number of factories", "numbers", 1, limits::machines, "factor"},
    {"operations", "the number of operations", "numbers of operations", 1, limits::operations},
    {"choices", "an operation's number of machines", "numbers", 1, limits::machines},
    {"arcs", "the number of arcs", "numbers", 0, 10 * std::int64_t{limits::operations}},
    {"time", "a time", "times", 0, limits::duration},
    {"machine", "a machine's number", "machine numbers", 0, limits::machines},
    {"parallel", "a stage's number of machines", "numbers of machines", 1, limits::machines,
     "machine"},
    {"release", "a release date", "release dates", -1, limits::date, "release"},
    {"due", "a due date", "due dates", 0, limits::date, "due"},
    {"weight", "a weight", "weights", 0, limits::date, "weight"},
    {"setup", "a time", "setup times", 0, limits::duration},
    {"first-setup", "a time", "setup times", 0, limits::duration},
    {"before", "an operation's number", "numbers", 0, limits::operations},
    {"after", "an operation's number", "numbers", 0, limits::operations},
    {"upper", "the upper bound", "numbers", 0, limits::horizon},
    {"lower", "the lower bound", "numbers", 0, limits::horizon},
    {"number", "the row's number", "numbers", 0, limits::operations},
    {"order", "a job's number", "job numbers", 0, limits::jobs},
    {"skip", "a number", "numbers", 0, 0},
}};

constexpr const DatumDefinition& definition_of(Datum datum) {
  return datum_definitions[static_cast<std::size_t>(datum)];
}

/// The numbers of one instance as a reader finds them, in any order.
struct Draft {
  struct Entry {
    Job job = 0;
    int place = 0;  ///< the stage, or the operation in its job
    std::int64_t value = 0;
  };

  /// What a layout says beyond its numbers.
  struct Traits {
    std::optional<int>
        first_number{};     ///< of machines and operations; if not given, 0 where one is 0
    bool job_shop = false;  ///< even if all jobs take the machines in order
    bool times_by_machine =
        false;  ///< a job's times are in the order of the machines, not of its route
    bool parallel_machines = false;  ///< see Variant
    bool anticipatory = true;
    bool first_setups = true;  ///< on the diagonal
  };

  std::vector<Entry>& operator[](Datum datum) { return entries[static_cast<std::size_t>(datum)]; }
  const std::vector<Entry>& operator[](Datum datum) const {
    return entries[static_cast<std::size_t>(datum)];
  }
  std::optional<std::int64_t> last(Datum datum) const {
    return (*this)[datum].empty() ? std::nullopt : std::optional((*this)[datum].back().value);
  }

  /// A job shop has a `machine` for each `time`. Without `jobs`, all operations are those of job 0,
  /// and the arcs make jobs of them.
  std::array<std::vector<Entry>, datum_definitions.size()> entries{};
  /// [machine][previous][next], or one matrix for all machines.
  std::vector<Duration> setups{};
  bool setups_between_operations = false;
  Traits traits{};
  std::string name{};
  Words notes{};
  Evidence evidence{};

  /// Throws std::invalid_argument for a value that the datum cannot have.
  void add(Datum datum, std::int64_t value, Job job = 0, int place = 0);
};

/// Throws InputError at `where` if the numbers are no instance.
NamedInstance assemble(Draft draft, const Location& where);

}  // namespace shoplab
