package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Belief;
import dev.parley.v1.IntentBelief;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes what a plan has learned of a stranger, and how far off its prediction may be. */
final class BeliefEncoder {
  private static final int ELLIPSES = 4;

  private BeliefEncoder() {}

  static Map<String, Object> belief(Belief belief) {
    return Map.of(
        "treatedAs", belief.getRole().name().replace("STRANGER_ROLE_", "").toLowerCase(Locale.ROOT),
        "speed", estimate(belief.getSpeed(), belief.getSpeedDeviation()),
        "courtesy", estimate(belief.getCourtesy(), belief.getCourtesyDeviation()),
        "laneOffset", estimate(belief.getLaneOffset(), belief.getLaneOffsetDeviation()),
        "intents", belief.getIntentsList().stream().map(BeliefEncoder::intent).toList());
  }

  private static double[] estimate(double mean, double deviation) {
    return new double[] {Rounding.significant(mean), Rounding.significant(deviation)};
  }

  private static List<Object> intent(IntentBelief intent) {
    return List.of(Text.printable(intent.getName()), Rounding.significant(intent.getProbability()));
  }

  /** The deviations at a few evenly spaced steps, of which the last ends the path. */
  static List<Object> spread(PlanRows rows, Rounding rounding) {
    Belief belief = rows.plan().getBelief();
    int given = Math.min(belief.getAlongDeviationsCount(), belief.getAcrossDeviationsCount());
    int last = Math.min(rows.stateCount(), given) - 1;
    return IntStream.rangeClosed(1, ELLIPSES)
        .map(part -> part * last / ELLIPSES)
        .filter(step -> step > 0)
        .distinct()
        .<Object>mapToObj(
            step ->
                Map.of(
                    "at", rounding.point(rows.pose(step).inSpace()),
                    "heading", Rounding.heading(course(rows, step)),
                    "along", Rounding.significant(belief.getAlongDeviations(step)),
                    "across", Rounding.significant(belief.getAcrossDeviations(step))))
        .toList();
  }

  private static double course(PlanRows rows, int step) {
    Pose pose = rows.pose(step);
    if (rows.model().hasHeading()) {
      return pose.heading();
    }
    var moved = pose.position().subtract(rows.pose(step - 1).position());
    return Math.atan2(moved.getY(), moved.getX());
  }
}
