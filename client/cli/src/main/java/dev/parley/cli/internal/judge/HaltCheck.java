package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.rules.Colour;
import dev.parley.cli.internal.road.rules.Halt;
import dev.parley.cli.internal.road.rules.Signal;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.math.Vector2D;

/** Keeps the ego's front behind a stop line at red, and until it has stood at a stop sign. */
final class HaltCheck extends Review {
  static final double STANDING_SPEED = 0.1;

  /** It must stand with its front this near to the line: about a car's length. */
  private static final double STOPPING_ZONE = 5;

  /** Going round the end of a line, on the next lane, is still crossing it. */
  private static final double BESIDE = 4;

  private record Line(long lanelet, Halt.Kind kind) {}

  private final EgoLog log;
  private final TrafficRules rules;

  HaltCheck(EgoLog log, TrafficRules rules) {
    this.log = log;
    this.rules = rules;
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(Incident.RED_LIGHT, 0);
    verdict.add(Incident.STOP_SIGN, 0);
    // A way that loops comes to a line again.
    Map<Line, Integer> crossed = new HashMap<>();
    Map<Long, Signal> signals = new HashMap<>();
    for (Halt halt : rules.haltsAlong(way())) {
      halt.signal().ifPresent(signal -> signals.put(halt.lanelet(), signal));
      Line line = new Line(halt.lanelet(), halt.kind());
      int index = crossing(halt, crossed.getOrDefault(line, 0));
      crossed.put(line, index);
      if (index < log.states().size()) {
        Signal signal = signals.getOrDefault(halt.lanelet(), time -> Colour.OFF);
        judge(halt, index, signal, verdict);
      }
    }
  }

  /** With the lanelet that the front may have reached before the centre. */
  private List<Long> way() {
    List<Long> way = new ArrayList<>(log.history().lanelets());
    if (!way.isEmpty() && rules.network().successors(way.get(way.size() - 1)).size() == 1) {
      way.addAll(rules.network().successors(way.get(way.size() - 1)));
    }
    return way;
  }

  /** The index of the first later state whose front has come over the line, or past the last. */
  private int crossing(Halt halt, int after) {
    Pose line = halt.pose();
    double halfWidth = halt.left().distance(halt.right()) / 2 + BESIDE;
    List<State> states = log.states();
    boolean behind = false;
    for (int i = after; i < states.size(); i++) {
      Vector2D front = line.toLocal(log.front(states.get(i)));
      if (behind && front.getX() > 0 && Math.abs(front.getY()) <= halfWidth) {
        return i;
      }
      behind = front.getX() <= 0;
    }
    return states.size();
  }

  private void judge(Halt halt, int index, Signal signal, Verdict verdict) {
    State state = log.states().get(index);
    Colour colour = signal.colourAt(state.time());
    boolean red = halt.kind() == Halt.Kind.LIGHT && colour == Colour.RED;
    boolean rolled = halt.kind() == Halt.Kind.STOP_SIGN && colour == Colour.OFF && !hasStood(index);
    if (!red && !rolled) {
      return;
    }
    String what =
        "%s of lanelet %s at %s m/s"
            .formatted(
                red ? "ran the red light" : "passed the stop sign",
                halt.lanelet(),
                Text.significant(state.speed(), 3));
    Grace grace = new Grace(log.states().get(0));
    double distance = log.front(grace.start()).distance(log.front(state));
    if (grace.lasts(state.time(), 0) && grace.isTooNear(distance, 0)) {
      verdict.excuse(what, state);
    } else {
      verdict.breach(red ? Incident.RED_LIGHT : Incident.STOP_SIGN, what, state);
    }
  }

  private boolean hasStood(int crossing) {
    Vector2D line = log.states().get(crossing).pose().position();
    for (int i = crossing; i >= 0; i--) {
      State state = log.states().get(i);
      if (state.pose().position().distance(line) > STOPPING_ZONE) {
        return false;
      }
      if (Math.abs(state.speed()) < STANDING_SPEED) {
        return true;
      }
    }
    return false;
  }
}
