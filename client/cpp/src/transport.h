// All that touches gRPC, behind declarations that need none of its headers.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "parley/errors.h"
#include "parley/v1/planner.pb.h"

namespace grpc {
class Channel;
}

namespace parley::internal {

using Clock = std::chrono::steady_clock;
using Duration = Clock::duration;

// How long to wait for gRPC to give up a call that was cancelled, or is past its deadline.
inline constexpr std::chrono::milliseconds kTimeToLetGo{250};

// The server's limit, in bytes.
inline constexpr int kLargestRequest = 16 << 20;

struct Pems {
  std::string authorities;
  std::string certificate;
  std::string key;
};

struct Settings {
  std::string address;
  Duration timeout;
  Duration reconnect_for;
  std::optional<Pems> tls;
  std::optional<std::string> token;
};

// What a client's calls share. Thread-safe.
class Transport {
 public:
  explicit Transport(Settings from);

  v1::Plan solve(v1::SolveRequest request);
  RpcError timeout_error() const;

  const Settings settings;

 private:
  // Spares the next call a dead connection, and gRPC's backoff.
  void redial();

  std::mutex mutex_;
  std::shared_ptr<grpc::Channel> channel_;
};

// One session's Replan streams, each on a connection of its own. Only `next` waits, and only one
// thread may call it; the rest is thread-safe. A stream that has ended ignores what it is asked.
class Streams {
 public:
  using Id = std::uint64_t;

  // A stream's next response, or its end.
  struct Event {
    Id stream = 0;
    v1::ReplanResponse response;
    std::optional<RpcError> end;
  };

  Streams(const Settings& settings, const std::string& routing_key);
  ~Streams();

  Id start(v1::Open open);
  void send(Id id, const v1::Update& update);
  void half_close(Id id);
  void cancel(Id id);
  void cancel_all();
  // Whether gRPC has let go of every stream.
  bool empty() const;
  // Moves the streams along. It may return early with nothing.
  std::optional<Event> next(Duration longest_wait);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley::internal
