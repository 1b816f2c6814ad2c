#include "shoplab/report/latex/latex_floats.hpp"

#include <fmt/format.h>

#include <cctype>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/latex/latex_grid.hpp"
#include "shoplab/report/latex/latex_text.hpp"
#include "shoplab/report/templates.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

/// "by-jobs-figure-24": safe in a path and in a label.
std::string slug_of(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string slug;
  for (const char c : lower_case(text.substr(0, longest))) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0) {
      slug += c;
    } else if (!slug.empty() && !slug.ends_with('-')) {
      slug += '-';
    }
  }
  if (slug.ends_with('-')) slug.pop_back();
  return slug.empty() ? "table" : slug;
}

class TableFloats {
 public:
  explicit TableFloats(const Report& report)
      : experiment_(slug_of(report.experiment)), grids_(report) {}

  void add(const std::string& title, const Words& notes, const Grid& plain,
           const std::string& slug_end = "") {
    constexpr std::size_t letters_in_a_line = 50;
    constexpr std::size_t most_waiting = 12;  // LaTeX holds only so many floats at a time
    const std::string slug = slug_of(title) + slug_end;
    const std::string name = slug + replace_all(names_.suffix_for(slug), "~", "--");
    const Grid grid = with_size_column(plain);
    const std::string heading =
        grid.caption.empty() ? latex_text(title)
                             : fmt::format("{}: {}", latex_text(title), grids_.text(grid.caption));
    const std::string caption =
        heading + '.' + (notes.empty() ? "" : ' ' + latex_text(join(notes, " ")));
    std::string text = filled_template("fit.tex");
    for (std::size_t part = 0; const std::string& tabular : grids_.tabulars(grid)) {
      text += filled_template(
          "table.tex",
          {{"kind", LatexGrids::is_wide(grid) ? "{table*}" : "{table}"},
           {"caption",
            part == 0
                ? fmt::format("\\caption{{{}}}\n\\label{{tab:{}:{}}}", caption, experiment_, name)
                : fmt::format("\\addtocounter{{table}}{{-1}}\n\\caption{{{} (continued).}}",
                              heading)},
           {"lines", fmt::format("{{{}}}", 3 + caption.size() / letters_in_a_line)},
           {"tabular", tabular}});
      if (++part % most_waiting == 0) text += "\\clearpage\n";
    }
    files.push_back({name + ".tex", text});
  }

  std::vector<TextFile> files;

 private:
  std::string experiment_;
  LatexGrids grids_;
  DistinctNames names_;
};

}  // namespace

std::vector<TextFile> latex_tables(const Report& report) {
  TableFloats floats(report);
  for (const Table& table : report.tables) {
    const Words notes = notes_of(table);
    for (const Grid& grid : grids_of(table)) floats.add(table.title, notes, grid);
    if (const std::optional<Grid> joint = joint_grid_of(table))
      floats.add(table.title, notes, *joint, "--all");  // beside the grid of each measure
  }
  for (const TestResult& test : report.tests) {
    Words notes = test.notes;
    notes.insert(notes.begin(), test.finding);
    for (const Grid& grid : grids_of(test)) floats.add(test.title, notes, grid);
  }
  return std::move(floats.files);
}

std::vector<TextFile> latex_figures(const Report& report) {
  constexpr double inches_of_a_column = 3.6;
  std::vector<TextFile> files;
  for (std::size_t index = 0; index < report.figures.size(); ++index) {
    const Figure& figure = report.figures[index];
    if (figure.series.empty()) continue;
    const std::string name = figure_name(figure, index);
    files.push_back(
        {name + ".tex",
         filled_template(
             "figure.tex",
             {{"name", name},
              {"kind", figure.look.width > inches_of_a_column ? "{figure*}" : "{figure}"},
              {"caption",
               fmt::format("\\caption{{{}. {}}}\n\\label{{fig:{}:{}}}", latex_text(figure.title),
                           latex_text(figure.caption), slug_of(report.experiment), name)}})});
  }
  return files;
}

}  // namespace shoplab
