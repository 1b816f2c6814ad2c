#include "shoplab/core/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <memory>
#include <optional>
#include <system_error>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

using namespace std::string_view_literals;

std::string last_error() { return std::generic_category().message(errno); }

/// Nothing if the bytes are not valid in that encoding.
std::optional<std::string> convert(std::string& bytes, const char* encoding,
                                   const char* to = "UTF-8") {
  iconv_t opened = iconv_open(to, encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string text;
  char* in = bytes.data();
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    std::array<char, 4096> buffer{};
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    if (iconv(opened, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG) {
      return std::nullopt;
    }
    text.append(buffer.data(), out);
  }
  return text;
}

std::optional<std::string> guess_and_convert(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return convert(bytes, "UTF-32");
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return convert(bytes, "UTF-16");
  }
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return convert(bytes, bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE");
  }
  if (is_ascii(bytes)) return bytes;
  // From UTF-8 to itself, iconv lets codes pass that are beyond Unicode.
  if (convert(bytes, "UTF-8", "UTF-16")) return bytes;
  return convert(bytes, "WINDOWS-1252");
}

void remove_fence(std::string& text) {
  const std::string_view content = trim(text);
  if (!content.starts_with("```") || !content.ends_with("\n```")) return;
  text.erase(text.rfind("```"));
  text.erase(text.find('`'), text.find('\n', text.find('`')) - text.find('`'));
}

void require_small(const std::string& path, std::uintmax_t bytes) {
  if (bytes > max_file_bytes)
    throw InputError({path}, fmt::format("larger than the limit of {} MiB", max_file_bytes >> 20));
}

}  // namespace

TextFile decode_text(std::string path, std::string bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError({path},
                     bytes.starts_with("PK")
                         ? "this is a workbook or an archive; save the sheet as CSV, or unpack it"
                         : "this is an old or encrypted workbook; save it as .xlsx or CSV");
  }
  std::optional<std::string> text = guess_and_convert(std::move(bytes));
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(
        {path}, "this is not a text file in UTF-8, UTF-16 or Windows-1252; save it as UTF-8 text");
  }
  constexpr std::array<std::array<std::string_view, 2>, 5> replacements{{
      {"\xEF\xBB\xBF", ""},  // a byte-order mark, also where files were joined
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\xC2\xA0", " "},
      {"\x1A", ""},  // the end-of-file mark of DOS
  }};
  for (const auto& [from, to] : replacements) {
    if (text->find(from) != std::string::npos) text = replace_all(*text, from, to);
  }
  remove_fence(*text);
  return {std::move(path), std::move(*text)};
}

TextFile read_text_file(const std::string& path) { return decode_text(path, read_bytes(path)); }

std::string read_bytes(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw InputError({path}, "this is a folder, not a file");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError({path}, "cannot read: " + last_error());

  std::string bytes;
  if (std::filesystem::is_regular_file(path, ignored)) {  // a pipe does not know its size
    const std::uintmax_t size = std::filesystem::file_size(path, ignored);
    require_small(path, size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> buffer{};
  while (file.read(buffer.data(), buffer.size()).gcount() > 0) {
    require_small(path, bytes.size() + file.gcount());
    bytes.append(buffer.data(), file.gcount());
  }
  if (file.bad()) throw InputError({path}, "cannot read: " + last_error());
  return bytes;
}

void write_text_file(const std::string& path, std::string_view text) {
  std::error_code reported_below;
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), reported_below);
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  if (!file) throw InputError({path}, "cannot write: " + last_error());
}

}  // namespace shoplab
