package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.parley.v1.Draining;
import dev.parley.v1.Game;
import dev.parley.v1.ReplanResponse;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The header on which proxies hash. */
@Timeout(120)
class RoutingKeyTest {
  private static final String HEADER = "parley-session";

  private final ScriptedServer server = new ScriptedServer();
  private ParleyClient client;
  private Session.Builder builder;

  @BeforeEach
  void start() throws IOException {
    client = ParleyClient.connect(server.start());
    builder = client.session(Game.getDefaultInstance());
  }

  @AfterEach
  void stop() throws InterruptedException {
    client.close();
    server.stop();
  }

  @Test
  void eachSessionGetsARandomKey() throws InterruptedException {
    builder.open();
    builder.open();

    assertThat(List.of(server.nextHeader(HEADER), server.nextHeader(HEADER)))
        .doesNotHaveDuplicates()
        .allMatch(key -> key.matches("[0-9a-f]{32}"));
  }

  @Test
  void theKeyOutlivesALostStream() throws InterruptedException {
    builder.open();
    server.responses.onError(Status.UNAVAILABLE.asException());

    assertThat(server.nextHeader(HEADER)).isNotNull().isEqualTo(server.nextHeader(HEADER));
  }

  @Test
  void theCallersKeyIsSentOnEveryStream() throws InterruptedException {
    String key = "truck 7/~" + "x".repeat(119);
    builder.routingKey(key).open();
    server.send(ReplanResponse.newBuilder().setDraining(Draining.getDefaultInstance()));

    assertThat(List.of(server.nextHeader(HEADER), server.nextHeader(HEADER))).containsOnly(key);
  }

  @Test
  void aKeyThatIsNoHeaderValueIsRefused() {
    for (String key : List.of("", "x".repeat(129), "a\nb", "a\n", "é", " a", "a ")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> builder.routingKey(key))
          .withMessageStartingWith("routingKey: ");
    }
  }
}
