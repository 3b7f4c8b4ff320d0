package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.controls;
import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.convoy;
import static dev.parley.server.WireGames.edge;
import static dev.parley.server.WireGames.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Boundary;
import dev.parley.v1.BoundaryList;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Update;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A world that changes under a session. */
class EditTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  static List<Arguments> edits() {
    Player.Builder newcomer = MERGE.getPlayers(1).toBuilder().setId("newcomer").setState(0, -1.5);
    Player.Builder faster = MERGE.getPlayers(0).toBuilder();
    faster.getCostBuilder().setGoal(3, 0.62);
    Boundary wider = edge(20, 0.2, -4, 0.2);
    return List.of(
        change(
            "a car enters",
            Edit.newBuilder().addPutPlayers(newcomer),
            game -> game.addPlayers(newcomer)),
        change(
            "a car leaves",
            Edit.newBuilder().addRemovePlayers("lead"),
            game -> game.removePlayers(0)),
        change(
            "a goal changes",
            Edit.newBuilder().addPutPlayers(faster),
            game -> game.setPlayers(0, faster)),
        change(
            "the road changes",
            Edit.newBuilder()
                .setBoundaries(
                    BoundaryList.newBuilder().addItems(wider).addItems(MERGE.getBoundaries(1))),
            game -> game.setBoundaries(0, wider)),
        change(
            "the road goes",
            Edit.newBuilder().setBoundaries(BoundaryList.getDefaultInstance()),
            Game.Builder::clearBoundaries));
  }

  private static Arguments change(String name, Edit.Builder edit, Consumer<Game.Builder> same) {
    Game.Builder game = MERGE.toBuilder();
    same.accept(game);
    return Arguments.argumentSet(name, edit.build(), game.build());
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anEditGivesTheEditedGamesPlanInFewSteps(Edit edit, Game edited) throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    int coldSteps = stream.plan(atStart(MERGE, 1, 0)).getStats().getNewtonSteps();

    Plan warm = stream.plan(Update.newBuilder().setSequence(2).setEdit(edit));

    Plan cold = loopback.solve(edited);
    assertThat(warm.getStatus()).isEqualTo(CONVERGED);
    assertThat(ids(warm)).isEqualTo(ids(cold));
    assertThat(controls(warm)).containsExactly(controls(cold), within(0.01));
    assertThat(warm.getStats().getWarmStarted()).isTrue();
    assertThat(warm.getStats().getNewtonSteps()).isLessThanOrEqualTo(coldSteps / 2);
  }

  @Test
  void aReplacementWithoutAStateGoesOnFromWhereItIs() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    Plan first = stream.plan(atStart(MERGE, 1, 0));
    Update.Builder update = Update.newBuilder().setSequence(2).setTime(4 * MERGE.getDt());
    update.getEditBuilder().addPutPlayers(MERGE.getPlayers(2).toBuilder().clearState());

    assertThat(stream.plan(update).getPlayers(2).getStates(0))
        .isCloseTo(first.getPlayers(2).getStates(16), within(1e-9));
  }

  @Test
  void aPlayerMayChangeItsModel() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    stream.plan(atStart(MERGE, 1, 0));
    Update.Builder update = Update.newBuilder().setSequence(2);
    update
        .getEditBuilder()
        .addPutPlayers(
            example("gap-point-3d-4").getPlayers(0).toBuilder()
                .setId("lead")
                .setRadius(0.01)
                .setState(1, 0));

    assertThat(stream.plan(update).getPlayers(0).getControlCount()).isEqualTo(3);
  }

  static List<Arguments> badEdits() {
    Player lead = MERGE.getPlayers(0);
    return List.of(
        bad("edit.remove_players[1]", u -> u.getEditBuilder().addRemovePlayers("stranger")),
        bad("edit.remove_players[1]", u -> u.getEditBuilder().addRemovePlayers("merger")),
        bad(
            "edit.remove_players",
            u -> u.getEditBuilder().addRemovePlayers("lead").addRemovePlayers("follower")),
        bad("edit.put_players[0].id", u -> u.getEditBuilder().addPutPlayers(MERGE.getPlayers(2))),
        bad(
            "edit.put_players[1].id",
            u -> u.getEditBuilder().addPutPlayers(lead).addPutPlayers(lead)),
        bad(
            "edit.put_players[0].radius",
            u -> u.getEditBuilder().addPutPlayers(lead.toBuilder().setRadius(-1))),
        bad(
            "edit.put_players[0].state",
            u -> u.getEditBuilder().addPutPlayers(lead.toBuilder().setId("new").clearState())),
        bad(
            "edit.put_players[0].state",
            u -> u.getEditBuilder().addPutPlayers(car("lead", 0, 0, 0).clearState())),
        bad(
            "edit.boundaries.items[0].points",
            u -> u.getEditBuilder().getBoundariesBuilder().addItemsBuilder()),
        bad(
            "edit.obstacles.items[0]",
            u -> u.getEditBuilder().getObstaclesBuilder().addItemsBuilder()),
        bad("edit", u -> u.getEditBuilder().addAllPutPlayers(convoy(127, 1, 2).getPlayersList())),
        bad("states[0].id", u -> u.addStates(atStart(MERGE, 0, 0).getStates(2))),
        bad("budget_seconds", u -> u.setBudgetSeconds(-1)),
        bad("budget_seconds", u -> u.setBudgetSeconds(Double.NaN)),
        bad("delay_seconds", u -> u.setDelaySeconds(3.1)),
        bad("delay_seconds", u -> u.setDelaySeconds(Double.NaN)));
  }

  /** Each also removes a car, which would show in the next plan. */
  private static Arguments bad(String field, Consumer<Update.Builder> damage) {
    Update.Builder update =
        Update.newBuilder().setSequence(1).setEdit(Edit.newBuilder().addRemovePlayers("merger"));
    damage.accept(update);
    return Arguments.argumentSet(field, field, update);
  }

  @ParameterizedTest
  @MethodSource("badEdits")
  void nothingOfABadUpdatesEditIsApplied(String field, Update.Builder bad) throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);

    assertThat(stream.ask(bad).getRejected().getField()).isEqualTo(field);

    assertThat(stream.plan(atStart(MERGE, 1, 0)).getPlayersList())
        .isEqualTo(loopback.solve(MERGE).getPlayersList());
  }
}
