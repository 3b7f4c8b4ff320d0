package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.StrangerAssertions.assertRollout;
import static dev.parley.server.StrangerAssertions.assertSound;
import static dev.parley.server.StrangerGames.CAR_LENGTH;
import static dev.parley.server.StrangerGames.DT;
import static dev.parley.server.StrangerGames.STEPS;
import static dev.parley.server.StrangerGames.ego;
import static dev.parley.server.StrangerGames.intent;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.part;
import static dev.parley.server.StrangerGames.seeing;
import static dev.parley.server.StrangerGames.seen;
import static dev.parley.server.StrangerGames.steered;
import static dev.parley.server.StrangerGames.stranger;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Branch;
import dev.parley.v1.Escape;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanSource;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Sighting;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way out that every plan among strangers has, and the branches for their intents. */
class EscapeTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private final Game alone = oneLane(ego()).build();

  /** The least gap along the escape to a car ahead that brakes to a stop from the start. */
  private static double gapToBraking(Plan plan, double x, double speed, double braking) {
    return IntStream.rangeClosed(1, STEPS)
        .mapToDouble(
            step -> {
              double time = Math.min(step * DT, speed / braking);
              double ahead = x + speed * time - braking * time * time / 2;
              return ahead - plan.getEscape().getStates(4 * step) - CAR_LENGTH;
            })
        .min()
        .orElseThrow();
  }

  @Test
  void farFromEveryoneItChangesNothing() throws Exception {
    Plan plan = assertSound(loopback.open(alone).plan(seeing(0, seen("far", 300, 0, 10))));

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_SOLUTION);
    assertThat(plan.getEscape().getBinding()).isFalse();
    assertThat(part(plan, "ego").getControl(1)).isCloseTo(0, within(1e-3));
  }

  @Test
  void closeBehindACarItBindsAndWouldSurviveThatCarsBraking() throws Exception {
    Update.Builder update = seeing(0, seen("far", 300, 4, 10), seen("lead", 6.2, 0, 10));

    Plan plan = assertSound(loopback.open(alone).plan(update));

    assertThat(plan.getEscape().getFeasible()).isTrue();
    assertThat(plan.getEscape().getBinding()).isTrue();
    assertThat(plan.getEscape().getAgainstList()).containsExactly("lead");
    assertThat(part(plan, "ego").getControl(1)).isNegative();
    assertThat(gapToBraking(plan, 6.2, 10, 6)).isPositive();
  }

  @Test
  void theAssumedBrakingCanBeSet() throws Exception {
    Game.Builder wary = alone.toBuilder();
    wary.getAssumptionsBuilder().setBraking(20);
    Update.Builder update = seeing(0, seen("lead", 12, 0, 10));

    Plan usual = loopback.open(alone).plan(update);
    Plan plan = assertSound(loopback.open(wary.build()).plan(update));

    assertThat(usual.getEscape().getBinding()).isFalse();
    assertThat(plan.getEscape().getBinding()).isTrue();
    assertThat(gapToBraking(plan, 12, 10, 20)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLateSolveAnswersWithIt(boolean warm) throws Exception {
    Loopback.Stream stream = loopback.open(alone);
    if (warm) {
      stream.plan(seeing(0));
    }

    Plan plan = assertSound(stream.plan(seeing(1, seen("lead", 21, 0, 4)).setBudgetSeconds(1e-9)));

    assertThat(plan.getStatus()).isEqualTo(PlanAssertions.TIME_LIMIT);
    assertThat(plan.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_ESCAPE);
    assertThat(part(plan, "ego").getControlsList()).isEqualTo(plan.getEscape().getControlsList());
    assertThat(gapToBraking(plan, 21, 4, 6)).isPositive();
    assertThat(stream.plan(seeing(2, seen("lead", 21.4, 0, 4))).getStatus()).isEqualTo(CONVERGED);
  }

  @Test
  void withNoWayOutThePlanSaysSoAndBrakesHard() throws Exception {
    Loopback.Stream stream = loopback.open(alone);

    Plan plan = assertSound(stream.plan(seeing(0, seen("parked", 9, 0, 0))));

    assertThat(plan.getStatus()).isNotEqualTo(CONVERGED);
    assertThat(plan.getEscape().getFeasible()).isFalse();
    assertThat(plan.getEscape().getAgainstList()).containsExactly("parked");
    assertThat(part(plan, "ego").getControl(1)).isCloseTo(-6, within(0.1));
    assertThat(stream.plan(seeing(30)).getStatus()).isEqualTo(CONVERGED);
  }

  @Test
  void eachSteeredPlayerHasItsRows() throws Exception {
    Game game = oneLane(ego(), stranger("lead", 20, 8, 6), steered("mate", 0, 8)).build();

    Escape escape = assertSound(loopback.solve(game)).getEscape();

    assertThat(escape.getPlayerIdsList()).containsExactly("ego", "mate");
    assertThat(escape.getFeasible()).isTrue();
  }

  /** A slower car in the next lane, which either keeps to it or moves into the ego's. */
  private static Sighting.Builder undecided(double x) {
    return seen("van", x, 4, 5)
        .addIntents(intent("keep", 0, 4, 900, 4).setProbability(0.6))
        .addIntents(intent("cut in", 0, 4, x + 2, 4, x + 12, 0, 900, 0));
  }

  @Test
  void intentsThatMatterGetBranchesWithTheirFirstControlsInCommon() throws Exception {
    Plan plan = assertSound(loopback.open(alone).plan(seeing(0, undecided(18))));

    List<Branch> branches = plan.getBranchesList();
    assertThat(branches)
        .extracting(Branch::getIntentsMap)
        .containsExactly(Map.of("van", "keep"), Map.of("van", "cut in"));
    assertThat(branches.get(0).getProbability()).isCloseTo(0.6, within(0.05));
    assertThat(branches.stream().mapToDouble(Branch::getProbability).sum())
        .isCloseTo(1, within(1e-9));
    PlayerPlan own = part(plan, "ego");
    assertThat(branches.get(0).getPlayers(0).getControlsList()).isEqualTo(own.getControlsList());
    for (Branch branch : branches) {
      assertThat(branch.getPlayersList())
          .extracting(PlayerPlan::getId)
          .containsExactly("ego", "van");
      assertThat(branch.getCommonSteps()).isPositive();
      for (int i = 0; i < 2 * branch.getCommonSteps(); i++) {
        assertThat(branch.getPlayers(0).getControls(i)).isCloseTo(own.getControls(i), within(1e-3));
      }
      for (PlayerPlan part : branch.getPlayersList()) {
        assertThat(part.hasBelief()).isFalse();
        assertRollout(part.getId(), part.getControlsList(), part.getStatesList());
      }
    }
    assertThat(branches.get(1).getPlayers(0).getStates(4 * STEPS))
        .isLessThan(branches.get(1).getPlayers(1).getStates(4 * STEPS) - CAR_LENGTH)
        .isLessThan(own.getStates(4 * STEPS));
  }

  @Test
  void intentsThatDoNotMatterGetNone() throws Exception {
    Plan plan = assertSound(loopback.open(alone).plan(seeing(0, undecided(400))));

    assertThat(plan.getBranchesList()).isEmpty();
  }

  @Test
  void aFilterAppliesToTheBranches() throws Exception {
    Open.Builder open = Open.newBuilder().setGame(alone);
    open.getPlanFilterBuilder().addPlayers("ego").setControlsOnly(true);

    Plan plan = loopback.open(open).plan(seeing(0, undecided(18)));

    assertThat(plan.getBranchesList())
        .hasSize(2)
        .flatExtracting(Branch::getPlayersList)
        .hasSize(2)
        .allMatch(part -> part.getId().equals("ego") && part.getStatesCount() == 0);
  }
}
