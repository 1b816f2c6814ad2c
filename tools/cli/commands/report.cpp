#include <filesystem>
#include <iostream>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/cli/command.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/report/data_report.hpp"
#include "shoplab/report/markdown_report.hpp"
#include "shoplab/report/text_report.hpp"

namespace shoplab {
namespace {

struct Format {
  std::string name;
  std::string extension;
  std::string (*render)(const Report&);
};

const std::vector<Format>& formats() {
  static const std::vector<Format> all{{"text", ".txt", text_report},
                                       {"md", ".md", markdown_report},
                                       {"csv", ".csv", csv_report},
                                       {"json", ".json", json_report}};
  return all;
}

struct WriteReport {
  std::string name;
  std::string format;
  std::string out;
  bool no_timings = false;

  std::vector<Option> options() {
    return {{"NAME", &name, "an experiment in the database", true},
            {"--format", &format, "default: by the extension of --out, or text", false,
             names_of(formats())},
            {"--out", &out, "a file to write, or a folder for it; default: standard output"},
            {"--no-timings", &no_timings, "leave out what differs from machine to machine"}};
  }

  const Format& chosen_format() const {
    if (!format.empty()) return named(formats(), format, "format");
    const auto found = std::ranges::find(formats(), std::filesystem::path(out).extension().string(),
                                         &Format::extension);
    return found != formats().end() ? *found : formats().front();
  }

  Exit run(const Context& context) const {
    namespace fs = std::filesystem;
    const Format& chosen = chosen_format();
    const std::string text =
        chosen.render(analyse(context.database, name, {.timings = !no_timings}));
    if (out.empty()) {
      std::cout << text;
      return Exit::success;
    }
    std::error_code ignored;
    if (fs::equivalent(out, context.database, ignored))
      throw InputError({out}, "this is the database; choose another file for the report");
    const bool is_folder = out.ends_with('/') || fs::is_directory(out, ignored);
    write_text_file(is_folder ? (fs::path(out) / (name + chosen.extension)).string() : out, text);
    return Exit::success;
  }
};

}  // namespace

Command report_command() {
  return make_command<WriteReport>(
      "report", "Write an experiment's tables and verdicts, from the database alone");
}

}  // namespace shoplab
