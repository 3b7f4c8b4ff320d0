#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "parley/v1/planner.pb.h"
#include "replica.h"

namespace parley::internal {

// Matches answers to updates over all of a session's streams, so that each edit is applied exactly
// once. Not thread-safe.
class Ledger {
 public:
  using Answer = std::variant<v1::Plan, v1::Rejected>;

  explicit Ledger(v1::Open first) : replica_(std::move(first)) {}

  // Numbers an update. The answer to the one before it must have been taken.
  const v1::Update& ask(v1::Update update);
  // The update that has no answer yet.
  const std::optional<v1::Update>& pending() const { return pending_; }
  bool answered() const { return answer_.has_value(); }
  Answer take_answer();

  // The first message of a new stream. The old stream may go on meanwhile.
  v1::Open begin_opening();
  void abandon_opening() { missed_.reset(); }
  // Returns what to send on the new stream.
  std::vector<v1::Update> opened(const v1::Opened& answer);

  // Returns whether the plan answers the pending update.
  bool planned(const v1::Plan& plan);
  void rejected(const v1::Rejected& rejection);
  // Set if a new server has refused an edit that the old one had accepted.
  const std::optional<v1::Rejected>& divergence() const { return divergence_; }

 private:
  void confirm_repeats_through(std::uint64_t sequence);

  Replica replica_;
  std::uint64_t sequence_ = 0;
  std::optional<v1::Update> pending_;
  // The pending update only asks for the plan of one that the replica has already.
  bool asking_again_ = false;
  std::optional<Answer> answer_;
  // While a stream is being opened: the changes accepted since its first message was made.
  std::optional<std::vector<v1::Update>> missed_;
  // Missed changes that the present session has yet to confirm.
  std::vector<v1::Update> repeats_;
  std::optional<v1::Rejected> divergence_;
};

}  // namespace parley::internal
