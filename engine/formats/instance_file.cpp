#include "shoplab/formats/instance_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <ranges>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/formats/binary/binary.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/formats/layout.hpp"
#include "shoplab/formats/misfit.hpp"
#include "shoplab/formats/shape.hpp"

namespace shoplab {
namespace {

const std::vector<Layout>& layouts() {
  static const std::vector<Layout> all = [] {
    std::vector<Layout> list = described_layouts();
    list.insert(list.begin(), json_layout());
    for (Layout& layout : resource_layouts()) list.push_back(std::move(layout));
    list.push_back(named_values_layout());
    for (Layout& table : table_layouts()) list.push_back(std::move(table));
    return list;
  }();
  return all;
}

const Words table_aliases{"table", "csv", "tsv"};

/// These are told by their first bytes.
const std::vector<FormatInfo> binary_formats{
    {"xlsx", "xlsx", "a workbook; each sheet is an instance, in any of the layouts above"},
    {"npy", "npy",
     "a NumPy array: [job][machine], or [times, machines][job][operation], or several of either"}};

const Layout& layout_named(std::string_view name) {
  if (const Layout* layout = find_named(layouts(), name)) return *layout;
  throw InputError(unknown_name("format", name, input_format_names()));
}

void settle(std::vector<NamedInstance>& instances, const std::string& path,
            const FileOptions& options, bool guessing) {
  for (NamedInstance& found : instances)
    located({path, 1}, [&] { settle_shape(found, options, guessing); });
}

/// Tries the layouts on a file, rank by rank.
class Guess {
 public:
  Guess(const TextFile& file, const FileOptions& options)
      : request_{file, true, options.rows}, options_(&options) {}

  InstanceFile among(const std::function<bool(const Layout&)>& is_wanted) {
    for (const auto rank : {Layout::Rank::usual, Layout::Rank::rarer, Layout::Rank::loose}) {
      for (const Layout& layout : layouts()) {
        if (layout.rank == rank && is_wanted(layout)) try_layout(layout);
      }
      if (!readings_.empty()) return choice();
      // A header that contradicts the text must not pass for a row of a looser layout.
      if (std::ranges::any_of(failures_, [](const Failure& one) {
            return one.all_lines_fit && one.layout->rank == Layout::Rank::usual &&
                   !one.layout->frame;
          }))
        break;
    }
    fail_unreadable(request_, failures_);
  }

 private:
  std::vector<NamedInstance> read(const Layout& layout) {
    if (!layout.frame) return layout.read(request_);
    if (!has_separator(request_.file)) return {};
    if (!sheet_) {
      sheet_.emplace();  // which stays empty for the other frames, if this fails
      sheet_ = read_sheet(request_);
    }
    return read_table(request_, *sheet_, *layout.frame);
  }

  void try_layout(const Layout& layout) {
    InstanceFile reading{layout.name};
    try {
      reading.instances = read(layout);
      settle(reading.instances, request_.file.path, *options_, true);
    } catch (const Misfit& misfit) {
      return failures_.push_back({&layout, misfit});
    } catch (const InputError& error) {
      return failures_.push_back({&layout, {error, 0}, !reading.instances.empty()});
    }
    const auto same = [&](const InstanceFile& other) {
      return std::ranges::equal(reading.instances, other.instances, {}, &NamedInstance::instance,
                                &NamedInstance::instance);
    };
    if (!reading.instances.empty() && std::ranges::none_of(readings_, same))
      readings_.push_back(std::move(reading));
  }

  InstanceFile choice() {
    // Where the sizes have names, the lists may too, and then those decide.
    if (readings_.front().instances.front().evidence.has_sizes_in_text) {
      std::vector<InstanceFile> by_position = std::exchange(readings_, {});
      try_layout(layout_named("named-values"));
      if (readings_.empty()) readings_ = std::move(by_position);
    }
    // An open shop can be known with its jobs and machines exchanged too; rows of jobs come last.
    for (InstanceFile& reading : std::views::reverse(readings_)) {
      if (readings_.size() > 1 && is_known(reading.instances.front().instance))
        return std::move(reading);
    }
    if (readings_.size() > 1) fail_ambiguous();
    const Layout& layout = layout_named(readings_.front().format);
    Words& notes = readings_.front().instances.front().notes;
    if (layout.rank != Layout::Rank::usual)
      notes.insert(notes.begin(), fmt::format("it is read as {}: {}", layout.name, layout.layout));
    return std::move(readings_.front());
  }

  [[noreturn]] void fail_ambiguous() const {
    const auto rows_of = [](const InstanceFile& reading) {
      return reading.instances.front().evidence.rows;
    };
    const bool by_rows = readings_.size() == 2 && rows_of(readings_[0]) != rows_of(readings_[1]);
    std::string message = "this file can be read in more than one way; choose with";
    for (const InstanceFile& reading : readings_) {
      message += fmt::format(
          "\n  {}{} {}: {}; {}",
          by_rows ? fmt::format("{} {}, or ", options_->spelled("rows"), name_of(rows_of(reading)))
                  : "",
          options_->spelled("format"), reading.format, describe(reading.instances.front().instance),
          layout_named(reading.format).layout);
    }
    throw InputError({request_.file.path, 1}, message);
  }

