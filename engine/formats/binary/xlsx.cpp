// Office Open XML workbooks (ECMA-376): libzip unpacks their parts, and pugixml parses them.

#include "shoplab/formats/binary/xlsx.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <memory>
#include <pugixml.hpp>
#include <utility>

#include "shoplab/core/error.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

using Node = pugi::xml_node;

/// Some writers give their elements a prefix.
bool is_named(std::string_view name, std::string_view local) {
  return name.substr(name.find(':') + 1) == local;
}

Node child_of(Node parent, std::string_view name) {
  return parent.find_child([&](Node child) { return is_named(child.name(), name); });
}

/// Of a cell or a shared string, which may be in several runs of type.
std::string text_of(Node node) {
  std::string text = child_of(node, "t").text().get();
  for (const Node run : node)
    text += is_named(run.name(), "r") ? child_of(run, "t").text().get() : "";
  return text;
}

class Archive {
 public:
  explicit Archive(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    throw InputError("this workbook or archive is damaged or cut short");
  }

  /// Empty if there is no such part.
  pugi::xml_document part(const std::string& name) {
    pugi::xml_document document;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(zip_.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file) return document;
    std::string text;
    std::array<char, 1 << 16> buffer{};
    zip_int64_t count = 0;
    while ((count = zip_fread(file.get(), buffer.data(), buffer.size())) > 0) {
      unpacked_ += count;
      if (unpacked_ > max_file_bytes)
        throw InputError(
            fmt::format("it unpacks to more than the limit of {} MiB", max_file_bytes >> 20));
      text.append(buffer.data(), count);
    }
    if (count < 0 || !document.load_buffer(text.data(), text.size(),
                                           pugi::parse_default | pugi::parse_ws_pcdata_single))
      throw InputError(fmt::format("the part {} of this workbook is damaged", in_quotes(name)));
    return document;
  }

 private:
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::size_t unpacked_ = 0;
};

bool is_format_of_dates(int id, Node formats) {
  if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)) return true;
  const std::string code =
      lower_case(formats.find_child_by_attribute("numFmtId", std::to_string(id).c_str())
                     .attribute("formatCode")
                     .value());
  return code.find_first_of("0#?") == std::string::npos &&
         code.find_first_of("dmyh") != std::string::npos;
}

class Workbook {
 public:
  explicit Workbook(std::string_view bytes)
      : archive_(bytes), book_(archive_.part("xl/workbook.xml")) {
    if (!book_.document_element())
      throw InputError(
          "this is an archive, and no .xlsx workbook; unpack it, as a .npz into its arrays, or "
          "save it as .xlsx");
    relations_ = archive_.part("xl/_rels/workbook.xml.rels");
    const pugi::xml_document strings = archive_.part("xl/sharedStrings.xml");
    for (const Node string : strings.document_element()) strings_.push_back(text_of(string));
    const pugi::xml_document styles = archive_.part("xl/styles.xml");
    for (const Node style : child_of(styles.document_element(), "cellXfs"))
      is_date_.push_back(is_format_of_dates(style.attribute("numFmtId").as_int(),
                                            child_of(styles.document_element(), "numFmts")));
  }

  Node sheets() const { return child_of(book_.document_element(), "sheets"); }

  /// Gives whether it has a number.
  bool read(Node sheet, TextFile& file) {
    const pugi::xml_document cells = archive_.part(part_of(sheet));
    bool has_number = false;
    int line = 1;
    for (const Node row : child_of(cells.document_element(), "sheetData")) {
      const int number = std::clamp(row.attribute("r").as_int(line), line, std::max(line, 1 << 20));
      file.text.append(number - line, '\n');
      line = number + 1;
      int column = 0;
      int tabs = 0;
      for (const Node cell : row) {
        column = std::max(column + 1, column_in(cell.attribute("r").value()));
        const std::string text = located({file.path, number}, [&] { return content_of(cell); });
        if (text.empty()) continue;
        has_number = has_number || parse_real(text);
        file.text.append(column - 1 - std::exchange(tabs, column - 1), '\t').append(text);
        if (file.text.size() > max_file_bytes)
          throw InputError({file.path},
                           fmt::format("its cells have more than {} MiB", max_file_bytes >> 20));
      }
      file.text += "\t\n";
    }
    return has_number;
  }

 private:
  /// From 1: 28 for "AB7".
  static int column_in(std::string_view reference) {
    int column = 0;
    for (const char c : reference.substr(0, 3))
      column = c >= 'A' && c <= 'Z' ? 26 * column + c - 'A' + 1 : column;
    return column;
  }

  std::string part_of(Node sheet) const {
    const pugi::xml_attribute id =
        sheet.find_attribute([](pugi::xml_attribute one) { return is_named(one.name(), "id"); });
    const std::filesystem::path target = relations_.document_element()
                                             .find_child_by_attribute("Id", id.value())
                                             .attribute("Target")
                                             .value();
    return ("xl" / target).lexically_normal().relative_path().string();
  }

  std::string content_of(Node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    std::string text =
        type == "inlineStr" ? text_of(child_of(cell, "is")) : child_of(cell, "v").text().get();
    // Libraries that cannot calculate write no value, or a 0 and ask for a calculation.
    const bool is_stale =
        text == "0" &&
        child_of(book_.document_element(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    if (child_of(cell, "f") && ((text.empty() && type != "str") || is_stale))
      throw InputError(
          fmt::format("the formula in {} was saved without its value; open the workbook in a "
                      "spreadsheet program, and save it again",
                      printable(cell.attribute("r").as_string("this row"))));
    if (type == "s") {
      const auto index = static_cast<std::size_t>(parse_integer(text).value_or(-1));
      if (index >= strings_.size())
        throw InputError("a cell refers to a text that the workbook lacks");
      text = strings_[index];
    }
    if (type == "b") return text == "1" ? "TRUE" : "FALSE";
    if (const auto number = type == "n" ? parse_real(text) : std::nullopt) {
      const std::size_t style = cell.attribute("s").as_uint();
      if (style < is_date_.size() && is_date_[style]) return "date-or-time-" + text;
      // So many digits a spreadsheet shows. With three decimals, the point could group thousands.
      text = fmt::format("{:.15g}", *number);
      return text.size() > 4 && text[text.size() - 4] == '.' ? text + '0' : text;
    }
    return replace_all(trim(replace_all(printable(valid_utf8(text)), "\xC2\xA0", " ")), "\"", "'");
  }

  Archive archive_;
  pugi::xml_document book_;
  pugi::xml_document relations_;
  Words strings_;
  std::vector<bool> is_date_;  ///< for each style
};

}  // namespace

std::vector<Worksheet> read_worksheets(const std::string& path, std::string_view bytes,
                                       const std::string& name) {
  return located({path}, [&] {
    Workbook workbook(bytes);
    Words names;
    for (const Node sheet : workbook.sheets())
      names.push_back(valid_utf8(sheet.attribute("name").value()));
    const std::string wanted = name.empty() ? "" : spelled_as_in(names, name, "sheet");
    std::vector<Worksheet> sheets;
    for (auto own = names.begin(); const Node sheet : workbook.sheets()) {
      Worksheet found{*own, {fmt::format("{}[{}]", path, printable(*own))}};
      ++own;
      const bool is_visible =
          std::string_view(sheet.attribute("state").as_string("visible")) == "visible";
      if ((name.empty() ? is_visible : found.name == wanted) && workbook.read(sheet, found.file))
        sheets.push_back(std::move(found));
    }
    if (sheets.empty()) throw InputError("found no sheet with a number");
    return sheets;
  });
}

}  // namespace shoplab
