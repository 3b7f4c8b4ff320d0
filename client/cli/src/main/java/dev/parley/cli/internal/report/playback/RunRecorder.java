package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.report.PlanSummary;
import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.commonroad.Lanelet;
import dev.parley.cli.internal.road.driver.EgoCar;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers one run of a {@link PlaybackPage}: a closed loop, or a single plan. Not thread-safe. */
public final class RunRecorder {
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_REPEATS = 500;

  private final String title;
  private final List<List<String>> summary = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Lanelet> lanelets = new ArrayList<>();
  private final List<Figure> goals = new ArrayList<>();
  private final FrameSampler sampler = new FrameSampler();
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

  /** With the true traffic and the ego's true clearance, which the game only approximates. */
  void tick(Update update, Plan plan, List<Vehicle> traffic, double clearance) {
    add(update, plan, 0, traffic, Map.of(Objects.requireNonNull(focus), clearance));
  }

  /** Begins a closed loop, and returns what records its ticks. */
  public Watcher watch(Setup setup) {
    open(setup.game());
    return setup instanceof ScenarioSetup scenario
        ? watchScenario(scenario)
        : (update, plan, scene) -> add(update, plan, 0, unsteered(scene), Map.of());
  }

  /** As they truly are. An update has only a sensor's noisy view of them, or none. */
  private List<Vehicle> unsteered(Scene scene) {
    List<String> steered =
        Objects.requireNonNull(session).game().getPlayersList().stream()
            .filter(player -> !player.hasStranger())
            .map(Player::getId)
            .toList();
    return scene.vehicles().stream().filter(one -> !steered.contains(one.id())).toList();
  }

  private Watcher watchScenario(ScenarioSetup setup) {
    setup.warnings.forEach(this::warn);
    showRoad(EgoCar.ID, setup.scenario.lanelets(), setup.problem.goals());
    return (update, plan, scene) ->
        tick(update, plan, scene.others(), setup.collisions.clearance());
  }

  /** The camera follows the ego, and the plots emphasise it. */
  void showRoad(String ego, List<Lanelet> road, List<Goal> egoGoals) {
    focus = ego;
    road.stream().filter(Lanelet::isDrivable).forEach(lanelets::add);
    egoGoals.forEach(goal -> goal.region().map(Region::parts).ifPresent(goals::addAll));
  }

  /**
   * In place of a session: one plan, along whose steps time runs.
   *
   * @param solveSeconds the time of each repeat of the solve, in order
   */
  public void solved(Game game, Plan plan, double... solveSeconds) {
    open(game);
    PlanSummary.facts(game, plan, solveSeconds.length).forEach(this::summary);
    singlePlan = true;
    for (int step = 0; step <= game.getSteps(); step++) {
      Update moment = Update.newBuilder().setTime(step * game.getDt()).build();
      add(moment, plan, step, List.of(), Map.of());
    }
    repeats = slowestOfEachSpan(solveSeconds);
  }

  /** A line of the header. */
  public void summary(Fact fact) {
    summary.add(List.of(Text.printable(fact.label()), Text.printable(fact.text())));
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
      Update update, Plan plan, int step, List<Vehicle> traffic, Map<String, Double> truth) {
    EditedGame edited = Objects.requireNonNull(session, "open comes before the first tick");
    List<PlayerView> players =
        edited.advance(update, plan, step).stream().map(view -> view.placedAmong(traffic)).toList();
    double clock = update.getTime();
    if (latest == null) {
      clockAtStart = clock;
    } else if (clock < latest.clock()) {
      // A new session has a clock of its own.
      clockAtStart = clock - latest.time() - edited.game().getDt();
    }
    Map<String, Double> clearances = edited.clearances(clock, players);
    clearances.putAll(truth);
    Extremes extremes = Extremes.of(plan, clearances);
    latest =
        new Frame(
            clock - clockAtStart, clock, step, edited.game(), plan, players, traffic, extremes);
    sampler.add(latest);
  }

  /** Pairs of a repeat's number and its seconds. */
  private static List<double[]> slowestOfEachSpan(double[] seconds) {
    int span = (seconds.length + MOST_REPEATS - 1) / MOST_REPEATS;
    List<double[]> slowest = new ArrayList<>();
    for (int i = 0; i < seconds.length; i += span) {
      double most = Arrays.stream(seconds, i, Math.min(seconds.length, i + span)).max().orElse(0);
      slowest.add(new double[] {i + 1, Rounding.significant(most)});
    }
    return slowest;
  }

  /** Thins the frames until they fit, or until only the first and the last are left. */
  Map<String, Object> data(int mostFrameBytes) {
    Rounding rounding = Rounding.suiting(sampler.frames());
    Map<String, Object> data;
    do {
      data = new LinkedHashMap<>(new FrameEncoder(rounding, singlePlan).encode(sampler.frames()));
    } while (Json.writeEmbeddable(data).length() > mostFrameBytes && sampler.thin());
    List<String> shown = new ArrayList<>(warnings);
    if (warningCount > MOST_WARNINGS) {
      shown.add("and " + (warningCount - MOST_WARNINGS) + " more");
    }
    data.put("title", Text.printable(title));
    data.put("summary", summary);
    data.put("warnings", shown);
    data.put("singlePlan", singlePlan);
    data.put("ticks", sampler.ticks());
    data.put("stride", sampler.stride());
    data.put("repeats", repeats);
    data.put("goals", goals.stream().map(Figure::outline).map(rounding::points).toList());
    data.put("lanelets", lanelets.stream().map(rounding::bounds).toList());
    if (focus != null) {
      data.put("focus", Text.printable(focus));
    }
    return data;
  }
}
