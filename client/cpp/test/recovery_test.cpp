#include <future>

#include "fixtures.h"
#include "relay.h"
#include "transport.h"

namespace parley::test {

class Recovery : public testing::Test {
 protected:
  Session open(const ClientOptions& options = {}) {
    Session session = Client(relay.address(), options).open(merge_game());
    session.replan(0, {});
    return session;
  }

  v1::Opened opened(std::size_t connection) const {
    v1::ReplanResponse response;
    EXPECT_TRUE(response.ParseFromString(relay.messages(connection, Relay::kToClient).at(0)));
    return response.opened();
  }

  // gRPC writes a new header as it is, after its length.
  std::string routing_key(std::size_t connection) const {
    const std::string name = "parley-session";
    const std::string bytes = relay.bytes(connection, Relay::kToServer);
    const std::string rest = bytes.substr(bytes.find(name) + name.size());
    return rest.substr(1, static_cast<std::size_t>(rest.at(0)));
  }

  // Returns once the update, or its answer, has been lost.
  std::future<v1::Plan> lose(Session& session, Relay::Direction way, const std::string& leaver) {
    relay.discard(way);
    auto plan = std::async(std::launch::async, [&session, leaver] {
      return session.replan(0.1, {}, removing(leaver));
    });
    EXPECT_TRUE(eventually([&] { return relay.messages(0, way).size() == 3; }));
    return plan;
  }

  Relay relay{shared_server().port()};
};

TEST_F(Recovery, AnEditWhosePlanWasLostIsNotSentAgain) {
  Session session = open();
  auto plan = lose(session, Relay::kToClient, "lead");
  relay.cut();
  EXPECT_EQ(ids(plan.get()), (Ids{"follower", "merger"}));
  EXPECT_TRUE(opened(1).resumed());
  EXPECT_EQ(opened(1).last_sequence(), 2u);
}

TEST_F(Recovery, AnEditThatWasLostIsSentAgain) {
  Session session = open();
  auto plan = lose(session, Relay::kToServer, "lead");
  relay.cut();
  EXPECT_EQ(ids(plan.get()), (Ids{"follower", "merger"}));
  EXPECT_EQ(opened(1).last_sequence(), 1u);
}

TEST_F(Recovery, ARejectionThatWasLostIsRaised) {
  Session session = open();
  auto plan = lose(session, Relay::kToClient, "nobody");
  relay.cut();
  EXPECT_FAILS(plan.get(), "edit.remove_players[0]: ");
  EXPECT_EQ(session.replan(0.1, {}).players_size(), 3);
}

TEST_F(Recovery, ASilentStreamIsLeft) {
  Session session = open();
  relay.discard(Relay::kToClient);
  ReplanOptions options = removing("lead");
  options.budget = 100ms;
  EXPECT_EQ(ids(session.replan(0.1, {}, options)), (Ids{"follower", "merger"}));
  EXPECT_TRUE(opened(1).resumed());
}

TEST_F(Recovery, EveryStreamOfASessionHasItsRoutingKey) {
  const Session session = open();
  relay.cut();
  ASSERT_TRUE(eventually([&] { return relay.connections() == 2 && session.connected(); }));
  EXPECT_EQ(routing_key(0).size(), 32u);
  EXPECT_EQ(routing_key(0).find_first_not_of("0123456789abcdef"), std::string::npos);
  EXPECT_EQ(routing_key(1), routing_key(0));
  const Session other = open();
  EXPECT_NE(routing_key(2), routing_key(0));
  const Session named = Client(relay.address()).open(merge_game(), {{}, {}, "car 7"});
  EXPECT_EQ(routing_key(3), "car 7");
}

TEST_F(Recovery, ANewServerGetsTheEditedGameAndTheLastPlan) {
  std::optional<Server> first(std::in_place);
  relay.target(first->port());
  Session session = open();
  session.replan(0.1, {{"merger", {-0.85, -0.29, 0.26, 0.63}}}, removing("lead"));
  EXPECT_FAILS(session.replan(0, {}, removing("follower")), "time: ");
  relay.target(Relay::kRefuse);
  first.reset();
  ASSERT_TRUE(eventually([&] { return relay.connections() > 4; }));
  EXPECT_FALSE(session.connected());
  EXPECT_TRUE(session.control_at("merger", 0.2));
  relay.target(shared_server().port());
  const v1::Plan plan = session.replan(0.1, {});
  ASSERT_EQ(ids(plan), (Ids{"follower", "merger"}));
  EXPECT_EQ(plan.players(1).states(0), -0.85);
  EXPECT_TRUE(plan.stats().warm_started());
}

TEST_F(Recovery, ADrainingServerIsUsedUntilAnotherAccepts) {
  Server first({"--grace", "120"});
  relay.target(first.port());
  Session session = open();
  relay.target(Relay::kHold);
  first.terminate();
  ASSERT_TRUE(eventually([&] { return relay.connections() == 2; }));
  // The new stream's game was fixed before this edit.
  EXPECT_EQ(ids(session.replan(0.1, {}, removing("lead"))), (Ids{"follower", "merger"}));
  relay.target(shared_server().port());
  EXPECT_EQ(first.wait(), 0);
  const v1::Plan plan = session.replan(0.2, {});
  EXPECT_EQ(ids(plan), (Ids{"follower", "merger"}));
  EXPECT_TRUE(plan.stats().warm_started());
}

TEST_F(Recovery, ASessionThatWasResumedElsewhereStaysOver) {
  Session session = open();
  v1::Open resume;
  resume.set_resume_token(opened(0).resume_token());
  internal::Streams successor({shared_server().address(), 60s, 0s, {}, {}}, "successor");
  successor.start(resume);
  ASSERT_TRUE(eventually([&] { return successor.next(1ms).has_value(); }));
  EXPECT_FAILS(session.replan(0.1, {}), "ABORTED");
  EXPECT_FAILS(session.replan(0.2, {}), "ABORTED");
  EXPECT_EQ(relay.connections(), 1u);
}

TEST_F(Recovery, ReconnectingEnds) {
  Session session = open({60s, 200ms});
  relay.target(Relay::kRefuse);
  relay.cut();
  EXPECT_FAILS(session.replan(0.1, {}), "UNAVAILABLE: could not reconnect: ");
}

TEST_F(Recovery, ReconnectingCanBeOff) {
  Session session = open({60s, 0s});
  relay.cut();
  EXPECT_FAILS(session.replan(0.1, {}), "UNAVAILABLE");
  EXPECT_EQ(relay.connections(), 1u);
}

TEST_F(Recovery, AFailedCallDoesNotHoldUpTheNext) {
  const Client client(relay.address());
  relay.target(Relay::kRefuse);
  EXPECT_FAILS(client.solve(merge_game()), "UNAVAILABLE");
  EXPECT_FAILS(client.open(merge_game()), "UNAVAILABLE");
  relay.target(shared_server().port());
  EXPECT_EQ(client.solve(merge_game()).players_size(), 3);
  EXPECT_TRUE(client.open(merge_game()).connected());
}

TEST_F(Recovery, ClosingEndsACallUnderWay) {
  Session session = open();
  auto plan = lose(session, Relay::kToServer, "lead");
  session.close();
  EXPECT_FAILS(plan.get(), "CANCELLED: the session was closed");
}

}  // namespace parley::test
