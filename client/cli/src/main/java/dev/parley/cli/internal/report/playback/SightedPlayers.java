package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Model;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Sighting;
import dev.parley.v1.Stranger;
import dev.parley.v1.Unicycle;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Map;

/** A session's latest sightings, as the strangers that its plans take them for. */
final class SightedPlayers {
  private static final Model UNICYCLE =
      Model.newBuilder().setUnicycle(Unicycle.getDefaultInstance()).build();
  private static final PlayerModel MOTION = PlayerModel.of(UNICYCLE);

  private List<Sighting> latest = List.of();

  /** Places each as it was seen, or else as the plan predicts it. */
  List<PlayerView> advance(Update update, Map<String, PlayerPlan> parts) {
    if (update.hasSightings()) {
      latest = update.getSightings().getItemsList();
    }
    List<String> joined = update.getEdit().getPutPlayersList().stream().map(Player::getId).toList();
    latest = latest.stream().filter(seen -> !joined.contains(seen.getId())).toList();
    return latest.stream().map(seen -> view(seen, update.hasSightings(), parts)).toList();
  }

  private static PlayerView view(Sighting seen, boolean fresh, Map<String, PlayerPlan> parts) {
    PlanRows rows =
        new PlanRows(MOTION, parts.getOrDefault(seen.getId(), PlayerPlan.getDefaultInstance()));
    boolean predicted = !fresh && rows.stateCount() > 0;
    double[] state =
        predicted
            ? rows.state(0)
            : new double[] {seen.getX(), seen.getY(), seen.getHeading(), seen.getSpeed()};
    Player player =
        Player.newBuilder()
            .setId(seen.getId())
            .setModel(UNICYCLE)
            .setRadius(seen.getRadius())
            .setLength(seen.getLength())
            .setWidth(seen.getWidth())
            .setStranger(Stranger.getDefaultInstance())
            .build();
    return new PlayerView(
        player, rows, MOTION.pose(state), MOTION.speed(state), !fresh && !predicted);
  }
}
