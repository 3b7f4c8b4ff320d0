package dev.parley.solver;

import static dev.parley.solver.ScalarGames.controls;
import static dev.parley.solver.ScalarGames.game;
import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.game.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Solutions on the corners of abs, hypot, min and max. */
class KinksTest {
  /** One choice of the controls A and B. */
  private static Player.Builder chooser(String cost, String... constraints) {
    UnaryOperator<String> spell = text -> text.replace("A", "self.a").replace("B", "self.b");
    return Player.builder()
        .id("p")
        .model(Model.custom(List.of("x"), List.of("0"), List.of("a", "b"), List.of()))
        .state(0)
        .cost(Cost.builder().terms(List.of(running(spell.apply(cost)))).build())
        .constraints(Stream.of(constraints).map(spell).map(Constraint::of).toList());
  }

  private static Game.Builder usual(int steps, double dt, Player.Builder... players) {
    return game(steps, dt, players).solver(SolverSettings.builder().build());
  }

  private static Plan converge(Game.Builder game) {
    Plan plan = new Planner(game.build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    return plan;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hypot(A, B) + (A - 0.3)^2 + (B - 0.2)^2 | | 0 | 0 | 0.13",
        "hypot(A - 1, B + 2) + (A - 1.3)^2 + (B + 2.2)^2 | | 1 | -2 | 0.13",
        "hypot(A, B) + (A - 3)^2 + (B - 4)^2 | | 2.7 | 3.6 | 4.75",
        "sqrt(4 * (A - 1)^2 + B^2 + (A - 1 + B)^2) + A + B / 2 | | 1 | 0 | 1",
        "1000 * hypot(A - 1, B - 1) + A^2 + B^2 | | 1 | 1 | 2",
        "max(A - 1, B - 2, 3 - A - B, -5, A - 7) | | 1 | 2 | 0",
        "abs(abs(A) - 1) + (A - 0.8)^2 + B^2 | | 1 | 0 | 0.04",
        "abs(abs(A) - 1) + abs(abs(B + 0.1) - 2) | | 1 | 1.9 | 0",
        "max(abs(A), abs(B)) + (A - 2)^2 + (B + 2.2)^2 | | 1.85 | -1.85 | 1.995",
        "max(abs(A - 1), abs(B - 1)) + (A - 1.2)^2 + (B - 0.9)^2 | | 1 | 1 | 0.05",
        "abs(A) + max(0, hypot(A, B) - 1) + (A - 0.2)^2 + (B - 1.3)^2 | | 0 | 1 | 0.13",
        "3 * abs(A - 0.1) + abs(abs(A - 0.1) - 2) + A^2 + B^2 | | 0.1 | 0 | 2.01",
        "(abs(A - 1) + 1)^2 + A + B^2 | | 1 | 0 | 2",
        "-min(A, B, 3 - A - B) | | 1 | 1 | -1",
        "exp(abs(A - 1) + abs(B + 1)) + A / 2 | | 1 | -1 | 1.5",
        "sqrt(1 + 4 * abs(A - 1)) + A^2 / 2 + B^2 | | 1 | 0 | 1.5",
        "log(0.01 + abs(A - 1)) + A^2 / 4 + B^2 | | 1 | 0 | -4.35517",
        "(2 + B^2) * abs(A - 1) + A + (B - 1)^2 | | 1 | 1 | 1",
        "if(A < 1, 1 - A, A - 1) + A^2 / 4 + B^2 | | 1 | 0 | 0.25",
        "if(B > -5, abs(A - 1), log(-B)) + A^2 / 4 + B^2 | | 1 | 0 | 0.25",
        "(A - 3)^2 + (B - 0.5)^2 | abs(A) + abs(B) <= 1 | 1 | 0 | 4.25",
        "-A - B / 2 | abs(A) + abs(B) <= 1 | 1 | 0 | -1",
        "(A + 1)^2 + (B + 2)^2 | min(A, B) >= 0 | 0 | 0 | 5",
        "(A - 1)^2 + (B - 2)^2 | max(A, B) <= 0 | 0 | 0 | 5",
        "(A - 3)^2 + (B + 2)^2 | max(abs(A), abs(B)) <= 1 | 1 | -1 | 5",
        "(A - 0.5)^2 + (B + 2)^2 | abs(A) <= B | 0 | 0 | 4.25",
        "(A - 1)^2 + (B - 1)^2 | hypot(A - 2, B) <= 0 | 2 | 0 | 2",
        "(A - 0.5)^2 + (B + 2)^2 | abs(A) == B | 0 | 0 | 4.25",
        "(A - 2)^2 + (B - 1)^2 | abs(A) + 2 * abs(B) <= 0.001 | 0.001 | 0 | 4.996"
      })
  void aMinimumOnACornerIsFound(
      String cost, @Nullable String constraint, double a, double b, double least) {
    PlayerPlan plan =
        converge(usual(1, 1, constraint == null ? chooser(cost) : chooser(cost, constraint)))
            .players()
            .get(0);

    assertThat(new double[] {plan.control(0, 0), plan.control(0, 1)})
        .containsExactly(new double[] {a, b}, within(3e-3));
    assertThat(plan.cost()).isCloseTo(least, within(2e-3 * (1 + Math.abs(least))));
  }

