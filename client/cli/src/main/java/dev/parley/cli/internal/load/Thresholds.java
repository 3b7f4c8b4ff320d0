package dev.parley.cli.internal.load;

import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.List;

/** What a trial must meet, besides having no errors. The shares run from 0 to 1. */
public record Thresholds(double maxP99, double minAnswered, double minConverged) {
  /** In words; none if it passed. */
  List<String> missedBy(Tally tally) {
    List<String> missed = new ArrayList<>();
    if (tally.errors > 0) {
      missed.add(Text.count(tally.errors, "update") + " failed");
    }
    double p99 = tally.latency.secondsAt(99);
    if (p99 > maxP99) {
      missed.add("p99 is " + Text.duration(p99) + ", over " + Text.duration(maxP99));
    }
    if (tally.answeredShare() < minAnswered) {
      missed.add(
          Text.percent(tally.answeredShare())
              + " were answered, under "
              + Text.percent(minAnswered));
    }
    if (tally.convergedShare() < minConverged) {
      missed.add(
          Text.percent(tally.convergedShare()) + " converged, under " + Text.percent(minConverged));
    }
    return missed;
  }
}
