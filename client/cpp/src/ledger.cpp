#include "ledger.h"

#include <algorithm>
#include <utility>

namespace parley::internal {

const v1::Update& Ledger::ask(v1::Update update) {
  update.set_sequence(++sequence_);
  asking_again_ = false;
  replica_.add_owed_sightings(update);
  return pending_.emplace(std::move(update));
}

Ledger::Answer Ledger::take_answer() { return *std::exchange(answer_, std::nullopt); }

v1::Open Ledger::begin_opening() {
  missed_.emplace();
  return replica_.to_open();
}

std::vector<v1::Update> Ledger::opened(const v1::Opened& answer) {
  replica_.opened(answer);
  if (answer.resumed()) {
    for (const v1::Rejected& rejection : answer.rejected()) rejected(rejection);
    confirm_repeats_through(answer.last_sequence());
    if (pending_ && pending_->sequence() <= answer.last_sequence()) {
      // It was applied, and only its plan was lost.
      if (!asking_again_) replica_.apply(*pending_);
      asking_again_ = true;
      pending_->clear_edit();
      pending_->clear_states();
      pending_->clear_sightings();
      pending_->set_sequence(++sequence_);
    }
  } else {
    repeats_ = std::move(missed_.value());
  }
  missed_.reset();
  std::vector<v1::Update> owed = repeats_;
  if (pending_) {
    replica_.add_owed_sightings(*pending_);
    owed.push_back(*pending_);
  }
  return owed;
}

bool Ledger::planned(const v1::Plan& plan) {
  confirm_repeats_through(plan.sequence());
  if (!pending_ || pending_->sequence() != plan.sequence()) return false;
  if (!asking_again_) replica_.apply(*pending_);
  replica_.planned(plan);
  if (missed_ && (pending_->has_edit() || !pending_->parameters().empty())) {
    missed_->push_back(std::move(*pending_));
  }
  pending_.reset();
  answer_ = plan;
  return true;
}

void Ledger::rejected(const v1::Rejected& rejection) {
  const auto is_meant = [&](const v1::Update& update) {
    return update.sequence() == rejection.sequence();
  };
  if (pending_ && is_meant(*pending_)) {
    pending_.reset();
    answer_ = rejection;
  } else if (std::any_of(repeats_.begin(), repeats_.end(), is_meant)) {
    divergence_ = rejection;
  }
}

void Ledger::confirm_repeats_through(std::uint64_t sequence) {
  const auto is_later = [&](const v1::Update& update) { return update.sequence() > sequence; };
  repeats_.erase(repeats_.begin(), std::find_if(repeats_.begin(), repeats_.end(), is_later));
}

}  // namespace parley::internal
