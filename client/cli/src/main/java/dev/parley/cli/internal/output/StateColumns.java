package dev.parley.cli.internal.output;

import dev.parley.cli.internal.simulation.Dynamics;
import dev.parley.cli.internal.simulation.Vector;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.List;

/** Where a player is and how it moves, in columns that suit every model of one game. */
final class StateColumns {
  private final List<Dynamics> dynamics;
  private final boolean withHeight;
  private final boolean withHeading;

  StateColumns(Game game) {
    dynamics = game.getPlayersList().stream().map(Player::getModel).map(Dynamics::of).toList();
    withHeight = dynamics.stream().anyMatch(Dynamics::isSpatial);
    withHeading = dynamics.stream().anyMatch(Dynamics::hasHeading);
  }

  List<String> headings() {
    return select("player", "final x", "y", "z", "heading", "speed");
  }

  List<String> cells(int player, String id, double[] state) {
    Dynamics model = dynamics.get(player);
    Vector position = model.position(state);
    return select(
        id,
        model.isPlaced() ? Text.fixed(position.x()) : "-",
        model.isPlaced() ? Text.fixed(position.y()) : "-",
        model.isPlaced() ? Text.fixed(position.z()) : "-",
        model.hasHeading() ? Text.fixed(model.heading(state)) : "-",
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
