package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.parley.v1.Belief;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import org.junit.jupiter.api.Test;

class PlansTest {
  /** Two steps, for steered players of different sizes with a stranger between them. */
  private static final String MIXED =
      """
      players { id: 'a' control: [0] controls: [0, 0] states: [0, 0, 0] }
      players { id: 'van' control: [0] controls: [0, 0] states: [0, 0, 0] belief { speed: 7 } }
      players { id: 'b' control: [0, 0] controls: [0, 0, 0, 0] states: [0, 0, 0, 0, 0, 0] }
      escape { player_ids: ['a', 'b'] controls: [1, 2, 3, 4, 5, 6]
               states: [11, 12, 13, 14, 15, 16, 17, 18, 19] }
      """;

  @Test
  void eachSteeredPlayerHasItsOwnRowsOfTheEscape() throws Exception {
    Plan plan = TextFormat.parse(MIXED, Plan.class);

    assertThat(Plans.escapeOf(plan, "b"))
        .contains(
            TextFormat.parse(
                "id: 'b' control: [3, 4] controls: [3, 4, 5, 6] states: [14, 15, 16, 17, 18, 19]",
                PlayerPlan.class));
    assertThat(Plans.escapeOf(plan, "a").orElseThrow().getControlsList()).containsExactly(1.0, 2.0);
    assertThat(Plans.escapeOf(plan, "van")).isEmpty();
    assertThat(Plans.escapeOf(plan.toBuilder().clearEscape().build(), "a")).isEmpty();
  }

  @Test
  void onlyAStrangerHasABelief() throws Exception {
    Plan plan = TextFormat.parse(MIXED, Plan.class);

    assertThat(Plans.beliefOf(plan, "van").map(Belief::getSpeed)).contains(7.0);
    assertThat(Plans.beliefOf(plan, "a")).isEmpty();
    assertThat(Plans.beliefOf(plan, "nobody")).isEmpty();
  }
}
