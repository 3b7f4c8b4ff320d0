package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.convoy;
import static dev.parley.server.WireGames.numbers;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.PlayerState;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.Update;
import java.io.DataInputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Clients that send faster than the server solves, or than they read. */
class BacklogTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @Test
  void supersededUpdatesAreCountedAndTheirEditsAndMeasurementsKept() throws Exception {
    // The first solve is long enough for the other updates to pile up.
    Game game = convoy(64, 1000, 2);
    Loopback.Stream stream = loopback.open(game);
    for (int i = 1; i <= 3; i++) {
      stream.send(Update.newBuilder().setSequence(i));
    }
    Update.Builder leave = Update.newBuilder().setSequence(4);
    IntStream.range(1, 64).forEach(i -> leave.getEditBuilder().addRemovePlayers("car-" + i));
    stream.send(leave);
    stream.send(
        Update.newBuilder()
            .setSequence(5)
            .setEdit(Edit.newBuilder().addPutPlayers(car("new", 500, 0, 30))));
    stream.send(
        Update.newBuilder()
            .setSequence(6)
            .addStates(
                PlayerState.newBuilder().setId("car-0").addAllState(numbers(100, 0, 0, 30))));
    stream.send(Update.newBuilder().setSequence(7).setTime(0.1));

    List<Plan> plans = stream.readThrough(7);

    Plan newest = plans.get(plans.size() - 1);
    assertThat(plans).hasSizeLessThan(7);
    assertThat(plans.stream().mapToLong(plan -> 1 + plan.getSuperseded()).sum()).isEqualTo(7);
    assertThat(ids(newest)).containsExactly("car-0", "new");
    assertThat(newest.getPlayers(0).getStates(0)).isCloseTo(101.5, within(1.51));
    assertThat(newest.getPlayers(1).getStates(0)).isCloseTo(501.5, within(1.51));
  }

  @Test
  void aClientThatNeverReadsCostsLittleAndHarmsNobody() throws Exception {
    int updates = 3000;
    Game game = convoy(4, 400, 2);
    Loopback.Stream deaf = loopback.open(game);
    Loopback.Stream other = loopback.open(MERGE);
    for (int i = 1; i <= updates; i++) {
      deaf.send(Update.newBuilder().setSequence(i));
      assertThat(other.plan(Update.newBuilder().setSequence(i)).getStatus()).isEqualTo(CONVERGED);
    }

    List<Plan> plans = deaf.readThrough(updates);

    assertThat(plans.stream().mapToLong(Plan::getSerializedSize).sum()).isLessThan(20 << 20);
    assertThat(plans.stream().mapToLong(plan -> 1 + plan.getSuperseded()).sum()).isEqualTo(updates);
    assertThat(plans).extracting(Plan::getStatus).containsOnly(CONVERGED);
  }

  @Test
  void aClientThatNeverReadsItsRejectionsIsNoLongerRead() throws Exception {
    Loopback.Stream deaf = loopback.open(MERGE);
    Update.Builder bad =
        Update.newBuilder().addStates(PlayerState.newBuilder().setId("x".repeat(64)));
    int sent = 0;
    try {
      while (deaf.call()
          .write(ReplanRequest.newBuilder().setUpdate(bad.setSequence(sent)).build(), 1, SECONDS)) {
        assertThat(++sent).isLessThan(1_000_000);
      }
    } catch (TimeoutException stopped) {
      assertThat(sent).isPositive();
    }

    for (int i = 0; i < sent; i++) {
      assertThat(deaf.call().read().getRejected().getSequence()).isEqualTo(i);
    }
  }

  @Test
  void aStreamMayAskForOnePlayersControlsAlone() throws Exception {
    PlanFilter.Builder filter = PlanFilter.newBuilder().addPlayers("merger").setControlsOnly(true);

    Plan plan =
        loopback
            .open(Open.newBuilder().setGame(MERGE).setPlanFilter(filter))
            .plan(atStart(MERGE, 1, 0));

    assertThat(plan.getPlayersList())
        .containsExactly(loopback.solve(MERGE).getPlayers(2).toBuilder().clearStates().build());
    assertThatThrownBy(
            () ->
                loopback.open(
                    Open.newBuilder().setGame(MERGE).setPlanFilter(filter.addPlayers("marger"))))
        .hasMessageStartingWith("INVALID_ARGUMENT: plan_filter.players[1]: ");
  }

  /**
   * By default gRPC ends a connection at its third ping in five minutes. Its own clients cannot
   * ping this often.
   */
  @Test
  void aQuietClientMayPing() throws Exception {
    int ping = 6;
    int goAway = 7;
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), loopback.server.port())) {
      socket.setSoTimeout((int) Loopback.PATIENCE.toMillis());
      DataInputStream in = new DataInputStream(socket.getInputStream());
      socket
          .getOutputStream()
          .write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0".getBytes(US_ASCII));
      for (int i = 0; i < 4; i++) {
        Thread.sleep(i < 3 ? 5100 : 0);
        socket.getOutputStream().write(ByteBuffer.allocate(17).putInt(8 << 8 | ping).array());
        for (int type = -1; type != ping; ) {
          int head = in.readInt();
          in.skipNBytes(5L + (head >>> 8));
          type = head & 0xFF;
          assertThat(type).isNotEqualTo(goAway);
        }
      }
    }
  }
}
