package dev.parley.cli.internal.report;

import dev.parley.cli.internal.page.PageJson;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Point;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers one run of a {@link Report}: a closed loop, or a single plan. Not thread-safe. */
public final class RunRecorder {
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_REPEATS = 500;

  private record Lanelet(List<Point> left, List<Point> right) {}

  private final String title;
  private final List<List<String>> summary = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Lanelet> lanelets = new ArrayList<>();
  private final List<List<Point>> goals = new ArrayList<>();
  private final Reel reel = new Reel();
  private @Nullable EditedGame session;
  private @Nullable String focus;
  private @Nullable Frame latest;
  private List<double[]> repeats = List.of();
  private boolean singlePlan;
  private long warningCount;
  private double clockAtStart;

  RunRecorder(String title) {
    this.title = title;
  }

  /** Begins a session. A later one goes on along the same time axis. */
  public void open(Game game) {
    session = new EditedGame(game);
  }

  /** An update that the server accepted, and its plan. */
  public void tick(Update update, Plan plan) {
    add(update, plan, 0, List.of(), Map.of());
  }

  /**
   * As {@link #tick(Update, Plan)}, with the truth that the game only approximates.
   *
   * @param focusClearance plotted for the focus player; infinite or NaN if there is none
   */
  public void tick(Update update, Plan plan, List<Traffic> traffic, double focusClearance) {
    double clearance = Double.isNaN(focusClearance) ? Double.POSITIVE_INFINITY : focusClearance;
    add(update, plan, 0, List.copyOf(traffic), focus == null ? Map.of() : Map.of(focus, clearance));
  }

  /**
   * In place of a session: one plan, along whose steps time runs.
   *
   * @param solveSeconds the time of each repeat of the solve, in order
   */
  public void solved(Game game, Plan plan, double[] solveSeconds) {
    open(game);
    singlePlan = true;
    for (int step = 0; step <= game.getSteps(); step++) {
      Update moment = Update.newBuilder().setTime(step * game.getDt()).build();
      add(moment, plan, step, List.of(), Map.of());
    }
    repeats = slowestOfEachSpan(solveSeconds);
  }

  /** The player that the camera follows and the plots emphasise. Set it before the first tick. */
  public void focus(String id) {
    focus = id;
  }

  /** A piece of road surface, between two lane edges that run the same way. */
  public void lanelet(List<Point> left, List<Point> right) {
    lanelets.add(new Lanelet(List.copyOf(left), List.copyOf(right)));
  }

  public void goal(List<Point> polygon) {
    goals.add(List.copyOf(polygon));
  }

  /** A line of the header. */
  public void summary(String label, String text) {
    summary.add(List.of(Text.printable(label), Text.printable(text)));
  }

  /** Past the twentieth, warnings are only counted. */
  public void warn(String text) {
    if (warningCount++ < MOST_WARNINGS) {
      warnings.add(Text.printable(text));
    }
  }

  String title() {
    return title;
  }

  private void add(
      Update update, Plan plan, int step, List<Traffic> traffic, Map<String, Double> truth) {
    EditedGame edited = Objects.requireNonNull(session, "open comes before the first tick");
    List<PlayerView> players = edited.advance(update, plan, step);
    double clock = update.getTime();
    if (latest == null) {
      clockAtStart = clock;
    } else if (clock < latest.clock()) {
      // A new session has a clock of its own.
      clockAtStart = clock - latest.time() - edited.game().getDt();
    }
    double[] least =
        edited.surroundings().clearances(clock, players.stream().map(PlayerView::pose).toList());
    // A player that is not where it was last seen could be anywhere, and so could the others' gaps.
    boolean known = players.stream().noneMatch(PlayerView::stale);
    Map<String, Double> clearances = new HashMap<>();
    for (int i = 0; i < least.length; i++) {
      clearances.put(players.get(i).player().getId(), known ? least[i] : Double.POSITIVE_INFINITY);
    }
    clearances.putAll(truth);
    latest =
        new Frame(
            clock - clockAtStart,
            clock,
            step,
            edited.game(),
            plan,
            players,
            traffic,
            Worst.of(plan, clearances));
    reel.add(latest);
  }

  /** Pairs of a repeat's number and its seconds. */
  private static List<double[]> slowestOfEachSpan(double[] seconds) {
    int span = (seconds.length + MOST_REPEATS - 1) / MOST_REPEATS;
    List<double[]> slowest = new ArrayList<>();
    for (int i = 0; i < seconds.length; i += span) {
      double most = Arrays.stream(seconds, i, Math.min(seconds.length, i + span)).max().orElse(0);
      slowest.add(new double[] {i + 1, Digits.significant(most)});
    }
    return slowest;
  }

  /** Thins the frames until they fit, or until only the first and the last are left. */
  Map<String, Object> data(int mostFrameBytes) {
    Digits digits = Digits.suiting(reel.frames());
    Map<String, Object> data;
    do {
      data = new LinkedHashMap<>(new FrameEncoder(digits, singlePlan).encode(reel.frames()));
    } while (PageJson.write(data).length() > mostFrameBytes && reel.thin());
    List<String> shown = new ArrayList<>(warnings);
    if (warningCount > MOST_WARNINGS) {
      shown.add("and " + (warningCount - MOST_WARNINGS) + " more");
    }
    data.put("title", Text.printable(title));
    data.put("summary", summary);
    data.put("warnings", shown);
    data.put("singlePlan", singlePlan);
    data.put("ticks", reel.ticks());
    data.put("stride", reel.stride());
    data.put("repeats", repeats);
    data.put("goals", goals.stream().map(digits::level).toList());
    data.put(
        "lanelets",
        lanelets.stream()
            .map(lane -> List.of(digits.level(lane.left()), digits.level(lane.right())))
            .toList());
    if (focus != null) {
      data.put("focus", Text.printable(focus));
    }
    return data;
  }
}
