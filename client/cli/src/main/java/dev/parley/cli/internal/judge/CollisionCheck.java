package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps a scenario's ego off the true outlines of the other road users. Any touch counts. */
public final class CollisionCheck implements Check {
  /**
   * The start of a contact.
   *
   * @param fromBehind whether the other ran into the ego's rear
   * @param appeared whether the other came on the road already touching the ego
   */
  public record Collision(Vehicle other, double time, boolean fromBehind, boolean appeared) {}

  /** The distance between the outlines of the ego and another: 0 in contact. */
  public record Gap(String other, double time, double distance) {}

  private final Episodes<String> episodes = new Episodes<>();
  private final List<Collision> collisions = new ArrayList<>();
  private Gap closest = new Gap("", 0, Double.POSITIVE_INFINITY);
  private double clearance = Double.POSITIVE_INFINITY;

  @Override
  public void observe(Scene before, Scene now) {
    Vehicle ego = now.ego();
    Region outline = ego.outline();
    Set<String> touching = new HashSet<>();
    clearance = Double.POSITIVE_INFINITY;
    for (Vehicle other : now.others()) {
      if (ego.leastDistanceTo(other) > clearance) {
        continue;
      }
      double distance = outline.distanceTo(other.outline());
      clearance = Math.min(clearance, distance);
      if (distance < closest.distance) {
        closest = new Gap(other.id(), now.time(), distance);
      }
      if (distance == 0 && touching.add(other.id()) && episodes.breach(other.id(), now.time())) {
        boolean appeared =
            before.time() == now.time()
                || before.others().stream().noneMatch(known -> known.id().equals(other.id()));
        collisions.add(new Collision(other, now.time(), isFromBehind(ego, other), appeared));
      }
    }
    episodes.endAllBut(touching);
  }

  private static boolean isFromBehind(Vehicle ego, Vehicle other) {
    return ego.pose().toLocal(other.pose().position()).getX() < -ego.length() / 2
        && Angles.between(ego.pose().heading(), other.pose().heading()) < Math.PI / 4
        && other.speed() > Math.max(0, ego.speed());
  }

  /** The least gap in the latest scene; infinite if the ego is alone. */
  public double clearance() {
    return clearance;
  }

  /** The least gap so far, if there has been another road user. */
  public Optional<Gap> closest() {
    return Optional.of(closest).filter(gap -> Double.isFinite(gap.distance));
  }

  public List<Collision> collisions() {
    return collisions;
  }

  /** How long each of the collisions lasted. */
  public List<Interval> spans() {
    return episodes.spans();
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(Incident.COLLISION, collisions.size());
    verdict.results.put(
        "collisions_from_behind", collisions.stream().filter(Collision::fromBehind).count());
    verdict.margins.put("least_clearance", closest().map(Gap::distance));
    if (closest().isPresent()) {
      String gap = Text.significant(closest.distance, 3) + " m to obstacle " + closest.other;
      verdict.facts.add(new Fact("Closest approach", gap + " at " + Text.seconds(closest.time)));
    }
    for (Collision hit : collisions) {
      String how = hit.fromBehind ? "hit from behind by" : "hit";
      verdict.details.add(
          "%s %s %s at %s"
              .formatted(how, hit.other.type(), hit.other.id(), Text.seconds(hit.time)));
    }
  }
}
