#include "shoplab/report/gnuplot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <sstream>

#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/process/find_program.hpp"
#include "shoplab/process/supervise.hpp"
#include "shoplab/report/templates.hpp"

namespace shoplab {
namespace {

// Sizes in pixels. The templates use a 13-pixel font.
constexpr int usual_width = 640;
constexpr double letter_width = 7.6;
constexpr int line_height = 20;

std::string shortened(std::string_view text, std::size_t most) {
  std::string line = printable(text);
  if (width_of(line) <= most) return line;
  // The ends of labels are what tells those of one grid apart.
  const auto is_tail_byte = [&](std::size_t at) { return (line[at] & 0xC0) == 0x80; };
  std::size_t head = most / 2 - 1;
  std::size_t tail = line.size() - most / 2;
  while (head > 0 && is_tail_byte(head)) --head;
  while (is_tail_byte(tail)) ++tail;
  return line.substr(0, head) + "…" + line.substr(tail);
}

/// gnuplot looks for backquotes and macros before it parses a line, and loses track of nested
/// quotes there. Octal escapes are read only later, so every such character is written as one.
std::string gnuplot_string(std::string_view text) {
  std::string literal = "\"";
  for (const char c : printable(text)) {
    literal += contains(std::string_view("\"'`@\\#$;{}"), c) ? fmt::format("\\{:04o}", int{c})
                                                             : std::string(1, c);
  }
  return literal + '"';
}

/// In two lines if it is longer than the `room`.
std::string upright_label(const std::string& text, double room) {
  constexpr double usual_letter = 6.5;
  const std::size_t gap = text.rfind(' ', text.size() * 3 / 5);
  if (gap == std::string::npos || usual_letter * static_cast<double>(width_of(text)) + 50 <= room)
    return gnuplot_string(text);
  return fmt::format(R"({} . "\n" . {})", gnuplot_string(text.substr(0, gap)),
                     gnuplot_string(text.substr(gap + 1)));
}

std::string array(std::string_view name, const std::vector<std::string>& elements) {
  if (elements.empty()) return "";
  return fmt::format("array {}[{}] = [{}]\n", name, elements.size(), fmt::join(elements, ", "));
}

std::string data_of(const Figure& figure) {
  std::string text = fmt::format("# {}\n", fmt::join(figure.columns, "\t"));
  for (const Series& series : figure.series) {
    text += fmt::format("# series {}\n", printable(series.label));
    for (const std::vector<double>& point : series.points)
      text += fmt::format("{:.10g}\n", fmt::join(point, "\t"));
    // An empty block would shift the numbers of the blocks after it.
    if (series.points.empty())
      text += fmt::format("{}\n", fmt::join(std::vector<double>(figure.columns.size(), NAN), "\t"));
    text += "\n\n";
  }
  return text;
}

double widest(const std::vector<std::string>& texts) {
  std::size_t letters = 0;
  for (const std::string& text : texts) letters = std::max(letters, width_of(text));
  return letter_width * static_cast<double>(letters);
}

bool has_rows(FigureKind kind) {
  return kind == FigureKind::box || kind == FigureKind::ranks || kind == FigureKind::intervals ||
         kind == FigureKind::gantt;
}

std::string variables_of(const Figure& figure) {
  std::vector<std::string> labels;
  std::vector<std::string> styles;
  std::vector<std::string> sizes;
  std::vector<std::string> parts;
  for (const Series& series : figure.series) {
    sizes.push_back(std::to_string(series.points.size()));
    if (figure.kind == FigureKind::gantt) parts.push_back(gnuplot_string(series.label));
    if (!series.method) continue;
    labels.push_back(shortened(series.label, 60));
    styles.push_back(std::to_string(*series.method));
  }
  std::vector<std::string> categories;
  for (const std::string& category : figure.categories)
    categories.push_back(shortened(category, 36));

  // A figure with a size of its own is not scaled down on the page, so its type is smaller.
  const FigureLook& look = figure.look;
  const int per_inch = look.width || look.height ? 120 : 100;
  const int width =
      look.width ? static_cast<int>(std::lround(*look.width * per_inch)) : usual_width;
  const auto count = static_cast<double>(std::max<std::size_t>(categories.size(), 1));
  const int key_columns =
      std::max(1, static_cast<int>((width - (look.width ? 40 : 90)) / (widest(labels) + 62)));
  const int key_rows = (static_cast<int>(labels.size()) + key_columns - 1) / key_columns;
  const bool upright = widest(categories) + 8 > (width - 90) / count;
  const double row_height = figure.kind == FigureKind::gantt ? 22 : 28;
  const double usual_height =
      has_rows(figure.kind)
          ? 110 + row_height * count + 12 * as_number(figure.numbers["bars"]).value_or(0)
          : std::clamp(
                std::max(0.53125 * width, 60 + 6.5 * static_cast<double>(width_of(figure.y_label))),
                250.0, 340.0) +
                line_height * key_rows + (upright ? widest(categories) : 0);
  // In less than this, gnuplot drops entries of the key.
  const double least_height = 180 + line_height * (has_rows(figure.kind) ? 0 : key_rows);
  const double height =
      look.height ? std::max(*look.height * per_inch, least_height) : usual_height;
  Record numbers{{"width", width},
                 {"height", std::round(height)},
                 {"per_inch", per_inch},
                 {"methods", std::ssize(labels)},
                 {"categories", std::ssize(categories)},
                 {"category_width", std::round(widest(categories))},
                 {"upright", upright ? 1 : 0},
                 {"key_columns", key_columns},
                 {"key_rows", key_rows}};
  numbers.set_all(figure.numbers);

  std::string text;
  for (const auto& [name, value] : numbers) text += fmt::format("{} = {}\n", name, to_text(value));
  text += fmt::format("x_label = {}\ny_label = {}\n{}",
                      gnuplot_string(look.x.title.value_or(shortened(figure.x_label, width / 10))),
                      upright_label(look.y.title.value_or(shortened(figure.y_label, 42)),
                                    height - line_height * key_rows),
                      axis_variables(figure, width));
  for (std::string& label : labels) label = gnuplot_string(label);
  // The label of a tic is a format.
  for (std::string& category : categories)
    category = gnuplot_string(replace_all(category, "%", "%%"));
  return text + array("label_of", labels) + array("style_of", styles) +
         array("category", categories) + array("points", sizes) + array("name_of", parts);
}

/// Gives their names.
Words write_sources(std::span<const Figure> figures, const std::string& folder) {
  Words names;
  for (std::size_t index = 0; index < figures.size(); ++index) {
    const Figure& figure = figures[index];
    if (figure.series.empty()) continue;
    const std::string& name = names.emplace_back(figure_name(figure, index));
    write_text_file(fmt::format("{}/{}.dat", folder, name), data_of(figure));
    write_text_file(
        fmt::format("{}/{}.gp", folder, name),
        filled_template("figure.gp",
                        {{"name", name},
                         {"variables", variables_of(figure)},
                         {"plot", filled_template(fmt::format("{}.gp", name_of(figure.kind)))}}));
  }
  return names;
}

/// All in one process, whose start takes far longer than a figure does.
void run_gnuplot(const std::string& folder, const Words& names, const std::string& format) {
  if (names.empty()) return;
  // -d keeps a user's ~/.gnuplot out of it.
  Words command{find_program("gnuplot").value_or("gnuplot"), "-d"};
  for (const std::string& name : names)
    command.insert(command.end(), {"-e", "unset output", "-e", "reset session", "-e",
                                   fmt::format("kind='{}'", format), name + ".gp"});
  const ProgramResult result = supervise({command, folder});
  if (!result.failure.empty())
    throw std::runtime_error(fmt::format("gnuplot failed: {}", trim(result.last_errors)));
}

}  // namespace

bool has_gnuplot() { return find_program("gnuplot").has_value(); }

std::string figure_name(const Figure& figure, std::size_t index) {
  return fmt::format("{:02}-{}", index + 1, name_of(figure.kind));
}

void write_figures(std::span<const Figure> figures, const std::string& folder) {
  const Words names = write_sources(figures, folder);
  const Words formats = has_gnuplot() ? Words{"svg", "pdf"} : Words();
  in_parallel(formats.size(),
              [&](std::size_t index) { run_gnuplot(folder, names, formats[index]); });
}

std::vector<std::string> draw(std::span<const Figure> figures, const std::string& format) {
  const TemporaryFolder scratch;
  run_gnuplot(scratch.folder(), write_sources(figures, scratch.folder()), format);
  std::vector<std::string> pictures;
  for (const Figure& figure : figures) {
    std::ostringstream bytes;
    bytes << std::ifstream(scratch.path(figure_name(figure, pictures.size()) + "." + format),
                           std::ios::binary)
                 .rdbuf();
    pictures.push_back(bytes.str());
  }
  return pictures;
}

}  // namespace shoplab
