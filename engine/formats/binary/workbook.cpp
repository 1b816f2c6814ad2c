#include "shoplab/formats/binary/binary.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/tables/table_words.hpp"

namespace shoplab {
namespace {

std::optional<InstanceFile> as_one_job_shop(const std::string& path,
                                            const std::vector<Worksheet>& sheets) {
  try {
    InstanceFile both = read_instances({path, sheets[0].file.text + sheets[1].file.text});
    if (both.format != "times-routes" && both.format != "routes-times") return std::nullopt;
    both.instances.front().notes = {
        fmt::format("the sheets {} are taken for the times and the routes of one job shop",
                    in_words(names_of(sheets)))};
    return both;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

InstanceFile read_workbook(const std::string& path, std::string_view bytes,
                           const FileOptions& options) {
  const std::vector<Worksheet> sheets = read_worksheets(path, bytes, options.sheet);
  if (sheets.size() == 2 && options.layout.empty() && !options.rows) {
    if (std::optional<InstanceFile> shop = as_one_job_shop(path, sheets)) return *shop;
  }
  const bool has_one = sheets.size() == 1 && options.sheet.empty();
  InstanceFile all;
  for (const Worksheet& sheet : sheets) {
    try {
      if (sheets.size() > 1 && (heads_other_numbers(sheet.name) || heads_due_dates(sheet.name)))
        throw InputError({sheet.file.path}, "by its name, this sheet has other data than times");
      InstanceFile own = read_instances(sheet.file, options);
      const std::string name =
          has_one ? std::filesystem::path(path).stem().string() : printable(sheet.name);
      for (int number = 1; NamedInstance & found : own.instances) {
        found.name = own.instances.size() > 1 ? fmt::format("{}-{}", name, number++) : name;
        all.instances.push_back(std::move(found));
      }
      all.format = own.format;
    } catch (const InputError& error) {
      if (sheets.size() == 1) throw;
      throw InputError(error.where(),
                       fmt::format("{}\n  Each sheet is taken for an instance; {} chooses one.",
                                   error.cause(), options.spelled("sheet")));
    }
  }
  return all;
}

TextFile read_table_file(const std::string& path, const std::string& sheet) {
  std::string bytes = read_bytes(path);
  if (!is_workbook(bytes)) {
    if (!sheet.empty()) throw InputError({path}, "this is no workbook, so leave out `sheet`");
    return decode_text(path, std::move(bytes));
  }
  std::vector<Worksheet> sheets = read_worksheets(path, bytes, sheet);
  if (sheets.size() > 1)
    throw InputError({path},
                     "choose one with `sheet` among " + printable(in_words(names_of(sheets))));
  return std::move(sheets.front().file);
}

}  // namespace shoplab
