#include "conversation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "plans.h"

namespace parley::internal {
namespace {

using namespace std::chrono_literals;

constexpr Duration kWatchPeriod = 100ms;
constexpr Duration kFirstPause = 10ms;
constexpr Duration kLongestPause = 1s;
// How far past its budget an answer may be before its stream is taken for dead.
constexpr Duration kFirstSilence = 1s;
constexpr Duration kLongestSilence = 60s;
constexpr Duration kLongestReopening = 10s;
// A stream that lasted this long was no failed attempt.
constexpr Duration kSettled = 5s;
constexpr Duration kTimeForGoodbye = 500ms;

// How a lost connection, a proxy's reset or a failed server ends a stream.
bool is_passing(StatusCode code) {
  return code == StatusCode::kUnavailable || code == StatusCode::kCancelled ||
         code == StatusCode::kInternal || code == StatusCode::kUnknown ||
         code == StatusCode::kDeadlineExceeded;
}

RpcError silence_error() { return {StatusCode::kUnavailable, "the server went silent"}; }

}  // namespace

RpcError closed_error() { return {StatusCode::kFailedPrecondition, "the session is closed"}; }

Conversation::Conversation(std::shared_ptr<const Transport> transport, v1::Open first,
                           const std::string& routing_key)
    : transport_(std::move(transport)),
      dt_(first.game().dt()),
      streams_(transport_->settings, routing_key),
      ledger_(std::move(first)),
      silence_(kFirstSilence) {}

template <typename Condition>
void Conversation::await(std::unique_lock<std::mutex>& lock, Clock::time_point deadline,
                         Condition done) {
  if (!changed_.wait_until(lock, deadline, [&] { return done() || failure_; })) {
    end(transport_->timeout_error());
  }
  if (!done()) throw *failure_;
}

void Conversation::open() {
  const auto deadline = Clock::now() + transport_->settings.timeout;
  std::unique_lock lock(mutex_);
  start_opening();
  reader_ = std::thread([self = shared_from_this()] { self->run(); });
  await(lock, deadline, [&] { return ever_opened_; });
}

v1::Plan Conversation::replan(v1::Update update) {
  const auto deadline = Clock::now() + transport_->settings.timeout;
  std::unique_lock lock(mutex_);
  if (closed_) throw closed_error();
  await(lock, deadline, [&] { return !turn_taken_ && !failure_; });
  turn_taken_ = true;
  const v1::Update& numbered = ledger_.ask(std::move(update));
  if (active_) streams_.send(active_->id, numbered);
  sent_at_ = Clock::now();
  await(lock, deadline, [&] { return ledger_.answered(); });
  turn_taken_ = false;
  changed_.notify_all();
  Ledger::Answer answer = ledger_.take_answer();
  if (const auto* rejection = std::get_if<v1::Rejected>(&answer)) {
    throw UpdateRejected(rejection->field(), rejection->message());
  }
  return std::get<v1::Plan>(std::move(answer));
}

std::optional<std::vector<double>> Conversation::control_at(const std::string& id,
                                                            double time) const {
  const std::lock_guard lock(mutex_);
  if (!last_plan_ || std::isnan(time)) return std::nullopt;
  // Keeps rounding from moving a time at the start of a step into the step before it.
  const double nudge = std::min(1e-6, dt_ / 1000);
  const double since = time - last_plan_->time() - last_plan_->delay_seconds() + nudge;
  const double row = std::max(0.0, std::floor(since / dt_));
  const auto part = part_to_follow(*last_plan_, id);
  if (!part) return std::nullopt;
  const int size = part->control_size();
  if (!((row + 1) * size <= part->controls_size())) return std::nullopt;
  const auto first = part->controls().begin() + static_cast<int>(row * size);
  return std::vector<double>(first, first + size);
}

bool Conversation::connected() const {
  const std::lock_guard lock(mutex_);
  return active_.has_value();
}

void Conversation::close() {
  std::unique_lock lock(mutex_);
  if (closed_) return;
  closed_ = true;
  // A half-close frees the session on the server; after a cancel it would linger.
  const Duration goodbye = active_ ? kTimeForGoodbye : Duration::zero();
  if (active_) streams_.half_close(std::exchange(active_, std::nullopt)->id);
  end({StatusCode::kCancelled, "the session was closed"});
  if (!reader_.joinable()) return;
  const auto done = [&] { return reader_done_; };
  if (!changed_.wait_for(lock, goodbye, done)) streams_.cancel_all();
  // gRPC holds even a cancelled call while a write to the socket is stuck.
  const bool finished = changed_.wait_for(lock, kTimeToLetGo, done);
  lock.unlock();
  finished ? reader_.join() : reader_.detach();
}

void Conversation::run() {
  std::unique_lock lock(mutex_);
  while (!failure_ || !streams_.empty()) {
    const Duration wait =
        reopen_at_ ? std::clamp(*reopen_at_ - Clock::now(), Duration::zero(), kWatchPeriod)
                   : kWatchPeriod;
    lock.unlock();
    const auto event = streams_.next(wait);
    lock.lock();
    try {
      if (event) handle(*event);
      if (!failure_) watch();
    } catch (const std::exception& e) {
      end({StatusCode::kInternal, e.what()});
    }
  }
  reader_done_ = true;
  changed_.notify_all();
}

void Conversation::start_opening() {
  reopen_at_.reset();
  opening_ = Link{streams_.start(ledger_.begin_opening()), Clock::now()};
}

void Conversation::handle(const Streams::Event& event) {
  if (active_ && event.stream == active_->id) {
    event.end ? lose_active(*event.end) : receive(event.response);
  } else if (opening_ && event.stream == opening_->id) {
    if (event.end) lose_opening(*event.end);
    if (event.response.has_opened()) adopt(event.response.opened());
  }
  if (const auto& refusal = ledger_.divergence()) {
    end({StatusCode::kUnavailable, "the new server refused an earlier update: " + refusal->field() +
                                       ": " + refusal->message()});
  }
  changed_.notify_all();
}

void Conversation::adopt(const v1::Opened& opened) {
  if (active_) streams_.cancel(active_->id);
  active_ = std::exchange(opening_, std::nullopt);
  ever_opened_ = true;
  loss_.reset();
  default_budget_seconds_ = opened.default_budget_seconds();
  for (const v1::Update& update : ledger_.opened(opened)) streams_.send(active_->id, update);
  sent_at_ = Clock::now();
}

void Conversation::receive(const v1::ReplanResponse& response) {
  if (response.has_plan() && ledger_.planned(response.plan())) {
    last_plan_ = response.plan();
    pause_ = Duration::zero();
    if (Clock::now() - sent_at_ <= kFirstSilence) silence_ = kFirstSilence;
  } else if (response.has_rejected()) {
    ledger_.rejected(response.rejected());
  } else if (response.has_draining() && may_reconnect()) {
    reopen_soon();
  }
}

void Conversation::lose_active(const RpcError& why) {
  lost_at_ = Clock::now();
  if (lost_at_ - active_->started > kSettled) pause_ = Duration::zero();
  active_.reset();
  loss_ = why;
  // It may be this session's own new stream that has taken over.
  if (why.code() == StatusCode::kAborted && opening_) return;
  is_passing(why.code()) && may_reconnect() ? reopen_soon() : end(why);
}

void Conversation::lose_opening(const RpcError& why) {
  opening_.reset();
  ledger_.abandon_opening();
  if (active_) return reopen_soon();
  if (loss_ && loss_->code() == StatusCode::kAborted) return end(*loss_);
  loss_ = why;
  const bool passing = is_passing(why.code()) || why.code() == StatusCode::kResourceExhausted;
  passing&& may_reconnect() ? reopen_soon() : end(why);
}

// No pause at first, then a doubling one, with jitter so that a fleet does not return all at once.
void Conversation::reopen_soon() {
  if (opening_ || reopen_at_) return;
  std::uniform_int_distribution<Duration::rep> ticks(pause_.count() / 2, pause_.count());
  reopen_at_ = Clock::now() + Duration(ticks(jitter_));
  pause_ = std::clamp(2 * pause_, kFirstPause, kLongestPause);
}

void Conversation::watch() {
  if (!may_reconnect()) return;
  const auto now = Clock::now();
  if (loss_ && now - lost_at_ > transport_->settings.reconnect_for) {
    return end({StatusCode::kUnavailable, "could not reconnect: " + loss_->message()});
  }
  if (opening_ && now - opening_->started > kLongestReopening) {
    streams_.cancel(opening_->id);
    lose_opening(silence_error());
  }
  if (active_ && ledger_.pending()) {
    const double asked = ledger_.pending()->budget_seconds();
    const std::chrono::duration<double> budget(asked > 0 ? asked : default_budget_seconds_);
    if (now - sent_at_ > budget + silence_) {
      silence_ = std::min(2 * silence_, kLongestSilence);  // The server may only be slow.
      streams_.cancel(active_->id);
      lose_active(silence_error());
    }
  }
  if (reopen_at_ && now >= *reopen_at_) start_opening();
}

bool Conversation::may_reconnect() const {
  return ever_opened_ && transport_->settings.reconnect_for > Duration::zero();
}

void Conversation::end(const RpcError& why) {
  if (failure_) return;
  failure_ = why;
  if (active_) streams_.cancel(active_->id);
  if (opening_) streams_.cancel(opening_->id);
  active_.reset();
  opening_.reset();
  reopen_at_.reset();
  changed_.notify_all();
}

}  // namespace parley::internal
