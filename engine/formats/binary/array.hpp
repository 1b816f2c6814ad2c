#pragma once

#include "shoplab/formats/instance_file.hpp"

namespace shoplab {

inline bool is_array(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

/// The instances of a NumPy .npy file. Throws InputError.
std::vector<NamedInstance> read_array(const std::string& path, std::string_view bytes,
                                      const FileOptions& options);

}  // namespace shoplab
