#pragma once

#include <string>
#include <utility>
#include <vector>

namespace shoplab::test {

/// A zip archive of these names and contents.
std::string archive_of(const std::vector<std::pair<std::string, std::string>>& parts);

/// A workbook with the one sheet "s", from the XML of its rows, its shared strings and its styles.
std::string workbook_of(const std::string& rows, const std::string& strings = "",
                        const std::string& styles = "");

}  // namespace shoplab::test
