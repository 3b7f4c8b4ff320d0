package dev.parley.cli.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.Plan;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LoadTest {
  private static final Load LOAD = new Load(2, 1, 100, 1, 0.01, 3, false, 1);
  private static final long MILLI = 1_000_000;

  @Property(seed = "1", tries = 300)
  void theSearchEndsJustBelowTheLimit(
      @ForAll @IntRange(max = 1200) int limit, @ForAll @IntRange(min = 1, max = 1000) int first)
      throws InterruptedException {
    List<Integer> tried = new ArrayList<>();
    int found =
        CapacitySearch.search(first, 1000, sessions -> tried.add(sessions) && sessions <= limit);

    int truth = Math.min(limit, 1000);
    assertThat(found).isBetween((int) (0.95 * truth), truth);
    assertThat(tried)
        .doesNotHaveDuplicates()
        .hasSizeLessThan(20)
        .allMatch(n -> n >= 1 && n <= 1000);
  }

  @Example
  void sessionsAreSpreadOverThePeriod() {
    SendSchedule schedule = new SendSchedule(LOAD);

    assertThat(schedule.due(1, 1) - schedule.due(1, 0)).isEqualTo(5 * MILLI);
    assertThat(schedule.due(101, 0) - schedule.due(1, 0)).isEqualTo(1000 * MILLI);
  }

  /** The server stalls for a second, and then answers the newest update at once. */
  @Example
  void aStallCountsForEveryUpdateThatItHeldUp() {
    LoadStats stats = new LoadStats(LOAD);
    long start = System.nanoTime() - 1000 * MILLI;
    stats.begin(start);
    for (long due = start; due < start + 1000 * MILLI; due += 10 * MILLI) {
      stats.sent(due, due);
      stats.superseded(due);
    }

    assertThat(stats.latency.secondsAt(50)).isGreaterThanOrEqualTo(0.49);
    assertThat(stats.missedDeadlines).isGreaterThanOrEqualTo(99);
    assertThat(stats.longestGapSeconds()).isGreaterThanOrEqualTo(0.99);
    assertThat(stats.isGeneratorBound()).isFalse();
  }

  @Example
  void aLateGeneratorIsBlamed() {
    LoadStats stats = new LoadStats(LOAD);
    long due = System.nanoTime() - 60_000 * MILLI;
    stats.begin(due);
    stats.sent(due, System.nanoTime());
    stats.answered(0, due, System.nanoTime(), Plan.getDefaultInstance());
    StringWriter err = new StringWriter();

    LoadSheet.of("game", stats)
        .print(new PrintWriter(new StringWriter()), new PrintWriter(err), false);

    assertThat(stats.latency.secondsAt(50)).isGreaterThan(59);
    assertThat(err.toString()).contains("the generator is the bottleneck");
  }
}
