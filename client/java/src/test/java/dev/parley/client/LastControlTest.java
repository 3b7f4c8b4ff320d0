package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LastControlTest {
  private final SessionSnapshot snapshot =
      new SessionSnapshot(
          Open.newBuilder().setGame(Game.newBuilder().addPlayers(car(1).addState(0))).build());

  private static Player.Builder car(double lastControl) {
    return Player.newBuilder().setId("car").addLastControl(lastControl);
  }

  private static Update measurement(double time, Double... lastControl) {
    return Update.newBuilder()
        .setTime(time)
        .addStates(
            PlayerState.newBuilder()
                .setId("car")
                .addState(time)
                .addAllLastControl(List.of(lastControl)))
        .build();
  }

  private List<Double> restored() {
    return snapshot.reopen().getGame().getPlayers(0).getLastControlList();
  }

  private List<Double> restoredAfterPlanning(Update update) {
    snapshot.apply(update);
    snapshot.planned(Plan.getDefaultInstance());
    return restored();
  }

  @Test
  void aMeasuredControlIsRestoredWhileItIsTheLatestMeasurement() {
    assertThat(restoredAfterPlanning(measurement(0, 2.0))).containsExactly(2.0);
    assertThat(restoredAfterPlanning(measurement(1))).isEmpty();
  }

  @Test
  void theGamesOwnControlLastsUntilAnUpdateIsPlanned() {
    snapshot.apply(measurement(0));
    assertThat(restored()).containsExactly(1.0);

    snapshot.planned(Plan.getDefaultInstance());
    assertThat(restored()).isEmpty();
  }

  @Test
  void anEditsControlReplacesAnOlderMeasuredOneUntilALaterUpdateIsPlanned() {
    snapshot.apply(measurement(0, 2.0));
    Update edit = Update.newBuilder().setEdit(Edit.newBuilder().addPutPlayers(car(3))).build();

    assertThat(restoredAfterPlanning(edit)).containsExactly(3.0);
    assertThat(restoredAfterPlanning(Update.getDefaultInstance())).isEmpty();
  }

  @Test
  void aWaitingControlGivesWayOnlyToAnother() {
    Backlog backlog = new Backlog();
    for (Update update :
        List.of(measurement(0, 1.0), measurement(1, 2.0), measurement(2), measurement(3))) {
      assertThat(backlog.add(update)).isNotNull();
    }

    assertThat(
            Stream.generate(() -> backlog.next(update -> update))
                .takeWhile(Objects::nonNull)
                .map(Update::getTime))
        .containsExactly(1.0, 3.0);
  }
}
