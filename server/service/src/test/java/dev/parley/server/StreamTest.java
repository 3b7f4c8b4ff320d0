package dev.parley.server;

import static dev.parley.server.Games.atStart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.v1.Game;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.StatusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How streams begin and end. */
class StreamTest {
  private static final Game MERGE = Games.example("ramp-merge-mpc");

  @RegisterExtension final Loopback loopback = new Loopback();

  @Test
  void aHalfCloseStillGetsEveryAnswerInOrder() throws Exception {
    int updates = 5 * Outlet.WINDOW;
    Loopback.Stream stream = loopback.stream();
    stream.sendOpen(MERGE);
    for (int i = 1; i <= updates; i++) {
      stream.send(atStart(MERGE, i, i % 3 == 0 ? Double.NaN : 0));
    }
    stream.call().halfClose();

    assertThat(stream.call().read().hasOpened()).isTrue();
    for (int i = 1; i <= updates; i++) {
      ReplanResponse answer = stream.call().read();
      assertThat(i % 3 == 0 ? answer.getRejected().getSequence() : answer.getPlan().getSequence())
          .isEqualTo(i);
    }
    assertThat(stream.call().read()).isNull();
  }

  @Test
  void anEmptyStreamEndsWell() throws Exception {
    Loopback.Stream stream = loopback.stream();
    stream.call().halfClose();

    assertThat(stream.call().read()).isNull();
  }

  @Test
  void anUpdateBeforeOpenEndsTheStream() {
    assertThatThrownBy(() -> loopback.stream().ask(atStart(MERGE, 1, 0)))
        .hasMessage("FAILED_PRECONDITION: update: a stream must begin with open");
  }

  @Test
  void aSecondOpenEndsTheStreamAfterTheAnswersOwed() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    stream.send(atStart(MERGE, 1, 0));
    stream.sendOpen(MERGE);

    assertThat(stream.call().read().hasPlan()).isTrue();
    assertThatThrownBy(() -> stream.call().read())
        .hasMessageStartingWith("FAILED_PRECONDITION: open: ");
  }

  @Test
  void anEmptyRequestEndsTheStream() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    stream.call().write(ReplanRequest.getDefaultInstance());

    assertThatThrownBy(() -> stream.call().read())
        .hasMessageStartingWith("INVALID_ARGUMENT: request: ");
  }

  @Test
  void aCancelledStreamDoesNotHarmTheNext() throws Exception {
    Loopback.Stream cancelled = loopback.open(MERGE);
    cancelled.send(atStart(MERGE, 1, 0));
    cancelled.call().cancel("the vehicle is gone", null);

    assertThat(loopback.open(MERGE).ask(atStart(MERGE, 1, 0)).hasPlan()).isTrue();
  }

  @Test
  void aClientThatDoesNotReadHoldsUpOnlyItselfAndLosesNothing() throws Exception {
    // About 6 MB of plans, well over the transport's buffers.
    int updates = 1000;
    Loopback.Stream deaf = loopback.open(MERGE);
    for (int i = 1; i <= updates; i++) {
      deaf.send(Update.newBuilder().setSequence(i));
    }

    Loopback.Stream other = loopback.open(MERGE);
    for (int i = 1; i <= updates; i++) {
      assertThat(other.ask(Update.newBuilder().setSequence(i)).getPlan().getSequence())
          .isEqualTo(i);
    }
    for (int i = 1; i <= updates; i++) {
      assertThat(deaf.call().read().getPlan().getSequence()).isEqualTo(i);
    }
  }

  @Test
  void closingTheServerEndsOpenStreams() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);

    loopback.server.close();

    assertThatThrownBy(() -> stream.call().read()).isInstanceOf(StatusException.class);
    assertThatThrownBy(() -> loopback.solve(MERGE)).hasMessageStartingWith("UNAVAILABLE");
  }
}
