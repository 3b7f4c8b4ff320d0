#include "files.h"

#include <google/protobuf/util/json_util.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "parley/client.h"

namespace parley {
namespace {

std::string read_text(const std::string& label, const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  std::string text;
  char block[1 << 14];
  while (in.read(block, sizeof block) || in.gcount() > 0) {
    text.append(block, static_cast<std::size_t>(in.gcount()));
  }
  if (!in.eof()) {
    const std::string cause = std::generic_category().message(errno);
    throw std::invalid_argument(label + ": cannot be read: " + cause);
  }
  return text;
}

}  // namespace

std::string internal::read_pem(const std::string& field, const std::filesystem::path& file,
                               const std::string& kind) {
  const std::string label = field + ": " + file.string();
  std::string text = read_text(label, file);
  // gRPC would take an empty list of authorities to mean the system's.
  if (text.find(kind + "-----") == std::string::npos) {
    throw std::invalid_argument(label + ": expected a " + kind + " in PEM");
  }
  if (text.find("ENCRYPTED PRIVATE KEY-----") != std::string::npos) {
    throw std::invalid_argument(label + ": expected a key that is not encrypted");
  }
  return text;
}

v1::Game read_game(const std::filesystem::path& file) {
  v1::Game game;
  const auto status =
      google::protobuf::util::JsonStringToMessage(read_text(file.string(), file), &game);
  if (!status.ok()) {
    throw std::invalid_argument(file.string() + ": " + std::string(status.message()));
  }
  return game;
}

}  // namespace parley
