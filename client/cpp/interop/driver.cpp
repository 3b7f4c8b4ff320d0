// For the interop suite: answers each line of JSON on standard input with one on standard output.
#include <google/protobuf/util/json_util.h>
#include <parley/client.h>

#include <iostream>

#include "driver.pb.h"

namespace {

using parley::interop::Answer;
using parley::interop::Command;

Answer obey(const Command& command, const parley::Client& client,
            std::optional<parley::Session>& session) {
  Answer answer;
  try {
    if (command.has_open()) {
      session.reset();
      session = client.open(command.open());
      answer.set_opened(true);
    } else if (command.has_solve()) {
      *answer.mutable_plan() = client.solve(command.solve());
    } else if (!command.has_update()) {
      throw std::invalid_argument("expected open, update or solve");
    } else if (session) {
      *answer.mutable_plan() = session->replan(command.update());
    } else {
      answer.set_error(to_string(parley::StatusCode::kFailedPrecondition));
    }
  } catch (const parley::UpdateRejected& e) {
    answer.mutable_rejected()->set_field(e.field());
    answer.mutable_rejected()->set_message(e.message());
  } catch (const parley::RpcError& e) {
    answer.set_error(to_string(e.code()));
  }
  return answer;
}

template <typename Status>
void require(const Status& status) {
  if (!status.ok()) throw std::invalid_argument(status.ToString());
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: parley-interop-driver ADDRESS");
  std::ios::sync_with_stdio(false);
  parley::ClientOptions options;
  options.timeout = std::chrono::seconds(120);
  options.reconnect_for = std::chrono::seconds(60);
  const parley::Client client(argv[1], options);
  std::optional<parley::Session> session;
  for (std::string line; std::getline(std::cin, line);) {
    Command command;
    require(google::protobuf::util::JsonStringToMessage(line, &command));
    std::string json;
    require(google::protobuf::util::MessageToJsonString(obey(command, client, session), &json));
    std::cout << json << std::endl;
  }
  return 0;
} catch (const std::exception& e) {
  std::cerr << e.what() << '\n';
  return 2;
}
