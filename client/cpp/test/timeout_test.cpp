// Each call here would hang, or fail with another code, if the timeout did not bound it.
#include <sys/socket.h>
#include <unistd.h>

#include <future>

#include "fixtures.h"
#include "relay.h"

namespace parley::test {

TEST(Timeout, BoundsAConnectionThatIsNeverAnswered) {
  const Listener mute;
  const Client client(mute.address(), {100ms});
  EXPECT_FAILS(client.solve(merge_game()), "DEADLINE_EXCEEDED");
  EXPECT_FAILS(client.open(merge_game()), "DEADLINE_EXCEEDED: no answer within 0.1 s");
}

TEST(Timeout, BoundsARead) {
  Relay relay(shared_server().port());
  Session session = Client(relay.address(), {2s, 0s}).open(merge_game());
  relay.discard(Relay::kToClient);
  EXPECT_FAILS(session.replan(0, {}), "DEADLINE_EXCEEDED");
  EXPECT_FALSE(session.connected());
  EXPECT_FAILS(session.replan(0, {}), "DEADLINE_EXCEEDED");
}

TEST(Timeout, BoundsAWriteToAPeerThatStopsReading) {
  // HTTP/2's SETTINGS and WINDOW_UPDATE, which invite a gigabyte.
  constexpr char kGreeting[] =
      "\0\0\6\4\0\0\0\0\0"
      "\0\4\x40\0\0\0"
      "\0\0\4\x08\0\0\0\0\0"
      "\x40\0\0\0";
  const Listener deaf;
  const Client client(deaf.address(), {500ms});
  v1::Game game;
  game.mutable_name()->resize(15 << 20, 'x');
  const std::function<void()> calls[] = {[&] { client.solve(game); },
                                         [&] { (void)client.open(game); }};
  for (const auto& call : calls) {
    auto failure = std::async(std::launch::async, complaint, call);
    int peer = -1;
    ASSERT_TRUE(eventually([&] { return (peer = deaf.accept()) >= 0; }));
    send(peer, kGreeting, sizeof kGreeting - 1, MSG_NOSIGNAL);
    EXPECT_EQ(failure.get().rfind("DEADLINE_EXCEEDED", 0), 0u);
    close(peer);
  }
}

}  // namespace parley::test
