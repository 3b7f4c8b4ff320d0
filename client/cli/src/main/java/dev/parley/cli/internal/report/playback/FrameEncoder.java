package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.report.PlanSummary;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a run's frames, and the values that they share. */
final class FrameEncoder {
  private final Rounding rounding;
  private final boolean singlePlan;
  private final SceneryEncoder scenery;
  private final PathEncoder paths;
  private final ActorEncoder actors;
  private final FuturesEncoder futures;
  private final SharedValues layouts = new SharedValues();
  private final SharedValues constraints = new SharedValues();

  FrameEncoder(Rounding rounding, boolean singlePlan) {
    this.rounding = rounding;
    this.singlePlan = singlePlan;
    scenery = new SceneryEncoder(rounding);
    paths = new PathEncoder(rounding);
    actors = new ActorEncoder(rounding, paths);
    futures = new FuturesEncoder(paths);
  }

  Map<String, Object> encode(List<Frame> frames) {
    return Map.of(
        "frames", frames.stream().map(this::encode).toList(),
        "kinds", actors.kinds(),
        "paths", paths.paths(),
        "shapes", scenery.shapes(),
        "layouts", layouts.values(),
        "constraints", constraints.values());
  }

  private Map<String, Object> encode(Frame frame) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("time", Math.rint(frame.time() * 1e6) / 1e6);
    data.put("clock", frame.clock());
    if (singlePlan) {
      data.put("step", frame.step());
    }
    data.put("status", status(frame.plan()));
    data.put("unconverged", frame.extremes().unconverged());
    data.put("solveSeconds", Rounding.significant(frame.extremes().solveSeconds()));
    data.put("newtonSteps", frame.extremes().newtonSteps());
    data.put("actors", actors.encode(frame));
    data.put("layout", layouts.place(scenery.encode(frame.game())));
    data.put(
        "constraints",
        constraints.place(frame.plan(), () -> ConstraintEncoder.encode(frame, rounding)));
    if (frame.plan().hasEscape()) {
      data.put("escape", futures.escape(frame));
    }
    if (frame.plan().getBranchesCount() > 0) {
      data.put("branches", futures.branches(frame));
    }
    return data;
  }

  private static String status(Plan plan) {
    String status = PlanSummary.describe(plan.getStatus());
    PlanSource source = plan.getSource();
    if (source == PlanSource.PLAN_SOURCE_SOLUTION || source == PlanSource.PLAN_SOURCE_UNSPECIFIED) {
      return status;
    }
    String words = source.name().replace("PLAN_SOURCE_", "").replace('_', ' ');
    return status + " (" + words.toLowerCase(Locale.ROOT) + ")";
  }
}
