#include "relay.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstdint>
#include <numeric>
#include <stdexcept>

#include "process.h"

namespace parley::test {
namespace {

sockaddr_in loopback(int port) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  address.sin_port = htons(static_cast<std::uint16_t>(port));
  return address;
}

// Sockets that it accepts inherit the option.
int tcp_socket() {
  const int made = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const int on = 1;
  setsockopt(made, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  return made;
}

std::size_t big_endian(const std::string& digits) {
  return std::accumulate(digits.begin(), digits.end(), std::size_t{0},
                         [](std::size_t sum, unsigned char digit) { return sum << 8 | digit; });
}

}  // namespace

Listener::Listener() : socket_(tcp_socket()) {
  sockaddr_in bound = loopback(0);
  auto* name = reinterpret_cast<sockaddr*>(&bound);
  socklen_t size = sizeof bound;
  if (bind(socket_, name, size) != 0 || listen(socket_, 16) != 0 ||
      getsockname(socket_, name, &size) != 0) {
    throw std::runtime_error("cannot listen");
  }
  port_ = ntohs(bound.sin_port);
}

Listener::~Listener() { close(socket_); }

int Listener::accept() const {
  pollfd watched{socket_, POLLIN, 0};
  return poll(&watched, 1, 20) > 0 ? accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC) : -1;
}

Relay::Relay(int port) : target_(port), acceptor_([this] { admit(); }) {}

Relay::~Relay() {
  stopping_ = true;
  acceptor_.join();
  cut();
  for (Connection& connection : connections_) {
    for (std::thread& carrier : connection.carrier) {
      if (carrier.joinable()) carrier.join();
    }
    for (const int source : connection.source) close(source);
  }
}

void Relay::admit() {
  while (!stopping_) {
    const int client = listener_.accept();
    if (client < 0) continue;
    std::unique_lock lock(mutex_);
    Connection& connection = connections_.emplace_back();
    connection.source[kToServer] = client;
    lock.unlock();
    eventually([&] { return target_ != kHold || stopping_; });
    lock.lock();
    const int port = target_;
    const sockaddr_in far = loopback(port);
    const int server = connection.source[kToClient] = tcp_socket();
    if (port <= 0 || connect(server, reinterpret_cast<const sockaddr*>(&far), sizeof far) != 0) {
      shutdown(client, SHUT_RDWR);
      continue;
    }
    for (const Direction way : {kToServer, kToClient}) {
      connection.carrier[way] = std::thread(&Relay::carry, this, std::ref(connection), way);
    }
  }
}

void Relay::carry(Connection& connection, Direction direction) {
  const int from = connection.source[direction];
  const int to = connection.source[1 - direction];
  char block[1 << 16];
  for (ssize_t count; (count = recv(from, block, sizeof block, 0)) > 0;) {
    const auto size = static_cast<std::size_t>(count);
    std::unique_lock lock(mutex_);
    connection.seen[direction].append(block, size);
    if (connection.discarding[direction]) continue;
    lock.unlock();
    if (send(to, block, size, MSG_NOSIGNAL) != count) break;
  }
  shutdown(to, SHUT_RDWR);
}

void Relay::discard(Direction direction) {
  const std::lock_guard lock(mutex_);
  for (Connection& connection : connections_) connection.discarding[direction] = true;
}

void Relay::cut() {
  const std::lock_guard lock(mutex_);
  for (const Connection& connection : connections_) {
    for (const int source : connection.source) shutdown(source, SHUT_RDWR);
  }
}

std::size_t Relay::connections() const {
  const std::lock_guard lock(mutex_);
  return connections_.size();
}

std::string Relay::bytes(std::size_t connection, Direction direction) const {
  const std::lock_guard lock(mutex_);
  return connections_.at(connection).seen[direction];
}

std::vector<std::string> Relay::messages(std::size_t connection, Direction direction) const {
  constexpr std::size_t kPreface = 24, kFrameHeader = 9, kMessageHeader = 5;
  const std::string frames = bytes(connection, direction);
  std::string data;
  for (std::size_t at = direction == kToServer ? kPreface : 0;
       at + kFrameHeader <= frames.size();) {
    const std::size_t size = big_endian(frames.substr(at, 3));
    const bool is_data = frames[at + 3] == 0;
    if (is_data) data += frames.substr(at + kFrameHeader, size);
    at += kFrameHeader + size;
  }
  std::vector<std::string> whole;
  for (std::size_t at = 0; at + kMessageHeader <= data.size();) {
    const std::size_t size = big_endian(data.substr(at + 1, 4));
    at += kMessageHeader + size;
    if (at <= data.size()) whole.push_back(data.substr(at - size, size));
  }
  return whole;
}

}  // namespace parley::test
