package dev.parley.cli.internal.report;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.List;

/** Where a player is and how it moves, in columns that suit every model of one game. */
final class StateColumns {
  private final List<PlayerModel> models;
  private final boolean withHeight;
  private final boolean withHeading;

  StateColumns(Game game) {
    models = game.getPlayersList().stream().map(Player::getModel).map(PlayerModel::of).toList();
    withHeight = models.stream().anyMatch(PlayerModel::isSpatial);
    withHeading = models.stream().anyMatch(PlayerModel::hasHeading);
  }

  List<String> headings() {
    return select("player", "final x", "y", "z", "heading", "speed");
  }

  List<String> cells(int player, String id, double[] state) {
    PlayerModel model = models.get(player);
    Pose pose = model.pose(state);
    return select(
        id,
        model.isPlaced() ? Text.fixed(pose.position().getX()) : "-",
        model.isPlaced() ? Text.fixed(pose.position().getY()) : "-",
        model.isPlaced() ? Text.fixed(pose.height()) : "-",
        model.hasHeading() ? Text.fixed(pose.heading()) : "-",
        Double.isNaN(model.speed(state)) ? "-" : Text.fixed(model.speed(state)));
  }

  private List<String> select(
      String id, String x, String y, String z, String heading, String speed) {
    List<String> row = new ArrayList<>(List.of(id, x, y));
    if (withHeight) {
      row.add(z);
    }
    if (withHeading) {
      row.add(heading);
    }
    row.add(speed);
    return row;
  }
}
