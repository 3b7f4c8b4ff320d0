#include <cmath>
#include <future>
#include <set>

#include "fixtures.h"

namespace parley::test {

Client shared_client() { return Client(shared_server().address()); }

TEST(Options, NameTheFieldAtFault) {
  for (const char* address : {"", "127.0.0.1", ":1", "127.0.0.1:0", "127.0.0.1:65536", "::1:1",
                              "127.0.0.1:99999999999", "http://127.0.0.1:1", "[]:1"}) {
    EXPECT_FAILS(Client(address), "address: ") << address;
  }
  EXPECT_NO_THROW(Client("[::1]:1"));
  const std::string address = shared_server().address();
  EXPECT_FAILS(Client(address, {0s}), "timeout: ");
  EXPECT_FAILS(Client(address, {Seconds(NAN)}), "timeout: ");
  EXPECT_FAILS(Client(address, {1s, -1s}), "reconnect_for: ");
  for (const char* token : {"", "a b", "a\n", "é"}) {
    EXPECT_FAILS(Client(address, {1s, 1s, {}, token}), "token: ");
  }
  for (const std::string& key : Ids{"", "a\n", "é", std::string(129, 'a')}) {
    EXPECT_FAILS(shared_client().open(merge_game(), {{}, {}, key}), "routing_key: ");
  }
}

TEST(Options, TakeTheirExtremes) {
  const Client client(shared_server().address(), {Seconds::max(), Seconds(INFINITY)});
  EXPECT_EQ(client.solve(merge_game()).status(), v1::SOLVE_STATUS_CONVERGED);
  for (const std::string& key : Ids{"!", "a b~", std::string(128, 'a')}) {
    EXPECT_EQ(client.open(merge_game(), {{}, {}, key}).replan(0, {}).sequence(), 1u);
  }
  for (const std::string& key : Ids{" a", "a "}) {
    EXPECT_THROW(client.open(merge_game(), {{}, {}, key}).close(), std::invalid_argument);
  }
}

TEST(GameFile, FaultsNameTheFileAndTheField) {
  const TemporaryFolder folder;
  const auto fault = [](const std::string& file) { return complaint([&] { read_game(file); }); };
  EXPECT_EQ(fault(folder.file("none")),
            folder.file("none") + ": cannot be read: No such file or directory");
  EXPECT_EQ(fault(folder.file("")), folder.file("") + ": cannot be read: Is a directory");
  EXPECT_NE(fault(folder.write("a", R"({"stepz": 1})")).find("stepz"), std::string::npos);
  EXPECT_NE(fault(folder.write("b", R"({"players": [{"radius": "x"}]})")).find("players[0].radius"),
            std::string::npos);
  EXPECT_EQ(fault(folder.write("c", "{")).find(folder.file("c")), 0u);
}

TEST(Solve, FiltersThePlan) {
  const v1::Plan plan = shared_client().solve(
      merge_game(), parse<v1::PlanFilter>("players: 'merger' controls_only: true"));
  EXPECT_EQ(plan.status(), v1::SOLVE_STATUS_CONVERGED);
  ASSERT_EQ(ids(plan), Ids{"merger"});
  EXPECT_EQ(plan.players(0).controls_size(), 80);
  EXPECT_EQ(plan.players(0).states_size(), 0);
}

TEST(Solve, NamesTheFaultOfABadGameAsOpenDoes) {
  v1::Game game = merge_game();
  game.mutable_players(1)->add_state(0);
  EXPECT_FAILS(shared_client().solve(game), "INVALID_ARGUMENT: game.players[1].state");
  EXPECT_FAILS(shared_client().open(game), "INVALID_ARGUMENT: game.players[1].state");
}

TEST(Replan, NumbersUpdatesAndSurvivesARejection) {
  Session session = shared_client().open(merge_game());
  const v1::Plan first = session.replan(0, {{"lead", {-0.7, -0.05, 0, 0.6}}});
  EXPECT_EQ(first.sequence(), 1u);
  EXPECT_EQ(first.players(0).states(0), -0.7);
  try {
    session.replan(0.1, {{"lead", {0, 0, NAN, 0}}}, removing("merger"));
    FAIL() << "it was accepted";
  } catch (const UpdateRejected& e) {
    EXPECT_EQ(e.field(), "states[0].state[2]");
    EXPECT_NE(e.message(), "");
  }
  const v1::Plan next = session.replan(parse<v1::Update>("sequence: 99 time: 0.1"));
  EXPECT_EQ(next.sequence(), 3u);
  EXPECT_EQ(next.players_size(), 3);
  EXPECT_TRUE(next.stats().warm_started());
}

TEST(Replan, SendsEveryOption) {
  SessionOptions options;
  options.plan_filter.add_players("merger");
  options.initial_guess = shared_client().solve(merge_game());
  Session session = shared_client().open(merge_game(), options);
  const v1::Plan plan = session.replan(0, {}, {20s, 20ms});
  EXPECT_EQ(ids(plan), Ids{"merger"});
  EXPECT_TRUE(plan.stats().warm_started());
  EXPECT_EQ(plan.delay_seconds(), 0.02);
  EXPECT_FAILS(session.replan(0, {}, {-1s}), "budget_seconds: ");
  EXPECT_FAILS(session.replan(0, {}, {0s, 0s, {}, {{"gap", 1}}}), "parameters");
}

TEST(Replan, GivesTheControlAtATime) {
  Session session = shared_client().open(merge_game());
  EXPECT_FALSE(session.control_at("merger", 0));
  const v1::PlayerPlan merger = session.replan(10, {}, {0s, 100ms}).players(2);
  const auto row = [&](int k) {
    return std::vector<double>{merger.controls(2 * k), merger.controls(2 * k + 1)};
  };
  EXPECT_EQ(session.control_at("merger", -INFINITY), row(0));
  for (int k = 0; k < 40; ++k) EXPECT_EQ(session.control_at("merger", 10.1 + k * 0.075), row(k));
  for (const double time : {13.1, 1e300, double{NAN}}) {
    EXPECT_FALSE(session.control_at("merger", time));
  }
  EXPECT_FALSE(session.control_at("nobody", 10));
}

TEST(Replan, ConcurrentCallsTakeTurns) {
  Session session = shared_client().open(merge_game());
  std::vector<std::future<v1::Plan>> calls(8);
  for (std::size_t i = 0; i < calls.size(); ++i) {
    calls[i] = std::async(std::launch::async, [&session, i] {
      return session.replan(0, {{"lead", {static_cast<double>(i), 0, 0, 0.6}}});
    });
  }
  std::set<std::uint64_t> sequences;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    const v1::Plan plan = calls[i].get();
    EXPECT_EQ(plan.players(0).states(0), static_cast<double>(i));
    sequences.insert(plan.sequence());
  }
  EXPECT_EQ(sequences.size(), calls.size());
}

