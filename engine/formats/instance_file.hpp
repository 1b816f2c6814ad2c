#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/core/value.hpp"
#include "shoplab/model/instance.hpp"

namespace shoplab {

enum class Axis : std::uint8_t { jobs, machines };

constexpr std::string_view name_of(Axis axis) { return axis == Axis::jobs ? "jobs" : "machines"; }

/// A number with a name, in text that is passed over.
struct StatedNumber {
  Location where{};
  std::string line{};
  double value = 0;
  std::optional<Axis> size{};  ///< if the name is that of a size
  bool is_in_comment = false;
};

/// What a file tells of its shape.
struct Evidence {
  enum class Strength : std::uint8_t { guessed, likely, certain };

  Axis rows = Axis::jobs;  ///< what its rows of times are
  Strength strength = Strength::certain;
  bool has_sizes = true;  ///< the number of jobs is given, and not just counted
  bool has_sizes_in_text = false;
  bool names_the_problem = false;
  std::vector<StatedNumber> figures{};
};

struct NamedInstance {
  Instance instance;
  std::string name{};
  std::optional<double> best_known{};  ///< makespans, where the file's header gives them
  std::optional<double> lower_bound{};
  std::vector<std::string> job_names{};  ///< where a spreadsheet gives them
  std::vector<std::string> machine_names{};
  Words notes{};  ///< on what was passed over or assumed
  Evidence evidence{};
};

struct InstanceFile {
  std::string format{};
  std::vector<NamedInstance> instances{};
};

/// What the user says of a file.
struct FileOptions {
  std::string format = "auto";
  std::string layout{};  ///< a description, in place of the format
  std::optional<Axis> rows{};
  std::string sheet{};
  bool are_in_spec = false;  ///< so that a message says `rows:`, and not `--rows`

  std::string spelled(std::string_view key) const;
};

/// Every instance in the file. With the format "auto" the content decides, and a file that can be
/// read in two ways is refused, unless one of them is a known instance.
InstanceFile read_instances(const TextFile& file, const FileOptions& options = {});

/// The same for the bytes of a text, a workbook or an array. A refusal ends with the ways on.
InstanceFile read_instances(const std::string& path, std::string bytes, const FileOptions& options);

/// Throws InputError, without a place, unless the text describes a layout.
void require_layout(std::string_view description);

/// Says which way the rows were taken, if that was a guess, and how to turn it.
std::optional<std::string> guess_of_rows(const NamedInstance& found, const FileOptions& options);

/// Says which problem the file was taken for, where its content cannot tell. `option` changes that.
std::optional<std::string> assumption(const NamedInstance& found, std::string_view option);

/// Throws InputError if the format cannot hold all of the instance.
std::string write_instance(const Instance& instance, std::string_view format);

struct FormatInfo {
  std::string name;
  std::string_view extension;
  std::string layout;
  bool writable = false;
};

/// Every name that read_instances takes.
std::vector<std::string> input_format_names();

/// All formats but "auto".
std::vector<FormatInfo> instance_formats();

}  // namespace shoplab
