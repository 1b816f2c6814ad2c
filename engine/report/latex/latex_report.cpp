#include "shoplab/report/documents.hpp"

#include <fmt/format.h>

#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/grid.hpp"
#include "shoplab/report/latex/latex_grid.hpp"
#include "shoplab/report/latex/latex_text.hpp"
#include "shoplab/report/templates.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

std::string latex_paragraph(std::string_view text) {
  return text.empty() ? "" : latex_text(text) + "\n\n";
}

std::string latex_heading(std::string_view level, std::string_view text) {
  return fmt::format("\n\\{}*{{{}}}\n", level, latex_text(text));
}

std::string notes_latex(const std::vector<std::string>& notes) {
  return notes.empty()
             ? ""
             : fmt::format("{{\\small {}\\par}}\\nopagebreak\n", latex_text(join(notes, " ")));
}

std::string grids_latex(const LatexGrids& writer, const std::vector<Grid>& grids) {
  std::string text;
  for (const Grid& grid : grids) {
    if (!grid.caption.empty())
      text += fmt::format("\\textit{{{}}}\\par\\nopagebreak\n", writer.text(grid.caption));
    for (const std::string& tabular : writer.tabulars(grid))
      text += fmt::format("\\begin{{fit}}{}\\end{{fit}}\n", tabular);
  }
  return text;
}

std::string claims_latex(const Report& report) {
  Grid grid = claims_grid(report);
  const std::string_view wrapped_right = R"(>{\raggedleft\arraybackslash}p{0.13\linewidth})";
  std::string text = fmt::format(
      R"(\begin{{longtable}}{{@{{}}>{{\raggedright}}p{{0.12\linewidth}}>{{\raggedright}}p{{0.38\linewidth}}r{}{}@{{}}}})"
      "\n\\toprule\n{} \\\\\n\\midrule\n\\endhead\n",
      grid.headings.size() > 4 ? wrapped_right : "", wrapped_right, join(grid.headings, " & "));
  for (std::vector<std::string>& row : grid.rows) {
    for (std::string& cell : row) cell = latex_text(cell);
    text += join(row, " & ") + " \\\\\n";
  }
  return text + "\\bottomrule\n\\end{longtable}\n";
}

std::string figures_latex(const Report& report, const std::string& folder) {
  std::string text = latex_heading("section", "Figures");
  if (!has_gnuplot()) return text + latex_paragraph(gnuplot_advice);
  for (std::size_t index = 0; index < report.figures.size(); ++index) {
    const Figure& figure = report.figures[index];
    text += latex_heading("subsection", figure.title) + notes_latex({figure.caption});
    if (figure.series.empty()) continue;
    text += fmt::format("\\begin{{fit}}\\includegraphics[scale=0.85]{{{}/{}.pdf}}\\end{{fit}}\n",
                        folder, figure_name(figure, index));
  }
  return text;
}

}  // namespace

std::string latex_report(const Report& report, const std::optional<std::string>& figure_folder) {
  const LatexGrids writer(report);
  std::string body =
      fmt::format("{{\\LARGE\\bfseries {}\\par}}\\medskip\n", latex_text(report.experiment));
  body += latex_paragraph(report.description) + latex_paragraph(overview(report));
  for (const std::string& line : shortfall_lines(report)) body += latex_paragraph(line);
  if (const std::string verdict = verdict_line(report); !verdict.empty())
    body += latex_heading("section", verdict);
  if (!report.claims.empty()) body += claims_latex(report);
  if (!report.tables.empty()) body += latex_heading("section", "Tables");
  for (const Table& table : report.tables)
    body += latex_heading("subsection", table.title) + notes_latex(notes_of(table)) +
            grids_latex(writer, grids_of(table));
  if (!report.tests.empty()) body += latex_heading("section", "Tests");
  for (const TestResult& test : report.tests) {
    body += latex_heading("subsection", test.title) + latex_paragraph(test.finding) +
            notes_latex(test.notes) + grids_latex(writer, grids_of(test));
  }
  if (figure_folder && !report.figures.empty()) body += figures_latex(report, *figure_folder);
  return filled_template("article.tex", {{"body", body}});
}

}  // namespace shoplab
