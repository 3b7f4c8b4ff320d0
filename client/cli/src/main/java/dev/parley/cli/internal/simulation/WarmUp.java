package dev.parley.cli.internal.simulation;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Tells when this JVM has compiled the work at hand, so that it can be timed. */
public final class WarmUp {
  /** It ends after a second in which the JVM's compilers worked for less than this. */
  private static final long QUIET_MILLIS = 150;

  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private final long began = System.nanoTime();
  private final double longest;
  private long second;
  private long compiled = compiledMillis();

  public WarmUp(double longestSeconds) {
    longest = longestSeconds;
  }

  public double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  public boolean isOver() {
    double seconds = seconds();
    if (seconds >= longest || (long) seconds == second) {
      return seconds >= longest;
    }
    long before = compiled;
    long passed = (long) seconds - second;
    second += passed;
    compiled = compiledMillis();
    return compiled >= 0 && compiled - before < QUIET_MILLIS * passed;
  }

  private long compiledMillis() {
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : -1;
  }
}
