package dev.parley.server.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.server.ParleyServer;
import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.solver.Planner;
import dev.parley.solver.SolveStatus;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerWarmUpTest {
  @ParameterizedTest
  @CsvSource({
    "3.9, 9000, true, false",
    "4, 22, true, false",
    "19, 9000, false, false",
    "47, 3999, true, false",
    "4, 4000, true, true",
    "48, 22, false, true"
  })
  void timeAloneIsNotReadiness(double seconds, int plans, boolean compiled, boolean ready) {
    assertThat(ServerWarmUp.isReady(4, seconds, plans, compiled)).isEqualTo(ready);
  }

  @Test
  void everyPracticeGameConverges() {
    assertThat(WarmUpGames.all())
        .extracting(game -> new Planner(GameDecoder.decode(game)).solve().status())
        .containsOnly(SolveStatus.CONVERGED);
  }

  @Test
  void itsSessionsEndAndBeginAgainOnARealServer() throws Exception {
    try (ParleyServer server = ParleyServer.builder().port(0).start()) {
      var address =
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), server.port());
      assertThat(ServerWarmUp.run(address, "any", Duration.ofSeconds(2)))
          .isGreaterThanOrEqualTo(700);
    }
  }
}
