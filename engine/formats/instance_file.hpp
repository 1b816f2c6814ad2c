#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/text_file.hpp"
#include "shoplab/model/instance.hpp"

namespace shoplab {

struct NamedInstance {
  Instance instance;
  std::string name{};
  std::optional<double> best_known{};  ///< makespans, where the file's header gives them
  std::optional<double> lower_bound{};
  std::vector<std::string> job_names{};  ///< where a spreadsheet gives them
  std::vector<std::string> machine_names{};
};

struct InstanceFile {
  std::string format{};
  std::vector<NamedInstance> instances{};
};

/// Every instance in the file. With "auto" the content decides the format, and a file that can be
/// read in two ways is refused; `option` is how the message tells the user to choose.
InstanceFile read_instances(const TextFile& file, std::string_view format_name = "auto",
                            std::string_view option = "--input-format");

/// Throws InputError if the format cannot hold all of the instance.
std::string write_instance(const Instance& instance, std::string_view format);

struct FormatInfo {
  std::string name;
  std::string_view extension;
  std::string_view layout;
  bool writable = false;
};

/// Every name that read_instances takes.
std::vector<std::string> input_format_names();

/// All formats but "auto".
std::vector<FormatInfo> instance_formats();

}  // namespace shoplab
