// Sightings, beliefs and the escape.
#include <cmath>

#include "fixtures.h"
#include "relay.h"

namespace parley::test {

class Strangers : public testing::Test {
 protected:
  static States states(double time) {
    return {{"ego", {10 * time, 0, 0, 10}}, {"lorry", {-60 + 8 * time, 3.6, 0, 8}}};
  }

  static ReplanOptions seeing_van(double time) {
    auto van = parse<v1::Sighting>("id: 'van' speed: 10 length: 5 width: 2");
    van.set_x(25 + 10 * time);
    ReplanOptions options;
    options.sightings.emplace().push_back(van);
    return options;
  }

  v1::Plan see(double time) { return session.replan(time, states(time), seeing_van(time)); }

  void move_to(const Server& other) {
    relay.target(other.port());
    relay.cut();
  }

  Relay relay{shared_server().port()};
  Session session = Client(relay.address())
                        .open(read_game(PARLEY_REPOSITORY "/client/interop/among-strangers.json"));
};

TEST_F(Strangers, AnEmptyListSaysThatNobodyIsSeenAndNoListSaysNothing) {
  EXPECT_EQ(ids(see(0)), (Ids{"ego", "lorry", "van"}));
  EXPECT_EQ(ids(session.replan(0.1, states(0.1))), (Ids{"ego", "lorry", "van"}));
  ReplanOptions nobody;
  nobody.sightings.emplace();
  EXPECT_EQ(ids(session.replan(0.2, states(0.2), nobody)), (Ids{"ego", "lorry"}));
}

TEST_F(Strangers, ABadSightingIsNamed) {
  ReplanOptions options = seeing_van(0);
  options.sightings->push_back(parse<v1::Sighting>("id: 'bad' radius: 1 speed: nan"));
  EXPECT_FAILS(session.replan(0, states(0), options), "sightings.items[1].speed: ");
  EXPECT_TRUE(belief_of(see(0), "van"));
}

TEST_F(Strangers, WithNoNewerPlanASteeredPlayerFollowsTheEscape) {
  const v1::Plan plan = see(0);
  const v1::PlayerPlan escape = escape_of(plan, "ego").value();
  EXPECT_FALSE(std::equal(escape.controls().begin(), escape.controls().end(),
                          plan.players(0).controls().begin()));
  for (int row = 0; row < 20; ++row) {
    EXPECT_EQ(session.control_at("ego", 0.2 * row),
              (std::vector{escape.controls(2 * row), escape.controls(2 * row + 1)}));
  }
  EXPECT_FALSE(session.control_at("ego", 4));
  EXPECT_EQ(session.control_at("van", 0).value().at(1), plan.players(2).control(1));
}

TEST_F(Strangers, ANewServerKeepsTheBeliefs) {
  const Server other;
  const v1::Plan first = see(0);
  for (int tick = 1; tick < 20; ++tick) see(tick / 10.0);
  const v1::Plan learned = see(2);
  move_to(other);
  const v1::Plan restored = see(2.1);
  for (const char* id : {"lorry", "van"}) {
    const auto doubt = [&](const v1::Plan& plan) {
      return belief_of(plan, id).value().speed_deviation();
    };
    EXPECT_LT(std::abs(doubt(restored) - doubt(learned)), (doubt(first) - doubt(learned)) / 4);
  }
}

TEST_F(Strangers, ANewServerIsToldWhereTheLastSightingsAreByNow) {
  const Server other;
  see(0);
  move_to(other);
  EXPECT_FAILS(session.replan(0.5, {{"ego", {0}}}), "states[0].state: ");
  const v1::Plan plan = session.replan(0.5, states(0.5));
  ASSERT_EQ(ids(plan), (Ids{"ego", "lorry", "van"}));
  EXPECT_NEAR(plan.players(2).states(0), 30, 0.1);
}

TEST(Plans, EachSteeredPlayerHasItsOwnRowsOfTheEscape) {
  const auto plan = parse<v1::Plan>(R"(
      players { id: 'a' control: [0] controls: [0, 0] states: [0, 0, 0] }
      players { id: 'van' control: [0] controls: [0, 0] states: [0, 0, 0] belief { speed: 7 } }
      players { id: 'b' control: [0, 0] controls: [0, 0, 0, 0] states: [0, 0, 0, 0, 0, 0] }
      escape { player_ids: ['a', 'b'] controls: [1, 2, 3, 4, 5, 6]
               states: [11, 12, 13, 14, 15, 16, 17, 18, 19] })");
  const auto expected = parse<v1::PlayerPlan>(
      "id: 'b' control: [3, 4] controls: [3, 4, 5, 6] states: [14, 15, 16, 17, 18, 19]");
  EXPECT_EQ(escape_of(plan, "b").value().DebugString(), expected.DebugString());
  EXPECT_FALSE(escape_of(plan, "van"));
  EXPECT_EQ(belief_of(plan, "van").value().speed(), 7);
  EXPECT_FALSE(belief_of(plan, "a"));
}

}  // namespace parley::test
