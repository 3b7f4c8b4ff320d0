package dev.parley.solver.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Stranger;
import dev.parley.solver.internal.newton.Probe;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.StageVariables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each term that strangers add to a game, at random points of the cube [−1, 1]ⁿ. */
class StrangerTermsTest {
  private static final int STEPS = 3;
  private static final int POINTS = 10;

  private enum Kind {
    STAND_IN,
    HEADWAY_GAP,
    HEADWAY_PACE,
    FENCE,
    COMMON_CONTROL
  }

  static Stream<Arguments> cases() {
    return Arrays.stream(Kind.values())
        .flatMap(
            kind ->
                Stream.of(Model.unicycle(), Model.doubleIntegrator(2))
                    .map(model -> Arguments.of(kind, model)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void derivativesAreThoseOfFiniteDifferences(Kind kind, Model model) {
    Random random = new Random(1);
    Game game = game(kind, model, random);
    StageVariables variables = new StageVariables(game);
    int acting = 0;
    for (int trial = 0; trial < POINTS; trial++) {
      Probe probe = new Probe(game, cast(kind, random), random);
      double[] z = random.doubles(variables.size, -1, 1).toArray();
      if (probe.potential(z) > new Probe(game, random).potential(z) + 1e-3) {
        acting++;
      }
      if (trial % 2 == 1) {
        probe.ascend(random.doubles(variables.size, -1, 1).toArray());
      }

      Differences.assertGradient(probe, variables, z);
      Differences.assertCurvature(probe, variables, z);
    }
    assertThat(acting).as("points at which the term acts").isGreaterThan(POINTS / 3);
  }

  private static Game game(Kind kind, Model model, Random random) {
    List<Player> players = new ArrayList<>(List.of(Games.randomPlayer("ego", model, 0, random)));
    if (kind == Kind.STAND_IN) {
      Player other = Games.randomPlayer("other", Model.unicycle(), 0, random);
      players.add(other.toBuilder().stranger(new Stranger(List.of())).build());
    } else if (kind == Kind.COMMON_CONTROL) {
      players.add(players.get(0).toBuilder().id("twin").build());
    }
    return Game.builder().steps(STEPS).dt(0.3).players(players).build();
  }

  private static Cast cast(Kind kind, Random random) {
    Presence other = presence(random);
    if (kind == Kind.HEADWAY_GAP || kind == Kind.HEADWAY_PACE) {
      boolean gap = kind == Kind.HEADWAY_GAP;
      other.following = new Presence.Following(gap ? 2 : -99, 0.3, 2, 3, 1.2);
      Arrays.fill(other.pace, gap ? Double.POSITIVE_INFINITY : -0.5);
    }
    Fence fence = new Fence(STEPS);
    if (kind == Kind.FENCE) {
      fence.set(1, -0.2, 0.1, 0.6, -0.8, 2);
      fence.limitSpeed(2, -0.3, 3);
      fence.set(3, 0.3, 0.4, -0.8, -0.6, 1);
    }
    boolean branches = kind == Kind.COMMON_CONTROL;
    return new Cast(
        kind == Kind.STAND_IN ? Map.of("other", other) : Map.of(),
        other.following == null ? List.of() : List.of(other),
        branches ? List.of("ego", "twin") : List.of(),
        branches ? List.of(other, presence(random)) : List.of(),
        STEPS - 1,
        List.of(List.of(fence)),
        List.of(0.7, 0.7));
  }

  /** It is on the rim of the cube and faces outward, so that most points are behind it. */
  private static Presence presence(Random random) {
    Presence presence = new Presence("other", DiscCover.of(1e-3, 0, 0), Set.of(), STEPS);
    Arrays.setAll(presence.rows, i -> random.nextDouble(-1, 1));
    Arrays.setAll(presence.curvature, k -> random.nextDouble(-1, 1));
    for (int at = 0; at < presence.rows.length; at += Presence.ROW) {
      presence.rows[at] = Math.cos(presence.rows[at + 2]);
      presence.rows[at + 1] = Math.sin(presence.rows[at + 2]);
    }
    presence.reluctance = 1.7;
    return presence;
  }
}
