#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <optional>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "ledger.h"
#include "transport.h"

namespace parley::internal {

RpcError closed_error();

// Keeps a session going over one stream after another. Thread-safe. A thread of its own reads and
// reconnects, so callers wait only on a condition variable, which their timeout bounds.
class Conversation : public std::enable_shared_from_this<Conversation> {
 public:
  Conversation(std::shared_ptr<const Transport> transport, v1::Open first,
               const std::string& routing_key);

  // Call it once, and `close` afterwards even if it throws.
  void open();
  v1::Plan replan(v1::Update update);
  std::optional<std::vector<double>> control_at(const std::string& id, double time) const;
  bool connected() const;
  void close();

 private:
  struct Link {
    Streams::Id id;
    Clock::time_point started;
  };

  void run();

  // These need the lock.
  template <typename Condition>
  void await(std::unique_lock<std::mutex>& lock, Clock::time_point deadline, Condition done);
  void start_opening();
  void handle(const Streams::Event& event);
  void adopt(const v1::Opened& opened);
  void receive(const v1::ReplanResponse& response);
  void lose_active(const RpcError& why);
  void lose_opening(const RpcError& why);
  void reopen_soon();
  void watch();
  bool may_reconnect() const;
  void end(const RpcError& why);

  const std::shared_ptr<const Transport> transport_;
  const double dt_;
  Streams streams_;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::thread reader_;
  bool reader_done_ = false;
  Ledger ledger_;
  std::optional<v1::Plan> last_plan_;
  bool turn_taken_ = false;
  bool ever_opened_ = false;
  bool closed_ = false;
  // Why the session is over.
  std::optional<RpcError> failure_;

  // The stream that carries updates, and the one that is to take its place.
  std::optional<Link> active_;
  std::optional<Link> opening_;
  std::optional<Clock::time_point> reopen_at_;
  // The last stream's end, while there is no active one.
  std::optional<RpcError> loss_;
  Clock::time_point lost_at_;
  Clock::time_point sent_at_;
  double default_budget_seconds_ = 0;
  Duration pause_{};
  Duration silence_;
  std::minstd_rand jitter_{std::random_device{}()};
};

}  // namespace parley::internal
