package dev.parley.solver.internal.belief;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Limits the lately lost, so that ids that change at every update cannot fill the memory. */
public final class LostTracks {
  /** Of their number, and of their weight beyond that of the heaviest list of sightings so far. */
  public static final int MOST = 256;

  /** A stranger weighs one, and so does each intent, and so many points of its routes. */
  private static final double POINTS = 32;

  private double heaviestList;

  /** The oldest, for whom there is no room. */
  Set<RoadUser> surplus(List<RoadUser> users, List<RoadUser> listed) {
    double ofList = 0;
    for (RoadUser user : listed) {
      ofList += weight(user);
    }
    heaviestList = Math.max(heaviestList, ofList);
    Set<RoadUser> surplus = new HashSet<>();
    int count = 0;
    double weight = 0;
    for (int i = users.size() - 1; i >= 0; i--) {
      RoadUser user = users.get(i);
      if (!Double.isNaN(user.lostAt)) {
        count++;
        weight += weight(user);
        if (count > MOST || weight > heaviestList + MOST) {
          surplus.add(user);
        }
      }
    }
    return surplus;
  }

  private static double weight(RoadUser user) {
    double weight = 1;
    for (IntentLine line : user.intents.lines) {
      weight += 1 + line.points() / POINTS;
    }
    return weight;
  }
}
