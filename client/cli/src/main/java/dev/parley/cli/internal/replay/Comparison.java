package dev.parley.cli.internal.replay;

import dev.parley.cli.internal.text.Text;
import dev.parley.client.Plans;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where a replay's answers differ from the recorded ones. */
public final class Comparison {
  private static final int MOST_LISTED = 1000;

  /** {@code what} is for people. */
  public record Difference(long sequence, double time, String what) {}

  private final double tolerance;
  private final List<Difference> listed = new ArrayList<>();
  private long compared;
  private long differing;
  private double largest;

  public Comparison(double tolerance) {
    this.tolerance = tolerance;
  }

  void add(Update update, ReplanResponse recorded, ReplanResponse replayed) {
    compared++;
    List<String> faults = new ArrayList<>();
    if (!describe(recorded).equals(describe(replayed))) {
      faults.add("was " + describe(recorded) + ", is " + describe(replayed));
    }
    if (recorded.hasPlan() && replayed.hasPlan()) {
      Plan was = recorded.getPlan();
      Plan is = replayed.getPlan();
      controls(was.getPlayersList(), is.getPlayersList())
          .or(() -> controls(escapes(was), escapes(is)).map(what -> "in the escape, " + what))
          .ifPresent(faults::add);
    }
    if (!faults.isEmpty() && differing++ < MOST_LISTED) {
      listed.add(new Difference(update.getSequence(), update.getTime(), String.join("; ", faults)));
    }
  }

  private static String describe(ReplanResponse answer) {
    return answer.hasPlan()
        ? answer.getPlan().getStatus().name().replace("SOLVE_STATUS_", "")
        : "rejected at " + answer.getRejected().getField();
  }

  /** A vehicle follows these when no newer plan comes. */
  private static List<PlayerPlan> escapes(Plan plan) {
    return plan.getEscape().getPlayerIdsList().stream()
        .flatMap(id -> Plans.escapeOf(plan, id).stream())
        .toList();
  }

  /** The largest difference, if it is past the tolerance. */
  private Optional<String> controls(List<PlayerPlan> was, List<PlayerPlan> is) {
    if (!shape(was).equals(shape(is))) {
      return Optional.of("the plans have other players, or other lengths");
    }
    double worst = tolerance;
    String where = null;
    for (int p = 0; p < was.size(); p++) {
      PlayerPlan before = was.get(p);
      PlayerPlan after = is.get(p);
      for (int i = 0; i < before.getControlsCount(); i++) {
        double gap = Math.abs(before.getControls(i) - after.getControls(i));
        largest = gap > largest ? gap : largest;
        if (!(gap <= worst)) {
          worst = gap;
          where =
              "control %s of %s at step %s was %s, is %s"
                  .formatted(
                      i % after.getControlCount(),
                      before.getId(),
                      i / after.getControlCount(),
                      Text.significant(before.getControls(i), 7),
                      Text.significant(after.getControls(i), 7));
        }
      }
    }
    return Optional.ofNullable(where);
  }

  private static List<Map.Entry<String, Integer>> shape(List<PlayerPlan> parts) {
    return parts.stream()
        .map(player -> Map.entry(player.getId(), player.getControlsCount()))
        .toList();
  }

  public long compared() {
    return compared;
  }

  public long differing() {
    return differing;
  }

  /** Over every control of every plan. */
  public double largestDifference() {
    return largest;
  }

  /** The first thousand. */
  public List<Difference> differences() {
    return Collections.unmodifiableList(listed);
  }
}
