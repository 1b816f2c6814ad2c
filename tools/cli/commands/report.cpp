#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/cli/inputs.hpp"
#include "shoplab/cli/report_file.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/latex/latex_floats.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {
namespace {

namespace fs = std::filesystem;

/// LaTeX and Markdown take only plain characters in a path as they are.
bool is_plain(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || contains(std::string_view("-_./"), c);
}

std::string render(const Report& report, const std::string& format,
                   const std::optional<std::string>& figure_folder) {
  if (format == "md") return markdown_report(report, figure_folder);
  if (format == "latex") return latex_report(report, figure_folder);
  if (format == "html") return html_report(report);
  if (format == "json") return json_report(report);
  return format == "csv" ? csv_report(report) : text_report(report);
}

struct WriteReport {
  std::string name;
  std::string spec;
  std::string format;
  std::string out;
  std::string figures;
  std::string tables;
  bool no_timings = false;

  std::vector<Option> options() {
    return {{"NAME", &name,
             "an experiment or its spec; default: the only one, or all into the folder of --out"},
            {"--spec", &spec,
             "a YAML file whose `report` and `claims` to give, in place of the experiment's own"},
            {"--format", &format, "default: by the extension of --out, or text", false,
             report_formats()},
            {"--out", &out, "a file to write, or a folder for it; default: standard output"},
            {"--figures", &figures,
             "a folder for the figures as SVG and PDF, with their data, their scripts and a LaTeX "
             "float"},
            {"--tables", &tables,
             "a folder for the tables as LaTeX, each in a file to \\input in a paper"},
            {"--no-timings", &no_timings, "leave out what differs from machine to machine"}};
  }

  bool out_is_folder() const {
    std::error_code ignored;
    return out.ends_with('/') || fs::is_directory(out, ignored);
  }

  std::string chosen_format() const {
    return !format.empty() ? format : out_is_folder() ? "text" : report_format_for(out);
  }

  /// A LaTeX file gets its figures beside it without being asked.
  fs::path figure_folder(const fs::path& file, const std::string& experiment) const {
    std::string stem = file.empty() ? experiment : file.stem().string();
    std::ranges::replace_if(
        stem, [](char c) { return !is_plain(c) || c == '.'; }, '-');
    if (!figures.empty()) return name.empty() ? fs::path(figures) / stem : fs::path(figures);
    return chosen_format() == "latex" && !file.empty() ? file.parent_path() / (stem + "-figures")
                                                       : fs::path();
  }

  void write_tables(const Report& report) const {
    const fs::path folder = name.empty() ? fs::path(tables) / report.experiment : fs::path(tables);
    for (const TextFile& table : latex_tables(report))
      write_text_file((folder / table.path).string(), table.text);
  }

  Report write(const Context& context, const std::string& experiment, const fs::path& file) const {
    require_replaceable(file);
    const std::string kind = chosen_format();
    const fs::path folder = figure_folder(file, experiment);
    std::optional<std::string> link;
    if (!folder.empty())
      link = fs::proximate(folder, file.has_parent_path() ? file.parent_path() : ".").string();
    if (link && (kind == "latex" || kind == "md") && !std::ranges::all_of(*link, is_plain)) {
      throw InputError(
          {*link},
          "the path from the report to its figures may have only letters, digits and - _ . /");
    }

    const bool draws = link || kind == "html";
    Report report =
        analyse(context.database, context.catalog, experiment,
                {.timings = !no_timings,
                 .for_a_page = kind == "html",
                 .figures = draws,
                 .spec = spec.empty()
                             ? std::nullopt
                             : std::optional(read_text_file(find_spec_file(spec).value_or(spec)))});
    if (!report.figures.empty() && !has_gnuplot()) log_warning(gnuplot_advice);
    if (kind == "latex" && !draws)
      log_info("the figures are left out; --out or --figures gives them a place");
    if (link) write_figures(report.figures, folder.string());
    for (const TextFile& float_of_figure :
         figures.empty() ? std::vector<TextFile>() : latex_figures(report))
      write_text_file((folder / float_of_figure.path).string(), float_of_figure.text);
    if (!tables.empty()) write_tables(report);
    const std::string text = render(report, kind, link);
    if (file.empty()) {
      std::cout << text;
    } else {
      write_text_file(file.string(), text);
    }
    return report;
  }

  Exit run(const Context& context) const {
    const bool is_folder = out_is_folder();
    const auto file_for = [&](const std::string& experiment) {
      return is_folder ? fs::path(out) / (experiment + extension_of_report(chosen_format()))
                       : fs::path(out);
    };
    if (!name.empty()) {
      const std::string experiment = experiment_named(open_for_reading(context.database), name);
      const Report report = write(context, experiment, file_for(experiment));
      if (const auto file = find_spec_file(name);
          file && spec.empty() && read_text_file(*file).text != report.spec.text)
        log_warning(fmt::format(
            "{0} has changed since it was run, and this is the report of the stored spec; add "
            "--spec {0}, or run it again",
            *file));
      return Exit::success;
    }
    const std::vector<std::string> names = experiment_names(open_for_reading(context.database));
    if (!is_folder && names.size() == 1) {
      WriteReport only = *this;
      only.name = names.front();
      only.write(context, only.name, out);
      return Exit::success;
    }
    if (!is_folder)
      throw InputError(
          "name an experiment (see `shoplab status`), or give --out a folder, such as reports/, "
          "for all");
    std::vector<Report> reports(names.size());
    in_parallel(names.size(), [&](std::size_t index) {
      reports[index] = write(context, names[index], file_for(names[index]));
    });
    if (chosen_format() == "html")
      write_text_file(file_for(contains(names, "index") ? "index of reports" : "index").string(),
                      html_index(reports));
    return Exit::success;
  }
};

}  // namespace

Command report_command() {
  return make_command<WriteReport>(
      "report",
      "Write an experiment's verdicts, tables, tests and figures, from the database alone");
}

}  // namespace shoplab
