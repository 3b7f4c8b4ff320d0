package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.server.ParleyServer;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Rejected;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Status;
import io.grpc.Status.Code;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParleyClientTest {
  private static final Game GAME = Game.getDefaultInstance();

  private final ScriptedServer server = new ScriptedServer();
  private String address;
  private ParleyClient client;

  @BeforeEach
  void start() throws IOException {
    address = server.start();
    client = ParleyClient.connect(address);
  }

  @AfterEach
  void stop() throws InterruptedException {
    client.close();
    server.stop();
  }

  @Test
  void numbersUpdatesAndMatchesAnswersToThem() throws Exception {
    Session session = client.open(GAME);
    var first = session.replanAsync(1.5, Map.of("car", new double[] {1, 2}));
    var second = session.replanAsync(Update.newBuilder().setSequence(99).build());

    Update sent = server.nextUpdate();
    assertThat(sent.getSequence()).isEqualTo(1);
    assertThat(sent.getTime()).isEqualTo(1.5);
    assertThat(sent.getStates(0).getId()).isEqualTo("car");
    assertThat(sent.getStates(0).getStateList()).containsExactly(1.0, 2.0);
    assertThat(server.nextUpdate().getSequence()).isEqualTo(2);
    var rejected = Rejected.newBuilder().setSequence(1).setField("time").setMessage("too early");
    server.send(ReplanResponse.newBuilder().setRejected(rejected));
    server.send(ReplanResponse.newBuilder()); // As a kind from a newer server would read.
    server.send(plan(2));

    assertThatThrownBy(() -> Futures.await(first))
        .isInstanceOfSatisfying(
            UpdateRejectedException.class,
            e -> {
              assertThat(e.field()).isEqualTo("time");
              assertThat(e.message()).isEqualTo("too early");
            });
    assertThat(second.join().getSequence()).isEqualTo(2);
  }

  @Test
  void aClosedSessionGetsWhatItIsOwedAndSendsNoMore() throws Exception {
    Session session = client.open(GAME);
    CompletableFuture<Plan> owed = session.replanAsync(0, Map.of());
    session.close();
    session.close();
    server.send(plan(server.nextUpdate().getSequence()));

    assertThat(owed.join().getSequence()).isEqualTo(1);
    assertFails(Code.FAILED_PRECONDITION, () -> session.replan(0, Map.of()));
  }

  @Test
  void aStreamThatEndsForGoodFailsWaitingAndLaterUpdates() throws Exception {
    Session session = client.open(GAME);
    CompletableFuture<Plan> waiting = session.replanAsync(0, Map.of());
    server.nextUpdate();
    server.responses.onError(Status.ABORTED.asRuntimeException());

    assertFails(Code.ABORTED, () -> Futures.await(waiting));
    assertFails(Code.ABORTED, () -> session.replan(0, Map.of()));
  }

  @Test
  void closingTheClientFailsItsSessions() {
    CompletableFuture<Plan> waiting = client.open(GAME).replanAsync(0, Map.of());
    client.close();

    assertFails(Code.UNAVAILABLE, () -> Futures.await(waiting));
    assertFails(Code.UNAVAILABLE, () -> client.open(GAME));
  }

  @Test
  void aStoppedServerIsUnavailable() throws Exception {
    server.stop();

    assertFails(Code.UNAVAILABLE, () -> client.solve(GAME));
    assertFails(Code.UNAVAILABLE, () -> client.open(GAME));
  }

  @Test
  void aSilentServerRunsIntoTheTimeout() {
    server.answersOpen = false;
    try (ParleyClient hasty =
        ParleyClient.builder(address).timeout(Duration.ofMillis(100)).connect()) {
      assertFails(Code.DEADLINE_EXCEEDED, () -> hasty.solve(GAME));
      assertFails(Code.DEADLINE_EXCEEDED, () -> hasty.open(GAME));
    }
    try (ParleyClient hasty =
        ParleyClient.builder(address).timeout(Duration.ofSeconds(1)).connect()) {
      server.answersOpen = true;
      assertFails(Code.DEADLINE_EXCEEDED, () -> hasty.open(GAME).replan(0, Map.of()));
    }
  }

  @Test
  void updatesThatCannotBeSentYetAreMergedOrElseBounded() throws Exception {
    Session session = client.open(GAME);
    List<CompletableFuture<Plan>> answers = new ArrayList<>();
    for (int i = 1; i <= Backlog.MOST_SENT + 5000; i++) {
      answers.add(session.replanAsync(i, Map.of("car", new double[] {i})));
    }
    for (int i = 1; i <= Backlog.MOST_SENT; i++) {
      assertThat(server.nextUpdate().getTime()).isEqualTo(i);
    }
    server.send(plan(Backlog.MOST_SENT));
    Update newest = server.nextUpdate();
    server.send(plan(newest.getSequence()));

    assertThat(newest.getTime()).isEqualTo(answers.size());
    assertThat(answers.stream().map(answer -> answer.join().getSequence()).distinct())
        .containsExactly((long) Backlog.MOST_SENT, newest.getSequence());
    Update edit = Update.newBuilder().setEdit(Edit.newBuilder().addRemovePlayers("car")).build();
    for (int i = 0; i < Backlog.MOST_SENT + Backlog.MOST_WAITING; i++) {
      assertThat(session.replanAsync(edit)).isNotDone();
    }
    assertFails(Code.RESOURCE_EXHAUSTED, () -> session.replan(edit));
  }

  @Test
  void theLastPlanGivesTheControlForAnyTimeUntilItRunsOut() throws Exception {
    Session session = client.open(Game.newBuilder().setDt(0.1).build());
    assertThat(session.controlAt("car", 0)).isEmpty();
    CompletableFuture<Plan> answer = session.replanAsync(1.8e9, Map.of());
    ReplanResponse.Builder response = plan(server.nextUpdate().getSequence());
    response
        .getPlanBuilder()
        .setTime(1.8e9)
        .setDelaySeconds(0.5)
        .addPlayersBuilder()
        .setId("car")
        .addAllControl(List.of(1.0, 2.0))
        .addAllControls(List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0));
    server.send(response);
    answer.join();

    assertThat(session.controlAt("car", 1.8e9).orElseThrow()).containsExactly(1, 2);
    assertThat(session.controlAt("car", 1.8e9 + 0.6).orElseThrow()).containsExactly(3, 4);
    assertThat(session.controlAt("car", 1.8e9 + 0.79).orElseThrow()).containsExactly(5, 6);
    assertThat(session.controlAt("car", 1.8e9 + 0.8)).isEmpty();
    assertThat(session.controlAt("car", Double.NaN)).isEmpty();
    assertThat(session.controlAt("lorry", 1.8e9)).isEmpty();
  }

  @Test
  void anInterruptEndsTheWaitAndStaysSet() {
    Session session = client.open(GAME);
    Thread.currentThread().interrupt();

    assertFails(Code.CANCELLED, () -> session.replan(0, Map.of()));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aBadGameIsInvalid() throws Exception {
    try (ParleyServer real = ParleyServer.builder().port(0).start();
        ParleyClient toReal = ParleyClient.connect("127.0.0.1:" + real.port())) {
      assertFails(Code.INVALID_ARGUMENT, () -> toReal.solve(GAME));
      assertFails(Code.INVALID_ARGUMENT, () -> toReal.open(GAME));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "localhost",
        "80",
        ":80",
        "localhost:0",
        "localhost:65536",
        "::1:80",
        "a b:80",
        "http://localhost:80"
      })
  void refusesAMalformedAddress(String malformed) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ParleyClient.builder(malformed))
        .withMessageStartingWith("address: expected HOST:PORT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost:1", "127.0.0.1:65535", "[::1]:50051"})
  void takesNamesAndAddressesWithoutConnectingYet(String wellFormed) {
    assertThatCode(() -> ParleyClient.connect(wellFormed).close()).doesNotThrowAnyException();
  }

  private static ReplanResponse.Builder plan(long sequence) {
    return ReplanResponse.newBuilder().setPlan(Plan.newBuilder().setSequence(sequence));
  }

  private static void assertFails(Code code, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            StatusRuntimeException.class, e -> assertThat(e.getStatus().getCode()).isEqualTo(code));
  }

  @Test
  void anUpdateThatNoServerTakesFailsAtOnceAndTheSessionGoesOn() throws Exception {
    Session session = client.open(GAME);

    assertThatThrownBy(() -> session.replan(0, Map.of("car", new double[2 << 20])))
        .hasMessageStartingWith("RESOURCE_EXHAUSTED: not sent");
    var next = session.replanAsync(1, Map.of());
    assertThat(server.nextUpdate().getTime()).isEqualTo(1);
    server.send(plan(1));
    assertThat(next.join().getSequence()).isEqualTo(1);
  }

  @Test
  void answersComeOnTheGivenExecutor() throws Exception {
    AtomicInteger tasks = new AtomicInteger();
    try (ParleyClient direct =
        ParleyClient.builder(address)
            .executor(
                task -> {
                  tasks.incrementAndGet();
                  task.run();
                })
            .connect()) {
      var answer = direct.open(GAME).replanAsync(1, Map.of());
      server.nextUpdate();
      server.send(plan(1));

      assertThat(answer.join().getSequence()).isEqualTo(1);
      assertThat(tasks).hasPositiveValue();
    }
  }
}
