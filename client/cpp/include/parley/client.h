// The vehicle's side of Parley's protocol. The messages are in parley::v1.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "parley/errors.h"
#include "parley/v1/planner.pb.h"

namespace parley {

namespace internal {
class Conversation;
class Transport;
}  // namespace internal

using Seconds = std::chrono::duration<double>;

// Measured states, by player id.
using States = std::map<std::string, std::vector<double>>;

// PEM files.
struct Tls {
  // The only authorities to trust. Unset: the system's.
  std::optional<std::filesystem::path> authorities{};
  // A client certificate's chain, and its unencrypted key: both or neither.
  std::optional<std::filesystem::path> certificate{};
  std::optional<std::filesystem::path> key{};
};

struct ClientOptions {
  // The longest that a call takes, connecting and reconnecting included.
  Seconds timeout{60};
  // How long a session tries for a new stream. Zero: not at all.
  Seconds reconnect_for{60};
  // Unset: plaintext.
  std::optional<Tls> tls{};
  // A bearer token. Without TLS, anyone on the path can read it.
  std::optional<std::string> token{};
};

struct SessionOptions {
  v1::PlanFilter plan_filter{};
  // Unset: a cold start.
  std::optional<v1::Plan> initial_guess{};
  // The header `parley-session`, on which proxies hash: 1 to 128 printable ASCII characters.
  // Unset: 32 random hex digits.
  std::optional<std::string> routing_key{};
};

struct ReplanOptions {
  // How soon the answer is due. Zero: the server's default.
  Seconds budget{0};
  // From the measurement until the answer takes effect.
  Seconds delay{0};
  std::optional<v1::Edit> edit{};
  std::map<std::string, double> parameters{};
  // All the road users that are seen now, besides the game's players. An empty list says that
  // nobody is seen. Unset: those of the last list go on as predicted.
  std::optional<std::vector<v1::Sighting>> sightings{};
};

// One game on the server, replanned from each measurement. It replaces a lost stream by itself, and
// may outlive its client. Thread-safe, but for moving and destroying. One that was moved from is
// closed.
class Session {
 public:
  Session(Session&& other) noexcept;
  Session& operator=(Session&& other) noexcept;
  ~Session();

  // Sends a measurement, and waits for the plan, whose status needs checking. `time` is in seconds
  // from any epoch. Concurrent calls take turns. Throws UpdateRejected or RpcError.
  v1::Plan replan(double time, const States& states, const ReplanOptions& options = {});
  // The same, with the whole message. The session sets its `sequence`.
  v1::Plan replan(v1::Update update);

  // A player's control at a time, by the last plan, without waiting for the server. None if that
  // plan has run out by then, lacks the player, or has yet to come. Among strangers a steered
  // player follows the plan's escape, since the game's controls may need the others to give way.
  std::optional<std::vector<double>> control_at(const std::string& id, double time) const;

  // Whether the session has a stream that it does not know to be lost.
  bool connected() const;

  // Ends the session within a second. A `replan` under way fails with kCancelled, and later ones
  // with kFailedPrecondition.
  void close() noexcept;

 private:
  friend class Client;
  explicit Session(std::shared_ptr<internal::Conversation> conversation);

  std::shared_ptr<internal::Conversation> conversation_;
};

// The way to one server. Thread-safe.
class Client {
 public:
  // `address` is HOST:PORT, with an IPv6 host in brackets. The first call makes the connection.
  // Throws std::invalid_argument.
  explicit Client(const std::string& address, const ClientOptions& options = {});
  // Copies are cheap, and stand in for moves so that no client is ever empty.
  Client(const Client&) = default;
  Client& operator=(const Client&) = default;

  // Solves a game once, from cold. The plan's status needs checking. Throws RpcError.
  v1::Plan solve(const v1::Game& game, const v1::PlanFilter& filter = {}) const;

  // Waits until the server has accepted the game. Throws RpcError or std::invalid_argument.
  [[nodiscard]] Session open(const v1::Game& game, const SessionOptions& options = {}) const;

 private:
  std::shared_ptr<internal::Transport> transport_;
};

// What the session has learned of a stranger or a sighting. None if the player is steered, or the
// plan lacks it.
std::optional<v1::Belief> belief_of(const v1::Plan& plan, const std::string& id);

// A steered player's own rows of the plan's escape, as `control`, `controls` and `states`. None if
// the plan has no escape, or the player has no part in it.
std::optional<v1::PlayerPlan> escape_of(const v1::Plan& plan, const std::string& id);

// Reads a game file. Throws std::invalid_argument, which names the file and the fault.
v1::Game read_game(const std::filesystem::path& file);

}  // namespace parley