  Request request_;
  const FileOptions* options_;
  std::optional<Sheet> sheet_;
  std::vector<InstanceFile> readings_;
  std::vector<Failure> failures_;
};

void name_after_file(std::vector<NamedInstance>& instances, const std::string& path) {
  const std::string stem = std::filesystem::path(path).stem().string();
  if (instances.size() == 1) {
    instances.front().name = stem;
    return;
  }
  const std::size_t digits = std::to_string(instances.size()).size();
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (instances[i].name.empty())
      instances[i].name = fmt::format("{}-{:0{}}", stem, i + 1, digits);
  }
}

}  // namespace

std::string FileOptions::spelled(std::string_view key) const {
  return are_in_spec ? fmt::format("{}:", key)
                     : fmt::format("--{}{}", key == "format" ? "input-" : "", key);
}

InstanceFile read_instances(const TextFile& file, const FileOptions& options) {
  const std::string format = spelled_as_in(input_format_names(), options.format, "format");
  const bool is_table = contains(table_aliases, format);
  const bool guessing = options.layout.empty() && (format == "auto" || is_table ||
                                                   find_named(binary_formats, format) != nullptr);
  InstanceFile result;
  if (guessing && (is_table || !looks_like_json(file))) {
    result = Guess(file, options).among([&](const Layout& layout) {
      return layout.frame || (!is_table && layout.name != "json");
    });
  } else {
    result.format = !options.layout.empty() ? "described" : guessing ? "json" : format;
    result.instances = !options.layout.empty()
                           ? read_described(file, parse_description(options.layout))
                           : layout_named(result.format).read({file, guessing, options.rows});
    if (result.instances.empty()) fail_unreadable({file}, {});
    settle(result.instances, file.path, options, guessing);
  }
  name_after_file(result.instances, file.path);
  return result;
}

InstanceFile read_instances(const std::string& path, std::string bytes,
                            const FileOptions& options) {
  spelled_as_in(input_format_names(), options.format, "format");
  if (!options.sheet.empty() && !is_workbook(bytes))
    throw InputError({path}, "this is no workbook, so leave out " + options.spelled("sheet"));
  try {
    if (is_workbook(bytes)) return read_workbook(path, bytes, options);
    if (!is_array(bytes)) return read_instances(decode_text(path, std::move(bytes)), options);
    InstanceFile result{"npy", read_array(path, bytes, options)};
    name_after_file(result.instances, path);
    return result;
  } catch (const InputError& error) {
    throw InputError(
        error.where(),
        fmt::format("{}\n  If the file is right, describe it, as in {} \"jobs machines; each job: "
                    "time*machines\", or read it in Python with {} mine.py:read.",
                    error.cause(), options.spelled("layout"), options.spelled("reader")));
  }
}

void require_layout(std::string_view description) { parse_description(description); }

std::optional<std::string> assumption(const NamedInstance& found, std::string_view option) {
  const Instance& instance = found.instance;
  if (found.evidence.names_the_problem || recognise(instance) != nullptr) return std::nullopt;
  if (const KnownInstance* open = recognise_as_open_shop(instance))
    return fmt::format(
        "these are the numbers of the open shop {}, which {} open-shop makes of them", open->name,
        option);
  if (as_permutation_shop(instance) == nullptr) return std::nullopt;
  return fmt::format(
      "nothing in the file names the problem, so a permutation flow shop is assumed; {} changes "
      "that",
      option);
}

std::string write_instance(const Instance& instance, std::string_view format) {
  const Layout& layout = layout_named(format);
  if (!layout.write) throw InputError(fmt::format("the format {} can only be read", format));
  // Reading the text back shows whether the layout lost anything, whatever that may be.
  if (std::optional<std::string> text = layout.write(instance)) {
    try {
      if (layout.read({{"written", *text}}).at(0).instance == instance) return *text;
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reported below
    }
  }
  throw InputError(fmt::format("the format {} cannot hold this instance ({}); json holds any",
                               format, describe(instance)));
}

std::vector<std::string> input_format_names() {
  std::vector<std::string> names = names_of(instance_formats());
  names.insert(names.begin(), "auto");
  names.insert(names.end(), table_aliases.begin(), table_aliases.end());
  return names;
}

std::vector<FormatInfo> instance_formats() {
  std::vector<FormatInfo> formats;
  for (const Layout& layout : layouts())
    formats.push_back({layout.name, layout.extension, layout.layout, bool(layout.write)});
  formats.insert(formats.end(), binary_formats.begin(), binary_formats.end());
  return formats;
}

}  // namespace shoplab
