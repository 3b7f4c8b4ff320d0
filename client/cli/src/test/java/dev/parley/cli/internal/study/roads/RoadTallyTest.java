package dev.parley.cli.internal.study.roads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.study.roads.RoadTally.Fault;
import dev.parley.cli.internal.study.roads.RoadTally.Rank;
import dev.parley.cli.internal.text.Json;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** That plans which go wrong are found, and counted. */
class RoadTallyTest {
  private static final long PARKED_VAN = 2;
  private static final SolveStats STATS = SolveStats.getDefaultInstance();

  private static Plan holding(Game game, double steering, double acceleration) {
    Plan.Builder plan = Plan.newBuilder();
    for (Player player : game.getPlayersList()) {
      List<Double> control = List.of(player.getLastControl(0) + steering, acceleration);
      PlayerPlan.Builder own = plan.addPlayersBuilder().addAllControl(control);
      for (int step = 0; step < game.getSteps(); step++) {
        own.addAllControls(control);
      }
    }
    return plan.build();
  }

  @Test
  void eachFaultKeepsItsSeeds() {
    Game game = RoadGames.generate(PARKED_VAN);
    Game alone = game.toBuilder().clearPlayers().addPlayers(game.getPlayers(0)).build();
    Game noEdges = alone.toBuilder().clearBoundaries().build();
    Game noVan = alone.toBuilder().clearObstacles().build();
    RoadTally tally = new RoadTally();
    tally.addConverged(1, STATS, PlanAudit.of(game, new LaneBraking(game).plan));
    tally.addConverged(2, STATS, PlanAudit.of(noEdges, holding(alone, 0, 2)));
    tally.addConverged(3, STATS, PlanAudit.of(noVan, holding(alone, -0.1, 0)));
    tally.addUnconverged(4, STATS, SolveStatus.SOLVE_STATUS_RELAXED);
    tally.addUnconverged(5, STATS, SolveStatus.SOLVE_STATUS_ITERATION_LIMIT);

    assertThat(tally.converged()).isEqualTo(3);
    assertThat(tally.seeds(Fault.COLLIDED)).containsExactly(2L);
    assertThat(tally.seeds(Fault.OFF_ROAD)).containsExactly(3L);
    assertThat(Json.write(tally.json()))
        .contains("\"relaxed\":1,\"relaxed_seeds\":[\"4\"],\"failed\":1,\"failed_seeds\":[\"5\"]");
  }

  @Test
  void aPassageBetweenStepsCountsIfTheGameForbidsIt() {
    Game.Builder game = Game.newBuilder().setSteps(1).setDt(1);
    Player.Builder car = game.addPlayersBuilder().setId("car").setLength(4).setWidth(2);
    car.addAllState(List.of(-10.0, 0.0, 0.0, 20.0)).addAllLastControl(List.of(0.0, 0.0));
    car.getModelBuilder().getBicycleBuilder().setRearLength(1);
    game.addObstaclesBuilder().getMovingBuilder().setRadius(0.5).addPathBuilder();
    Plan through = holding(game.build(), 0, 0);

    assertThat(PlanAudit.of(game.build(), through).failures()).isEmpty();
    game.setClearanceBetweenSteps(true);
    assertThat(PlanAudit.of(game.build(), through).count(Incident.COLLISION)).isOne();
  }

  @Test
  void percentilesAreByNearestRank() {
    double[] descending = IntStream.range(0, 200).mapToDouble(i -> 200 - i).toArray();

    assertThat(Arrays.stream(Rank.values()).map(rank -> rank.of(descending)))
        .containsExactly(100.0, 180.0, 198.0, 200.0);
    assertThat(Rank.MEDIAN.of(new double[] {7})).isEqualTo(7);
  }
}
