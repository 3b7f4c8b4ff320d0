package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import io.grpc.StatusException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Health, reflection, metrics, tokens and draining. */
class OperationsTest {
  private static final String ALICE = "alice-0123456789abcdef";
  private static final String BOB = "bob:0123456789abcdef";

  @RegisterExtension final Loopback loopback = new Loopback();

  @TempDir Path folder;

  private ServingStatus health(String service) {
    return HealthGrpc.newBlockingStub(loopback.channel)
        .check(HealthCheckRequest.newBuilder().setService(service).build())
        .getStatus();
  }

  @Test
  void aDrainingServerSaysSoAndAnswersUntilItsStreamsLeave() throws Exception {
    loopback.restart(settings -> settings.grace(Loopback.PATIENCE));
    Loopback.Stream stream = loopback.open(MERGE);
    assertThat(health("")).isEqualTo(ServingStatus.SERVING);

    CompletableFuture<Void> closed = CompletableFuture.runAsync(loopback.server::close);

    assertThat(stream.call().read().getDraining().getGraceSeconds()).isPositive();
    assertThat(List.of(health(""), health("parley.v1.PlannerService")))
        .containsOnly(ServingStatus.NOT_SERVING);
    assertThatThrownBy(() -> loopback.solve(MERGE))
        .hasMessage("UNAVAILABLE: the server is stopping");
    assertThat(stream.plan(atStart(MERGE, 1, 0)).getStatus()).isEqualTo(CONVERGED);
    assertThat(closed).isNotDone();
    stream.call().halfClose();
    assertThat(stream.call().read()).isNull();
    closed.get(60, SECONDS);
  }

  @Test
  void aStreamThatOutlastsTheGraceIsEnded() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);

    loopback.server.close();

    assertThat(stream.call().read().hasDraining()).isTrue();
    assertThatThrownBy(() -> stream.call().read())
        .hasMessage("UNAVAILABLE: the server is stopping");
  }

  @Test
  void reflectionDescribesTheService() throws Exception {
    var call = ServerReflectionGrpc.newBlockingV2Stub(loopback.channel).serverReflectionInfo();
    call.write(
        ServerReflectionRequest.newBuilder()
            .setFileContainingSymbol("parley.v1.PlannerService")
            .build());

    var file =
        FileDescriptorProto.parseFrom(
            call.read().getFileDescriptorResponse().getFileDescriptorProto(0));

    assertThat(file.getService(0).getMethodList())
        .extracting(method -> method.getName())
        .containsExactly("Solve", "Replan", "FindEquilibria", "ExploreContinuum");
  }

  @Test
  void metricsCountWhatClientsDidAndNotTheWarmUp() throws Exception {
    loopback.restart(settings -> settings.metrics("127.0.0.1", 0).warmUp(Duration.ofMillis(300)));
    Loopback.Stream stream = loopback.open(MERGE);
    Plan first = stream.plan(atStart(MERGE, 1, 0));
    stream.plan(atStart(MERGE, 2, 0).setBudgetSeconds(1e-9));
    stream.ask(atStart(MERGE, 2, 0));
    assertThatThrownBy(() -> loopback.solve(Game.getDefaultInstance()))
        .isInstanceOf(StatusException.class);

    Map<String, Integer> expected =
        Map.of(
            "parley_sessions", 1,
            "parley_plans_total{status=\"CONVERGED\"}", 1,
            "parley_plans_total{status=\"TIME_LIMIT\"}", 1,
            "parley_missed_deadlines_total", 1,
            "parley_rejected_updates_total", 1,
            "parley_failed_calls_total{code=\"INVALID_ARGUMENT\"}", 1,
            "parley_newton_steps_sum", first.getStats().getNewtonSteps(),
            "parley_queue_seconds_count", 2,
            "parley_solve_seconds_count", 2);
    for (var sample : expected.entrySet()) {
      assertThat(loopback.metric(sample.getKey()))
          .as(sample.getKey())
          .isEqualTo((double) sample.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void onlyItsOwnerCanResumeASession(String encoding) throws Exception {
    Path tokens =
        Files.writeString(
            folder.resolve("tokens"),
            "\uFEFF# The fleet\r\nalice: " + ALICE + " \r\n\r\nbob:" + BOB,
            Charset.forName(encoding));
    loopback.restart(settings -> settings.tokenFile(tokens));
    assertThat(health("")).isEqualTo(ServingStatus.SERVING);
    assertThatThrownBy(() -> loopback.solve(MERGE)).hasMessageStartingWith("UNAUTHENTICATED");
    loopback.token = ALICE + "0";
    assertThatThrownBy(() -> loopback.open(MERGE)).hasMessageStartingWith("UNAUTHENTICATED");
    loopback.token = ALICE;
    Loopback.Stream alices = loopback.open(MERGE);

    loopback.token = BOB;
    assertThatThrownBy(() -> loopback.resume(alices)).hasMessageStartingWith("NOT_FOUND");

    assertThat(alices.plan(atStart(MERGE, 1, 0)).getStatus()).isEqualTo(CONVERGED);
    loopback.token = ALICE;
    assertThat(loopback.resume(alices).opened.getResumed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a-secret-with-no-owner",
        "bob:secret",
        "bob:" + ALICE,
        "bob:a secret with spaces"
      })
  void aBadTokenLineIsNamedAndNotShown(String line) throws Exception {
    Path tokens = Files.writeString(folder.resolve("tokens"), "alice:" + ALICE + "\n" + line);

    assertThatThrownBy(() -> ParleyServer.builder().tokenFile(tokens))
        .hasMessageStartingWith("token-file: " + tokens + ":2: expected ")
        .message()
        .doesNotContain("secret", ALICE);
  }
}