TEST(Replan, FailsOnceClosed) {
  Session first = shared_client().open(merge_game());
  Session session = std::move(first);
  EXPECT_TRUE(session.connected());
  session.replan(0, {});
  session.close();
  session.close();
  EXPECT_FALSE(session.connected());
  EXPECT_FAILS(session.replan(0, {}), "FAILED_PRECONDITION: the session is closed");
  EXPECT_TRUE(session.control_at("lead", 0));
}

TEST(Limits, TheLargestRequestPassesAndNoLarger) {
  v1::Game game = merge_game();
  const auto pad = [&](std::size_t size) {
    game.GetReflection()->MutableUnknownFields(&game)->AddLengthDelimited(999)->resize(size);
  };
  pad((16 << 20) - 2048);
  EXPECT_EQ(shared_client().solve(game).players_size(), 3);
  EXPECT_EQ(shared_client().open(game).replan(0, {}).players_size(), 3);
  pad(2048);
  EXPECT_FAILS(shared_client().solve(game), "RESOURCE_EXHAUSTED");
  EXPECT_FAILS(shared_client().open(game), "RESOURCE_EXHAUSTED");
  Session session = shared_client().open(merge_game());
  EXPECT_FAILS(session.replan(0, {{std::string(16 << 20, 'x'), {}}}), "RESOURCE_EXHAUSTED");
}

TEST(Limits, TheLargestPlanArrives) {
  v1::Game game = merge_game();
  v1::Player car = game.players(0);
  game.clear_players();
  game.clear_boundaries();
  game.set_steps(660);
  for (int i = 0; i < 128; ++i) {
    car.set_id(std::to_string(i));
    car.set_state(1, 100.0 * i);
    car.mutable_cost()->set_goal(1, 100.0 * i);
    *game.add_players() = car;
  }
  EXPECT_GT(shared_client().open(game).replan(0, {}).ByteSizeLong(), 4'000'000u);
}

}  // namespace parley::test
