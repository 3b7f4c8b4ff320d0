package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.assertFinite;
import static dev.parley.server.StrangerGames.DT;
import static dev.parley.server.StrangerGames.STEPS;
import static dev.parley.server.StrangerGames.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Belief;
import dev.parley.v1.Escape;
import dev.parley.v1.IntentBelief;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.StrangerRole;
import java.util.List;

/** What every whole plan of a game from {@link StrangerGames} promises, whatever its status. */
final class StrangerAssertions {
  private static final int CONTROLS = 2 * STEPS;
  private static final int STATES = 4 * (STEPS + 1);

  private StrangerAssertions() {}

  static Plan assertSound(Plan plan) {
    assertFinite(plan);
    assertThat(plan.hasEscape()).isTrue();
    for (PlayerPlan part : plan.getPlayersList()) {
      assertThat(part.getControlList()).isEqualTo(part.getControlsList().subList(0, 2));
      assertRollout(part.getId(), part.getControlsList(), part.getStatesList());
      if (part.hasBelief()) {
        assertBelief(part.getBelief());
      } else {
        assertWithinLimits(part.getControlsList());
      }
    }
    assertEscape(plan);
    return plan;
  }

  private static void assertBelief(Belief belief) {
    assertThat(belief.getRole()).isNotEqualTo(StrangerRole.STRANGER_ROLE_UNSPECIFIED);
    assertThat(belief.getSpeed()).isFinite();
    assertThat(belief.getCourtesy()).isBetween(0.0, 1.0);
    assertThat(List.of(belief.getSpeedDeviation(), belief.getCourtesyDeviation()))
        .allSatisfy(deviation -> assertThat(deviation).isFinite().isPositive());
    for (List<Double> deviations :
        List.of(belief.getAlongDeviationsList(), belief.getAcrossDeviationsList())) {
      assertThat(deviations).hasSize(STEPS + 1).allMatch(one -> one >= 0 && Double.isFinite(one));
    }
    if (belief.getIntentsCount() > 0) {
      assertThat(belief.getIntentsList().stream().mapToDouble(IntentBelief::getProbability).sum())
          .isCloseTo(1, within(1e-9));
    }
  }

  private static void assertEscape(Plan plan) {
    Escape escape = plan.getEscape();
    List<String> steered =
        plan.getPlayersList().stream()
            .filter(part -> !part.hasBelief())
            .map(PlayerPlan::getId)
            .toList();
    assertThat(escape.getPlayerIdsList()).isEqualTo(steered);
    assertThat(escape.getControlsList()).hasSize(steered.size() * CONTROLS);
    assertThat(escape.getStatesList()).hasSize(steered.size() * STATES);
    for (int i = 0; i < steered.size(); i++) {
      PlayerPlan own = part(plan, steered.get(i));
      List<Double> controls = escape.getControlsList().subList(i * CONTROLS, (i + 1) * CONTROLS);
      List<Double> states = escape.getStatesList().subList(i * STATES, (i + 1) * STATES);
      assertThat(controls.subList(0, 2)).isEqualTo(own.getControlList());
      assertThat(states.subList(0, 4)).isEqualTo(own.getStatesList().subList(0, 4));
      assertWithinLimits(controls);
      assertRollout("the escape of " + own.getId(), controls, states);
    }
    if (escape.getFeasible() && !escape.getBinding()) {
      assertThat(escape.getAgainstList()).isEmpty();
    }
    if (!escape.getFeasible()) {
      assertThat(plan.getStatus()).isNotEqualTo(CONVERGED);
    }
  }

  private static void assertWithinLimits(List<Double> controls) {
    for (int step = 0; step < STEPS; step++) {
      assertThat(controls.get(2 * step)).isBetween(-0.5, 0.5);
      assertThat(controls.get(2 * step + 1)).isBetween(-6.0, 2.5);
    }
  }

  /** A unicycle's heading and speed are linear in time, so its RK4 step is Simpson's rule. */
  static void assertRollout(String what, List<Double> controls, List<Double> states) {
    assertThat(controls).as(what).hasSize(CONTROLS);
    assertThat(states).as(what).hasSize(STATES);
    for (int step = 0; step < STEPS; step++) {
      double[] next = states.stream().skip(4L * step).limit(4).mapToDouble(x -> x).toArray();
      double turn = DT * controls.get(2 * step);
      double gain = DT * controls.get(2 * step + 1);
      for (int half = 0; half <= 2; half++) {
        double travel = (half == 1 ? 4 : 1) * DT / 6 * (next[3] + gain * half / 2);
        next[0] += travel * Math.cos(next[2] + turn * half / 2);
        next[1] += travel * Math.sin(next[2] + turn * half / 2);
      }
      next[2] += turn;
      next[3] += gain;
      assertThat(states.stream().skip(4L * step + 4).limit(4).mapToDouble(x -> x).toArray())
          .as("%s at step %s", what, step + 1)
          .containsExactly(next, within(1e-6));
    }
  }
}
