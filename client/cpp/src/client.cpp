// The public classes: checks of options, and the making of messages.
#include "parley/client.h"

#include <algorithm>
#include <iterator>
#include <random>

#include "conversation.h"
#include "files.h"
#include "transport.h"

namespace parley {
namespace {

void require(bool condition, const char* complaint) {
  if (!condition) throw std::invalid_argument(complaint);
}

bool made_of(const std::string& text, const std::string& characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string::npos;
}

bool is_printable(const std::string& text) {
  return !text.empty() &&
         std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

bool is_host(const std::string& host) {
  if (host.size() > 2 && host.front() == '[' && host.back() == ']') {
    return made_of(host.substr(1, host.size() - 2), "0123456789abcdefABCDEF:.");
  }
  return made_of(host, "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-_");
}

bool is_address(const std::string& address) {
  const auto colon = address.rfind(':');
  if (colon == std::string::npos) return false;
  const std::string port = address.substr(colon + 1);
  return is_host(address.substr(0, colon)) && made_of(port, "0123456789") && port.size() <= 5 &&
         std::stoi(port) >= 1 && std::stoi(port) <= 65535;
}

// Seconds::max() and infinity would overflow the clock.
internal::Duration on_clock(Seconds time) {
  constexpr Seconds kTenYears = std::chrono::hours(24 * 3650);
  return std::chrono::duration_cast<internal::Duration>(std::min(time, kTenYears));
}

internal::Pems read_pems(const Tls& tls) {
  require(tls.key || !tls.certificate, "tls.key: required with tls.certificate");
  require(tls.certificate || !tls.key, "tls.certificate: required with tls.key");
  const auto read = [](const char* field, const auto& file, const char* kind) {
    return file ? internal::read_pem(field, *file, kind) : "";
  };
  return {read("tls.authorities", tls.authorities, "CERTIFICATE"),
          read("tls.certificate", tls.certificate, "CERTIFICATE"),
          read("tls.key", tls.key, "PRIVATE KEY")};
}

internal::Settings check(const std::string& address, const ClientOptions& options) {
  require(is_address(address),
          "address: expected HOST:PORT, such as 127.0.0.1:50051 or [::1]:50051");
  require(options.timeout.count() > 0, "timeout: expected a positive time");
  require(options.reconnect_for.count() >= 0,
          "reconnect_for: expected a time that is not negative");
  require(!options.token ||
              (is_printable(*options.token) && options.token->find(' ') == std::string::npos),
          "token: expected ASCII characters, and no spaces");
  return {address, on_clock(options.timeout), on_clock(options.reconnect_for),
          options.tls ? std::optional(read_pems(*options.tls)) : std::nullopt, options.token};
}

std::string random_routing_key() {
  std::random_device random;
  std::string key(32, '0');
  std::generate(key.begin(), key.end(), [&] { return "0123456789abcdef"[random() % 16]; });
  return key;
}

}  // namespace

const char* to_string(StatusCode code) noexcept {
  static constexpr const char* kNames[] = {"CANCELLED",
                                           "UNKNOWN",
                                           "INVALID_ARGUMENT",
                                           "DEADLINE_EXCEEDED",
                                           "NOT_FOUND",
                                           "ALREADY_EXISTS",
                                           "PERMISSION_DENIED",
                                           "RESOURCE_EXHAUSTED",
                                           "FAILED_PRECONDITION",
                                           "ABORTED",
                                           "OUT_OF_RANGE",
                                           "UNIMPLEMENTED",
                                           "INTERNAL",
                                           "UNAVAILABLE",
                                           "DATA_LOSS",
                                           "UNAUTHENTICATED"};
  const auto index = static_cast<std::size_t>(code) - 1;
  return index < std::size(kNames) ? kNames[index] : "UNKNOWN";
}

Client::Client(const std::string& address, const ClientOptions& options)
    : transport_(std::make_shared<internal::Transport>(check(address, options))) {}

v1::Plan Client::solve(const v1::Game& game, const v1::PlanFilter& filter) const {
  v1::SolveRequest request;
  *request.mutable_game() = game;
  *request.mutable_plan_filter() = filter;
  return transport_->solve(std::move(request));
}

Session Client::open(const v1::Game& game, const SessionOptions& options) const {
  const std::string key = options.routing_key ? *options.routing_key : random_routing_key();
  require(is_printable(key) && key.size() <= 128 && key.front() != ' ' && key.back() != ' ',
          "routing_key: expected 1 to 128 printable ASCII characters, with no space at an end");
  v1::Open first;
  *first.mutable_game() = game;
  *first.mutable_plan_filter() = options.plan_filter;
  if (options.initial_guess) *first.mutable_initial_guess() = *options.initial_guess;
  Session session(std::make_shared<internal::Conversation>(transport_, std::move(first), key));
  session.conversation_->open();
  return session;
}

Session::Session(std::shared_ptr<internal::Conversation> conversation)
    : conversation_(std::move(conversation)) {}

Session::Session(Session&& other) noexcept = default;

Session& Session::operator=(Session&& other) noexcept {
  if (this != &other) {
    close();
    conversation_ = std::move(other.conversation_);
  }
  return *this;
}

Session::~Session() { close(); }

v1::Plan Session::replan(double time, const States& states, const ReplanOptions& options) {
  v1::Update update;
  update.set_time(time);
  for (const auto& [id, state] : states) {
    v1::PlayerState& measured = *update.add_states();
    measured.set_id(id);
    measured.mutable_state()->Add(state.begin(), state.end());
  }
  update.set_budget_seconds(options.budget.count());
  update.set_delay_seconds(options.delay.count());
  if (options.edit) *update.mutable_edit() = *options.edit;
  update.mutable_parameters()->insert(options.parameters.begin(), options.parameters.end());
  if (options.sightings) {
    auto& items = *update.mutable_sightings()->mutable_items();
    items.Add(options.sightings->begin(), options.sightings->end());
  }
  return replan(std::move(update));
}

v1::Plan Session::replan(v1::Update update) {
  if (!conversation_) throw internal::closed_error();
  return conversation_->replan(std::move(update));
}

std::optional<std::vector<double>> Session::control_at(const std::string& id, double time) const {
  return conversation_ ? conversation_->control_at(id, time) : std::nullopt;
}

bool Session::connected() const { return conversation_ && conversation_->connected(); }

void Session::close() noexcept {
  if (conversation_) conversation_->close();
}

}  // namespace parley
