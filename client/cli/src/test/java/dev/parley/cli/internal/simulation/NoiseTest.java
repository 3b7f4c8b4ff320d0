package dev.parley.cli.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.world.Games;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
  private static Noise noise(String model, double radius, double scale) {
    String game = "{'players': [{'model': {'%s': {}}, 'radius': %s}]}".formatted(model, radius);
    return new Noise(Games.parse(game), scale, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0.08,  1, 0.02,  0.22,  0.075",
    "0.08,  2, 0.04,  0.44,  0.15",
    "2,     1, 0.1,   0.044, 0.075",
    "0.008, 1, 0.002, 0.22,  0.0075",
    "0,     1, 0.02,  0.22,  0.075"
  })
  void followsThePlayersSize(double radius, double scale, double xy, double turn, double speed) {
    assertThat(noise("unicycle", radius, scale).bounds(0))
        .containsExactly(new double[] {xy, xy, turn, speed}, within(1e-15));
  }

  @Test
  void aLongPlayersSizeIsItsHalfWidth() {
    String game = "{'players': [{'model': {'unicycle': {}}, 'length': 12, 'width': 4}]}";

    assertThat(new Noise(Games.parse(game), 1, 1).bounds(0))
        .containsExactly(noise("unicycle", 2, 1).bounds(0));
  }

  @Test
  void turnsAQuadrotorAsFastAsACar() {
    assertThat(noise("quadrotor", 0.08, 1).bounds(0))
        .containsExactly(0.02, 0.02, 0.02, 0.055, 0.055, 0.055, 0.075, 0.075, 0.075, 0, 0, 0);
  }

  @Test
  void fillsItsBoundsEvenly() {
    Noise noise = noise("unicycle", 0.08, 1);
    DoubleSummaryStatistics turns =
        DoubleStream.generate(() -> noise.draw(0)[2]).limit(10_000).summaryStatistics();

    assertThat(turns.getMin()).isBetween(-0.22, -0.219);
    assertThat(turns.getMax()).isBetween(0.219, 0.22);
    assertThat(turns.getAverage()).isCloseTo(0, within(0.005));
  }
}
