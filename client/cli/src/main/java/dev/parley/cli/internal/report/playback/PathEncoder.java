package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes planned and predicted paths, each once. Its methods return a path's place. */
final class PathEncoder {
  private static final int MOST_POINTS = 61;

  private final Rounding rounding;
  private final SharedValues paths = new SharedValues();

  PathEncoder(Rounding rounding) {
    this.rounding = rounding;
  }

  List<Object> paths() {
    return paths.values();
  }

  int place(PlanRows rows) {
    return paths.place(rows.plan(), () -> points(rows.stateCount(), rows::pose));
  }

  int place(List<Pose> poses) {
    return paths.place(poses, () -> points(poses.size(), poses::get));
  }

  private List<double[]> points(int size, IntFunction<Pose> pose) {
    int shown = Math.min(size, MOST_POINTS);
    return IntStream.range(0, shown)
        .mapToObj(i -> rounding.point(pose.apply(i * (size - 1) / (shown - 1)).inSpace()))
        .toList();
  }
}