  /** Each starts on the corner, and is tried with A and −A, and with and without a limit there. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A^2 - abs(A) | -0.25",
        "1000 * A^2 - 10 * abs(A) | -0.025",
        "min(A^2, (A - 1)^2 - 1) | -1",
        "A^2 + min(2 * A, -A) | -0.25",
        "A^2 - max(0, A) | -0.25",
        "(abs(A) - 1)^2 - 1 | -1",
        "abs(abs(A) - 1) - 1 | -1",
        "A^2 + 2 * abs(B) - abs(A) * cos(B) | -0.25"
      })
  void aRidgeIsNoMinimum(String cost, double least) {
    for (double side : new double[] {1, -1}) {
      Limits limits =
          Limits.builder()
              .controlMin(Math.min(0, 9 * side), -9)
              .controlMax(Math.max(0, 9 * side), 9)
              .build();
      Player.Builder player = chooser(cost.replace("A", "(" + side + " * A)") + " + B^2");

      assertThat(converge(usual(1, 1, player)).players().get(0).cost())
          .as("free")
          .isLessThan(least + 1e-3);
      assertThat(converge(usual(1, 1, player.limits(limits))).players().get(0).cost())
          .as("on the side %s", side)
          .isCloseTo(least, within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"abs(A) >= 1", "abs(A) == 1", "'max(A, B) >= 1'", "'hypot(A, B) == 1'"})
  void aConstraintThatStartsOnARidgeIsMet(String constraint) {
    assertThat(converge(usual(1, 1, chooser("A^2 + B^2", constraint))).players().get(0).cost())
        .isCloseTo(1, within(3e-3));
  }

  @Test
  void costsAndViolationsAreThoseOfTheTrueExpressionAfterEveryStep() {
    Planner planner =
        new Planner(
            usual(1, 1, chooser("max(abs(A), abs(B)) + 9 * (A - 3)^2", "abs(A - 1) + abs(B) <= -1"))
                .build());
    planner.begin(0, 0);
    do {
      Plan plan = planner.finish();
      double a = plan.players().get(0).control(0, 0);
      double b = plan.players().get(0).control(0, 1);

      assertThat(plan.players().get(0).cost())
          .isCloseTo(Math.max(Math.abs(a), Math.abs(b)) + 9 * (a - 3) * (a - 3), within(1e-9));
      assertThat(new double[] {plan.maxViolation(), plan.violations().get(0).amount()})
          .containsOnly(new double[] {Math.abs(a - 1) + Math.abs(b) + 1}, within(1e-9));
      planner.step();
    } while (planner.hasWork());
    assertThat(planner.finish().status()).isEqualTo(SolveStatus.RELAXED);
    assertThat(planner.finish().maxViolation()).isCloseTo(1, within(0.01));
  }

  /** From rest to rest at (2, 1) in four seconds. */
  private static Game.Builder transfer(String fuel, double limit) {
    return usual(
        20,
        0.2,
        Player.builder()
            .id("p")
            .model(Model.doubleIntegrator(2))
            .state(0, 0, 0, 0)
            .cost(Cost.builder().terms(List.of(running(fuel))).build())
            .limits(Limits.builder().controlMin(-limit, -limit).controlMax(limit, limit).build())
            .constraints(
                Stream.of("self.x == 2", "self.y == 1", "self.vx == 0", "self.vy == 0")
                    .map(text -> Constraint.of(text).at(Steps.FINAL))
                    .toList()));
  }

