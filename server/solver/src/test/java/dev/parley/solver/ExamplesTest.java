package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  enum Variant {
    ORIGINAL,
    LONG,
    LIGHT,
    HEAVY,
    MIRRORED,
    FAR;

    Game of(Game game) {
      return switch (this) {
        case ORIGINAL -> game;
        case LONG -> Games.rescaleLengths(game, 25);
        case LIGHT -> Games.rescaleWeights(game, 0.01);
        case HEAVY -> Games.rescaleWeights(game, 1e4);
        case MIRRORED -> Games.mirror(game);
        case FAR -> Games.move(game, 691200, 5334700);
      };
    }
  }

  static Stream<Arguments> variants() {
    return Games.exampleNames().stream()
        .flatMap(
            name -> Arrays.stream(Variant.values()).map(variant -> Arguments.of(name, variant)));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void convergesToAFeasiblePlan(String name, Variant variant) {
    Plans.solveSoundly(variant.of(Games.example(name)));
  }

  /** A check of the variants themselves, on games with one equilibrium. */
  @ParameterizedTest
  @MethodSource("dev.parley.solver.testing.Games#models")
  void variantsHaveTheSameCost(Model model) {
    Player player = Games.randomPlayer("only", model, 0.1, new Random(1));
    Game game = Game.builder().steps(8).dt(0.1).players(List.of(player)).build();
    double cost = Plans.solveSoundly(game).players().get(0).cost();

    for (Variant variant : Variant.values()) {
      double factor = variant == Variant.LIGHT ? 0.01 : variant == Variant.HEAVY ? 1e4 : 1;
      assertThat(Plans.solveSoundly(variant.of(game)).players().get(0).cost() / factor)
          .as("%s", variant)
          .isCloseTo(cost, within(1e-3 * cost));
    }
  }

  @ParameterizedTest
  @CsvSource({"ramp-merge-monte-carlo, 1", "ramp-merge-4, 3"})
  void convergesFromEachOfAThousandRandomStarts(String name, double noise) {
    Game game = Games.example(name);

    new Random(1)
        .longs(1000).boxed().toList().parallelStream()
            .map(
                seed ->
                    Games.jitter(game, noise, new Random(seed)).toBuilder()
                        .name(name + ", seed " + seed)
                        .build())
            .forEach(Plans::solveSoundly);
  }
}
