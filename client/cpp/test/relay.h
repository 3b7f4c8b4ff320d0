#pragma once

#include <atomic>
#include <deque>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace parley::test {

// A listening socket on a free port of loopback.
class Listener {
 public:
  Listener();
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

  std::string address() const { return "127.0.0.1:" + std::to_string(port_); }
  // A new connection's socket, or -1 after a short wait.
  int accept() const;

 private:
  int socket_;
  int port_;
};

// A TCP relay to a port of loopback, which fails as a network does.
class Relay {
 public:
  enum Direction { kToServer, kToClient };
  // Targets of new connections: they are closed, or wait for another target.
  static constexpr int kRefuse = 0;
  static constexpr int kHold = -1;

  explicit Relay(int port);
  ~Relay();

  std::string address() const { return listener_.address(); }
  void target(int port) { target_ = port; }
  // These act on the connections so far.
  void discard(Direction direction);
  void cut();

  std::size_t connections() const;
  // All that has arrived to go that way, whether it was discarded or not.
  std::string bytes(std::size_t connection, Direction direction) const;
  // The whole gRPC messages in those bytes.
  std::vector<std::string> messages(std::size_t connection, Direction direction) const;

 private:
  // Each array is by direction.
  struct Connection {
    int source[2] = {-1, -1};
    bool discarding[2] = {false, false};
    std::string seen[2];
    std::thread carrier[2];
  };

  void admit();
  void carry(Connection& connection, Direction direction);

  Listener listener_;
  std::atomic<int> target_;
  std::atomic<bool> stopping_{false};
  mutable std::mutex mutex_;
  std::deque<Connection> connections_;
  std::thread acceptor_;
};

}  // namespace parley::test