  /** Unlimited, the best is one push in the first step and one in the last, 3.8 s apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hypot(self.ax, self.ay) | 2.23607",
        "1e3 * hypot(self.ax, self.ay) | 2236.07",
        "1e-2 * hypot(self.ax, self.ay) | 0.0223607",
        "abs(self.ax) + abs(self.ay) | 3",
        "max(abs(self.ax), abs(self.ay)) | 2",
        "max(self.ax, -self.ax, self.ay, -self.ay) | 2"
      })
  void leastFuelIsTwoPushes(String fuel, double distance) {
    double least = 2 * distance / 3.8;

    assertThat(converge(transfer(fuel, 99)).players().get(0).cost())
        .isCloseTo(least, within(2e-3 * least));
  }

  /** So far from the first guess, and so slight, that a corner of the wrong width is missed. */
  @ParameterizedTest
  @CsvSource({"1e-3, 1", "1, 1e-4", "1e3, 1", "1e3, 1e-3", "1e4, 1e3"})
  void aCornerIsFoundInAnyUnits(double length, double weight) {
    String a = "(A / " + length + " - 1)";
    String b = "(B / " + length + " + 2)";
    String pull = "(%s - 0.2)^2 + (%s - 0.1)^2".formatted(a, b);
    for (Player.Builder player :
        List.of(
            chooser(weight + " * (hypot(%s, %s) + %s)".formatted(a, b, pull)),
            chooser(weight + " * (" + pull + ")", "abs(%s) + abs(%s) <= 0".formatted(a, b)))) {
      PlayerPlan plan = converge(usual(1, 1, player)).players().get(0);

      assertThat(new double[] {plan.control(0, 0) / length, plan.control(0, 1) / length})
          .containsExactly(new double[] {1, -2}, within(3e-3));
    }
  }

  @Test
  void leastFuelWithinLimitsCoastsInBetween() {
    PlayerPlan plan = converge(transfer("hypot(self.ax, self.ay)", 2)).players().get(0);

    assertThat(plan.cost()).isBetween(2 * Math.sqrt(5) / 3.8, 1.2101);
    for (int k = 2; k < 18; k++) {
      assertThat(Math.hypot(plan.control(k, 0), plan.control(k, 1))).isLessThan(1e-3);
    }
  }

