#pragma once

#include "shoplab/formats/binary/xlsx.hpp"
#include "shoplab/formats/instance_file.hpp"

namespace shoplab {

/// An instance for each sheet, named after it if there are several; or one job shop, of a sheet of
/// times and one of routes. Throws InputError.
InstanceFile read_workbook(const std::string& path, std::string_view bytes,
                           const FileOptions& options);

/// The file's text, or that of a workbook's `sheet`, which may be left out where it has only one.
TextFile read_table_file(const std::string& path, const std::string& sheet);

inline bool is_array(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

/// The instances of a NumPy .npy file. Throws InputError.
std::vector<NamedInstance> read_array(const std::string& path, std::string_view bytes,
                                      const FileOptions& options);

}  // namespace shoplab
