package dev.parley.cli.internal.output;

import dev.parley.cli.internal.driving.Drive;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.traffic.TrafficMode;
import dev.parley.cli.internal.traffic.Verdict;
import java.util.function.BiConsumer;

/** A scenario's drive in a few lines. */
public final class DriveSummary {
  private DriveSummary() {}

  public static String setting(Drive drive, TrafficMode traffic, Simulation simulation) {
    return "planning problem %s, %s, %s traffic, %s Hz, noise %s, seed %s"
        .formatted(
            drive.problem().id(),
            Text.count(drive.scenario().obstacles().size(), "obstacle"),
            DriveJson.name(traffic),
            Text.significant(simulation.rate(), 6),
            Text.significant(simulation.noise(), 6),
            simulation.seed());
  }

  /** Each finding, with a label. */
  public static void facts(Drive.Result result, BiConsumer<String, String> line) {
    Verdict verdict = result.verdict();
    line.accept(
        "Goal",
        verdict
            .arrival()
            .map(arrival -> "reached at " + seconds(arrival.time()))
            .orElse("not reached; it closes at " + seconds(verdict.deadline())));
    line.accept(
        "End",
        "at (%s, %s) after %s, at %s m/s"
            .formatted(
                Text.fixed(result.ego().pose().position().x()),
                Text.fixed(result.ego().pose().position().y()),
                seconds(result.seconds()),
                Text.significant(result.ego().speed(), 3)));
    verdict
        .closest()
        .ifPresent(
            closest ->
                line.accept(
                    "Closest approach",
                    "%s m to obstacle %s at %s"
                        .formatted(
                            Text.significant(closest.distance(), 3),
                            closest.obstacle(),
                            seconds(closest.time()))));
    line.accept(
        "Incidents",
        Text.count(verdict.collisions().size(), "collision")
            + ", "
            + Text.count(verdict.offRoad().size(), "off-road episode"));
    for (Verdict.Collision hit : verdict.collisions()) {
      line.accept(
          "",
          "%s %s %s at %s"
              .formatted(
                  hit.fromBehind() ? "hit from behind by" : "hit",
                  hit.type(),
                  hit.obstacle(),
                  seconds(hit.time().start())));
    }
    verdict
        .offRoad()
        .forEach(
            span ->
                line.accept(
                    "",
                    "off the road from " + seconds(span.start()) + " to " + seconds(span.end())));
    OutcomeSummary.replans(result.stats(), line);
  }

  private static String seconds(double time) {
    return Text.significant(time, 4) + " s";
  }
}