  /** Their goals are 1 apart, which is worth less to each than staying together. */
  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"ALGAMES", "ILQGAMES"})
  void playersMeetOnASharedCorner(Method method) {
    String apart = "2 * max(abs(a.x - b.x), 0.5 * abs(a.x - b.x))";
    Plan plan =
        converge(
            game(
                    1,
                    1,
                    scalar("a", "self.u", 0, last("(self.x - 1)^2 + " + apart)),
                    scalar("b", "self.u", 0, last("(self.x - 2)^2 + " + apart)))
                .solver(SolverSettings.builder().method(method).build()));

    assertThat(new double[] {controls(plan, 0)[0], controls(plan, 1)[0]})
        .containsExactly(new double[] {1.5, 1.5}, within(2e-3));
  }

  @Test
  void aSessionKeepsItsCornersMultipliers() {
    Game game =
        usual(
                30,
                0.1,
                scalar(
                    "a", "self.u", 3, running("hypot(self.x, self.x^2) + (abs(self.u) + 0.1)^2")))
            .build();
    Planner planner = new Planner(game);
    assertThat(planner.replan(0).status()).isEqualTo(SolveStatus.CONVERGED);
    int steps = 0;
    for (int tick = 1; tick <= 100; tick++) {
      if (tick % 10 == 0) {
        planner.edit(game);
      }
      Plan plan = planner.replan(0.05 * tick);
      assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
      steps += plan.newtonSteps();
    }

    assertThat(steps).isLessThan(100 * 8);
    assertThat(planner.replan(5).players().get(0).state(0, 0)).isBetween(-1e-3, 0.1);
  }

  /** A formula as text, and as Java that owes nothing to the solver. */
  private record Sample(String text, DoubleBinaryOperator f) {}

  private static Sample sample(Random random, int depth) {
    if (depth == 0) {
      int p = random.nextInt(-2, 3);
      int q = random.nextInt(-2, 3);
      int r = random.nextInt(-1, 2);
      return new Sample("(%d * A + %d * B + %d)".formatted(p, q, r), (a, b) -> p * a + q * b + r);
    }
    Sample x = sample(random, depth - 1);
    Sample y = sample(random, random.nextInt(depth));
    List<DoubleBinaryOperator> joins =
        List.of(
            Math::max,
            Math::min,
            Math::hypot,
            (u, v) -> Math.abs(u) + v,
            (u, v) -> Math.abs(u - v));
    List<String> texts =
        List.of("max(%s, %s)", "min(%s, %s)", "hypot(%s, %s)", "(abs(%s) + %s)", "abs(%s - %s)");
    int pick = random.nextInt(joins.size());
    return new Sample(
        String.format(texts.get(pick), x.text, y.text),
        (a, b) -> joins.get(pick).applyAsDouble(x.f.applyAsDouble(a, b), y.f.applyAsDouble(a, b)));
  }

  /** The trial-th cost of a seed's series, which is drawn in order. */
  private static Sample nest(Random random, int trial) {
    Sample kinks = sample(random, 1 + trial % 4);
    double goal = random.nextDouble(-1, 1);
    return new Sample(
        kinks.text + " + (A - " + goal + ")^2 + B^2 + 1",
        (a, b) -> kinks.f.applyAsDouble(a, b) + (a - goal) * (a - goal) + b * b + 1);
  }

  /** What is wrong with the plan, if a short step may gain this share of its cost. */
  private static Optional<String> fault(Sample nest, double share) {
    Plan plan = new Planner(usual(1, 1, chooser(nest.text)).build()).solve();
    double a = plan.players().get(0).control(0, 0);
    double b = plan.players().get(0).control(0, 1);
    double cost = nest.f.applyAsDouble(a, b);
    double gain = 0;
    for (double angle = 0; angle < 2 * Math.PI; angle += 0.01) {
      double nearby =
          nest.f.applyAsDouble(a + 0.005 * Math.cos(angle), b + 0.005 * Math.sin(angle));
      gain = Math.max(gain, cost - nearby);
    }
    assertThat(plan.players().get(0).cost()).as(nest.text).isCloseTo(cost, within(1e-9));
    return plan.status() == SolveStatus.CONVERGED && gain <= share * (0.1 + Math.abs(cost))
        ? Optional.empty()
        : Optional.of(
            "%s at %s, %s with %s to gain: %s".formatted(plan.status(), a, b, gain, nest.text));
  }

  /** For a longer search, set {@code -Dkinks.trials} and {@code -Dkinks.seed}. */
  @Test
  void randomNestsOfKinksEndWhereNothingNearbyIsBetter() {
    Random random = new Random(Long.getLong("kinks.seed", 1));
    List<String> faults = new ArrayList<>();
    for (int trial = 0; trial < Integer.getInteger("kinks.trials", 500); trial++) {
      fault(nest(random, trial), 1e-3).ifPresent(faults::add);
    }
    assertThat(faults).isEmpty();
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "1, 2139, a ridge inside a kink that is tied all around",
    "1, 8451, a ridge that lies in a valley",
    "1, 11066, a ridge that the smoothing of inner kinks moves away",
    "1, 11459, a gain that smoothing would undo",
    "2, 2046, errors of smoothing that cancel in the value",
    "2, 17023, a narrow wedge where many corners meet",
    "2, 21362, a valley that the true cost does not have"
  })
  void aHiddenWayDownIsFound(long seed, int trial, String hiddenBy) {
    Random random = new Random(seed);
    for (int skipped = 0; skipped < trial; skipped++) {
      nest(random, skipped);
    }

    assertThat(fault(nest(random, trial), 2e-4)).as(hiddenBy).isEmpty();
  }
}
