// Orders of events that a real server cannot be made to produce on demand.
#include "ledger.h"

#include "fixtures.h"

namespace parley::test {

class LedgerTest : public testing::Test {
 protected:
  LedgerTest() { open("resume_token: 'a'"); }

  std::vector<v1::Update> open(const std::string& answer) {
    ledger.begin_opening();
    return ledger.opened(parse<v1::Opened>(answer));
  }

  void accept(const std::string& update, const std::string& plan_text = "") {
    auto plan = parse<v1::Plan>(plan_text);
    plan.set_sequence(ledger.ask(parse<v1::Update>(update)).sequence());
    ASSERT_TRUE(ledger.planned(plan));
    ledger.take_answer();
  }

  // Leaves updates 1 and 2 to be repeated to a new server.
  void move_during_two_edits() {
    ledger.begin_opening();
    accept("edit { remove_players: 'p' }");
    accept("parameters { key: 'k' value: 2 }");
    accept("time: 1");
    ASSERT_EQ(ledger.opened(parse<v1::Opened>("resume_token: 'b'")).size(), 2u);
  }

  internal::Ledger ledger{parse<v1::Open>(R"(game {
      players { id: 'p' state: 1 } players { id: 'q' state: 2 last_control: 3 }
      boundaries {} obstacles {} constraints {} parameters { key: 'k' value: 1 } })")};
};

TEST_F(LedgerTest, RestoresTheEditedGameAndTheLastUsefulPlan) {
  accept("", "players { id: 'p' } players { id: 'q' }");
  accept(R"(edit { remove_players: 'p' put_players { id: 'q' radius: 4 }
                   put_players { id: 'r' state: 5 } boundaries {} obstacles { items { wall {} } }
                   put_parameters { key: 'k' value: 6 } }
            parameters { key: 'k' value: 7 } states { id: 'r' state: 8 last_control: 9 })",
         "source: PLAN_SOURCE_BRAKING");
  EXPECT_EQ(ledger.begin_opening().DebugString(), parse<v1::Open>(R"(
      game { players { id: 'q' radius: 4 state: 2 } players { id: 'r' state: 8 last_control: 9 }
             obstacles { wall {} } constraints {} parameters { key: 'k' value: 7 } }
      resume_token: 'a' initial_guess { sequence: 1 players { id: 'q' } })")
                                                      .DebugString());
}

TEST_F(LedgerTest, LeavesOutAGuessThatWouldMakeTheRequestTooLarge) {
  v1::Open first;
  first.mutable_game()->mutable_name()->resize(13 << 20, 'x');
  first.mutable_initial_guess()->mutable_failure()->resize(4 << 20, 'x');
  internal::Replica replica(first);
  EXPECT_TRUE(replica.to_open().has_initial_guess());
  replica.opened(parse<v1::Opened>("resume_token: 'a'"));
  EXPECT_FALSE(replica.to_open().has_initial_guess());
}

TEST_F(LedgerTest, KeepsAnAppliedEditThroughFurtherLosses) {
  ledger.ask(parse<v1::Update>("edit { remove_players: 'p' }"));
  EXPECT_EQ(open("resumed: true last_sequence: 1").at(0).ShortDebugString(), "sequence: 2");
  EXPECT_EQ(ids(ledger.begin_opening().game()), Ids{"q"});
  EXPECT_EQ(open("").at(0).ShortDebugString(), "sequence: 2");
}

TEST_F(LedgerTest, RepeatsOnlyWhatAResumedSessionLacks) {
  move_during_two_edits();
  const auto owed = open("resumed: true last_sequence: 1");
  ASSERT_EQ(owed.size(), 1u);
  EXPECT_EQ(owed[0].sequence(), 2u);
  ledger.ask({});
  EXPECT_FALSE(ledger.planned(parse<v1::Plan>("sequence: 2")));
  EXPECT_FALSE(ledger.answered());
}

TEST_F(LedgerTest, RepeatsNothingToAServerThatGotTheWholeGame) {
  move_during_two_edits();
  EXPECT_TRUE(open("resume_token: 'c'").empty());
}

TEST_F(LedgerTest, NoticesARefusedRepeat) {
  move_during_two_edits();
  EXPECT_FALSE(ledger.divergence());
  ledger.rejected(parse<v1::Rejected>("sequence: 1 field: 'edit'"));
  EXPECT_TRUE(ledger.divergence());
}

}  // namespace parley::test
