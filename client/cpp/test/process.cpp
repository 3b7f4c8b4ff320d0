#include "process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <thread>

namespace parley::test {
namespace {

std::vector<std::string> server_command(const std::vector<std::string>& flags) {
  std::vector<std::string> command{PARLEY_REPOSITORY "/bin/parley-server"};
  if (const char* given = std::getenv("PARLEY_SERVER"); given && *given) {
    command = {"sh", "-fc", "exec $PARLEY_SERVER \"$@\"", "sh"};
  }
  // The long budget keeps a busy machine from changing a plan's status.
  command.insert(command.end(), {"--host", "127.0.0.1", "--port", "0", "--warm-up", "0",
                                 "--default-budget", "30", "--log-level", "error"});
  command.insert(command.end(), flags.begin(), flags.end());
  return command;
}

}  // namespace

bool eventually(const std::function<bool()>& condition) {
  for (int attempt = 0; attempt < 3000; ++attempt) {
    if (condition()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

Process::Process(std::vector<std::string> command) {
  std::vector<char*> arguments(command.size() + 1, nullptr);
  std::transform(command.begin(), command.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) throw std::runtime_error("cannot make a pipe");
  pid_ = fork();
  if (pid_ < 0) throw std::runtime_error("cannot fork");
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(ends[1], STDOUT_FILENO);
    execvp(arguments[0], arguments.data());
    _exit(127);
  }
  close(ends[1]);
  output_ = ends[0];
}

Process::~Process() {
  if (pid_ > 0) {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
  close(output_);
}

std::string Process::read_line() {
  constexpr int kMillisForABuild = 300'000;
  std::string line;
  pollfd watched{output_, POLLIN, 0};
  char c = 0;
  while (poll(&watched, 1, kMillisForABuild) > 0 && read(output_, &c, 1) == 1 && c != '\n') {
    line += c;
  }
  return line;
}

void Process::terminate() {
  if (pid_ > 0) kill(pid_, SIGTERM);
}

int Process::wait() {
  int status = 0;
  if (pid_ <= 0 || !eventually([&] { return waitpid(pid_, &status, WNOHANG) == pid_; })) return -1;
  pid_ = 0;
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

Server::Server(const std::vector<std::string>& flags) : Process(server_command(flags)) {
  const std::string line = read_line();
  if (line.rfind("listening on ", 0) != 0) throw std::runtime_error("no server: " + line);
  port_ = std::stoi(line.substr(line.rfind(':') + 1));
}

}  // namespace parley::test
