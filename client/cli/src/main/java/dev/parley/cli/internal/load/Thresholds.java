package dev.parley.cli.internal.load;

import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.List;

/** What a trial must meet, besides having no errors. The shares run from 0 to 1. */
public record Thresholds(double maxP99, double minAnswered, double minConverged) {
  /** In words; none if it passed. */
  List<String> missedBy(LoadStats stats) {
    List<String> missed = new ArrayList<>();
    if (stats.errors > 0) {
      missed.add(Text.count(stats.errors, "update") + " failed");
    }
    double p99 = stats.latency.secondsAt(99);
    if (p99 > maxP99) {
      missed.add("p99 is " + Text.duration(p99) + ", over " + Text.duration(maxP99));
    }
    if (stats.answeredShare() < minAnswered) {
      missed.add(shortfall(stats.answeredShare(), " were answered", minAnswered));
    }
    if (stats.convergedShare() < minConverged) {
      missed.add(shortfall(stats.convergedShare(), " converged", minConverged));
    }
    return missed;
  }

  private static String shortfall(double share, String what, double least) {
    return Text.percent(share) + what + ", under " + Text.percent(least);
  }
}
