#include "support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "shoplab/core/error.hpp"
#include "shoplab/formats/delimited.hpp"

namespace shoplab::test {
namespace {

std::string data_folder() {
  const char* folder = std::getenv("SHOPLAB_DATA");  // NOLINT(concurrency-mt-unsafe)
  return folder != nullptr ? folder : "";
}

}  // namespace

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  write_text_file(path(name), bytes);
  return path(name);
}

std::string bytes_of(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << "\n  missing: " << part << "\n  in: " << text.substr(0, 3000);
}

void WithData::SetUp() {
  if (data_folder().empty()) GTEST_SKIP() << "set SHOPLAB_DATA to the folder of benchmark files";
}

std::string WithData::data(const std::string& name) { return data_folder() + "/" + name; }

std::vector<NamedInstance> WithData::instances_in(const std::string& name) {
  return read_instances(read_text_file(data(name))).instances;
}

std::vector<std::map<std::string, std::string>> WithData::rows_in(const std::string& name) {
  const Delimited table = read_delimited(read_text_file(data(name)));
  std::vector<std::map<std::string, std::string>> rows(table.rows.size() - 1);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < table.rows[0].cells.size(); ++column) {
      rows[row][table.rows[0].cells[column]] = table.rows[row + 1].cells[column];
    }
  }
  return rows;
}

}  // namespace shoplab::test
