package dev.parley.cli.internal.world;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One moment of a run: all that a driver or the judge is shown.
 *
 * @param vehicles those on the road; the game's players come first, in their order
 */
public record Scene(List<Vehicle> vehicles, JointState players) {
  public double time() {
    return players.time();
  }

  /** The players' states, in the game's order. */
  public Map<String, double[]> statesById() {
    Map<String, double[]> byId = new LinkedHashMap<>();
    for (int i = 0; i < players.states().size(); i++) {
      byId.put(vehicles.get(i).id(), players.states().get(i));
    }
    return byId;
  }

  /** The one player of a scenario. */
  public Vehicle ego() {
    return vehicles.get(0);
  }

  /** All but the ego. */
  public List<Vehicle> others() {
    return vehicles.subList(1, vehicles.size());
  }
}
