package dev.parley.server;

import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How streams begin and end. */
class StreamTest {

  @RegisterExtension final Loopback loopback = new Loopback();

  @Test
  void aHalfCloseStillGetsEveryAnswer() throws Exception {
    int updates = 40;
    Loopback.Stream stream = loopback.stream();
    stream.sendOpen(MERGE);
    for (int i = 1; i <= updates; i++) {
      stream.send(atStart(MERGE, i, i % 3 == 0 ? Double.NaN : 0));
    }
    stream.call().halfClose();

    assertThat(stream.call().read().hasOpened()).isTrue();
    long accounted = 0;
    for (ReplanResponse answer; (answer = stream.call().read()) != null; ) {
      accounted += 1 + answer.getPlan().getSuperseded();
    }
    assertThat(accounted).isEqualTo(updates);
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
}
