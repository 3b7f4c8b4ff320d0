#pragma once

#include <google/protobuf/text_format.h>
#include <gtest/gtest.h>
#include <parley/client.h>

#include <cstdlib>
#include <fstream>

#include "process.h"

// The call throws, with a message that begins with this literal.
#define EXPECT_FAILS(call, start) \
  EXPECT_EQ(parley::test::complaint([&] { (void)(call); }).substr(0, sizeof(start) - 1), start)

namespace parley::test {

using namespace std::chrono_literals;
using Ids = std::vector<std::string>;

inline const Server& shared_server() {
  static const Server server;
  return server;
}

// Three unicycles: lead, follower and merger.
inline v1::Game merge_game() {
  return read_game(PARLEY_REPOSITORY "/examples/ramp-merge-mpc.json");
}

template <typename Message>
Message parse(const std::string& text) {
  Message message;
  if (!google::protobuf::TextFormat::ParseFromString(text, &message)) throw std::logic_error(text);
  return message;
}

// An edit that a server rejects if it gets it twice.
inline ReplanOptions removing(const std::string& id) {
  ReplanOptions options;
  options.edit.emplace().add_remove_players(id);
  return options;
}

template <typename GameOrPlan>
Ids ids(const GameOrPlan& message) {
  Ids all;
  std::transform(message.players().begin(), message.players().end(), std::back_inserter(all),
                 [](const auto& player) { return player.id(); });
  return all;
}

inline std::string complaint(const std::function<void()>& action) {
  try {
    action();
  } catch (const std::exception& e) {
    return e.what();
  }
  return "nothing was thrown";
}

class TemporaryFolder {
 public:
  TemporaryFolder() : path_(std::filesystem::temp_directory_path() / "parley-XXXXXX") {
    if (!mkdtemp(path_.data())) throw std::runtime_error("cannot make " + path_);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() { std::filesystem::remove_all(path_); }

  std::string file(const std::string& name) const { return path_ + "/" + name; }

  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(file(name)) << text;
    return file(name);
  }

 private:
  std::string path_;
};

}  // namespace parley::test
