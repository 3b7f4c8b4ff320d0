package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.controls;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.solver.Planner;
import dev.parley.v1.Custom;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.NewtonStep;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.Rejected;
import dev.parley.v1.SolverSettings;
import dev.parley.v1.Update;
import dev.parley.v1.When;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Games with expressions, over the wire. */
class ExpressionsTest {
  private static final Game WRITTEN = example("ramp-merge-expressions");

  @RegisterExtension final Loopback loopback = new Loopback();

  private static Game strict(Game game) {
    return game.toBuilder()
        .setSolver(
            SolverSettings.newBuilder().setViolationTolerance(1e-7).setResidualTolerance(1e-7))
        .build();
  }

  @Test
  void theMergeWrittenInExpressionsGivesTheBuiltInPlan() throws Exception {
    Plan builtIn = loopback.solve(strict(example("ramp-merge-3")));

    Plan written = loopback.solve(strict(WRITTEN));

    assertThat(written.getStats().getNewtonStep()).isEqualTo(NewtonStep.NEWTON_STEP_POTENTIAL);
    assertThat(controls(written)).containsExactly(controls(builtIn), within(1e-4));
    assertThat(written.getPlayers(2).getCost())
        .isCloseTo(builtIn.getPlayers(2).getCost(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ramp-merge-expressions",
        "overtake-blocking",
        "platoon",
        "car-with-trailer",
        "drones-with-load"
      })
  void anExampleReplansWithoutAllocating(String name) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    var game = GameDecoder.decode(example(name));
    Planner planner = new Planner(game);
    planner.replan(0);

    int allocating = 0;
    for (int tick = 1; tick <= 20; tick++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      var plan = planner.replan(0.01 * tick);
      allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
      assertThat(plan.status().name()).isEqualTo("CONVERGED");
    }

    // The JVM itself allocates on a thread now and then, as it links and compiles code.
    assertThat(allocating).isLessThanOrEqualTo(4);
  }

  @Test
  void aParameterChangesWarmAndOutlivesAnEdit() throws Exception {
    Loopback.Stream stream = loopback.open(WRITTEN);
    int coldSteps = stream.plan(atStart(WRITTEN, 1, 0)).getStats().getNewtonSteps();
    Rejected unknown = stream.ask(atStart(WRITTEN, 2, 0).putParameters("cruse", 1)).getRejected();
    Rejected infinite =
        stream.ask(atStart(WRITTEN, 2, 0).putParameters("cruise", Double.NaN)).getRejected();

    Plan changed = stream.plan(atStart(WRITTEN, 2, 0).putParameters("cruise", 0.61));
    Plan edited =
        stream.plan(
            atStart(WRITTEN, 3, 0).setEdit(Edit.newBuilder().addPutPlayers(WRITTEN.getPlayers(0))));

    assertThat(unknown.getMessage()).endsWith("did you mean `cruise`?");
    assertThat(infinite.getField()).isEqualTo("parameters.cruise");
    assertThat(changed.getStats().getNewtonSteps()).isLessThanOrEqualTo(coldSteps / 2);
    double[] expected =
        controls(loopback.solve(WRITTEN.toBuilder().putParameters("cruise", 0.61).build()));
    assertThat(controls(changed)).containsExactly(expected, within(3e-3));
    assertThat(controls(edited)).containsExactly(expected, within(3e-3));
  }

  @Test
  void anEditMayBringConstraintsAndParametersAndMayNotBreakThem() throws Exception {
    Loopback.Stream stream =
        loopback.open(
            Open.newBuilder()
                .setGame(MERGE)
                .setPlanFilter(PlanFilter.newBuilder().setMultipliers(true)));
    Update.Builder update = atStart(MERGE, 1, 0);
    update
        .getEditBuilder()
        .getConstraintsBuilder()
        .addItemsBuilder()
        .setExpression("lead.speed <= most")
        .setName("slow zone");
    assertThat(stream.ask(update).getRejected().getField())
        .isEqualTo("edit.constraints.items[0].expression");
    update.getEditBuilder().putPutParameters("most", 0.55);

    Plan plan = stream.plan(update);
    Rejected broken =
        stream
            .ask(
                Update.newBuilder()
                    .setSequence(2)
                    .setEdit(Edit.newBuilder().addRemovePlayers("lead")))
            .getRejected();

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getActiveConstraintsList())
        .filteredOn(active -> active.getName().equals("slow zone"))
        .singleElement()
        .satisfies(
            active -> {
              assertThat(active.getPlayersList()).containsExactly("lead");
              assertThat(active.getMultipliersList())
                  .hasSize(active.getStepsCount())
                  .allMatch(multiplier -> multiplier > 0);
            });
    assertThat(broken.getMessage())
        .startsWith("it would break constraints[0].expression: column 1: unknown player `lead`");
    assertThat(loopback.solve(MERGE).getActiveConstraintsList()).isEmpty();
  }

  static List<Arguments> badGames() {
    return List.of(
        bad(
            "players[1].cost.terms[2].expression: column 6: ",
            g ->
                g.getPlayersBuilder(1)
                    .getCostBuilder()
                    .getTermsBuilder(2)
                    .setExpression("lead.sped")),
        bad(
            "players[1].model.custom.states[3].rate: column 1: ",
            g -> custom(g).getStatesBuilder(3).clearRate()),
        bad("players[1].model.custom.controls[0]: ", g -> custom(g).setControls(0, "speed")),
        bad("players[1].model.custom.position[1]: ", g -> custom(g).setPosition(1, "why")),
        bad("players[1].share: ", g -> g.getPlayersBuilder(1).setShare(-1)),
        bad(
            "constraints[0].expression: column 1: ",
            g -> g.getConstraintsBuilder(0).setExpression("self.x <= 1")),
        bad("constraints[0].first_step: ", g -> g.getConstraintsBuilder(0).setFirstStep(41)),
        bad(
            "constraints[0].when: ",
            g -> g.getConstraintsBuilder(0).setWhen(When.WHEN_FINAL_STEP).setLastStep(3)),
        bad("constraints[0].shares: ", g -> g.getConstraintsBuilder(0).putShares("nobody", 1)),
        bad("parameters: ", g -> g.putParameters("time", 1)));
  }

  private static Custom.Builder custom(Game.Builder game) {
    return game.getPlayersBuilder(1).getModelBuilder().getCustomBuilder();
  }

  private static Arguments bad(String start, Consumer<Game.Builder> damage) {
    Game.Builder game = WRITTEN.toBuilder();
    damage.accept(game);
    return Arguments.argumentSet(start, start, game.build());
  }

  @ParameterizedTest
  @MethodSource("badGames")
  void aMistakeNamesItsField(String start, Game game) {
    assertThatThrownBy(() -> loopback.solve(game))
        .hasMessageStartingWith("INVALID_ARGUMENT: game." + start);
  }
}
