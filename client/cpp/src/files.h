#pragma once

#include <filesystem>
#include <string>

namespace parley::internal {

// Throws std::invalid_argument, which begins with `field`, unless the file holds a PEM block of
// this kind, such as "CERTIFICATE".
std::string read_pem(const std::string& field, const std::filesystem::path& file,
                     const std::string& kind);

}  // namespace parley::internal
