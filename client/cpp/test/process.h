#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

namespace parley::test {

// Whether the condition comes to hold within half a minute.
bool eventually(const std::function<bool()>& condition);

// A child process, which is killed with this object or with the tests.
class Process {
 public:
  explicit Process(std::vector<std::string> command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  std::string read_line();
  void terminate();
  // Its exit code, or -1 if it was killed or does not end.
  int wait();

 private:
  pid_t pid_;
  int output_;
};

// The real server, on a free port of loopback.
class Server : public Process {
 public:
  explicit Server(const std::vector<std::string>& flags = {});

  int port() const { return port_; }
  std::string address() const { return "127.0.0.1:" + std::to_string(port_); }

 private:
  int port_;
};

}  // namespace parley::test
