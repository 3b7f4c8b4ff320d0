package dev.parley.cli.internal.replay;

import dev.parley.client.ParleyClient;
import dev.parley.client.Plans;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Escape;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends a script's updates one at a time, and compares each answer. */
public final class Replay implements Script.Listener, AutoCloseable {
  private static final double UNHURRIED_SECONDS = 3600;

  /** Is shown each session, and each update that gets a plan. */
  public interface ReplayWatcher {
    /** Whether to ask for every player, state and multiplier, whatever the recording's filter. */
    boolean wantsWholePlans();

    void opened(Game game);

    void planned(Update update, Plan plan);
  }

  private final ParleyClient client;
  private final Comparison comparison;
  private final boolean keepBudgets;
  private final ReplayWatcher watcher;
  private List<String> recordedPlayers = List.of();
  private @Nullable Session session;

  public Replay(
      ParleyClient client, Comparison comparison, boolean keepBudgets, ReplayWatcher watcher) {
    this.client = client;
    this.comparison = comparison;
    this.keepBudgets = keepBudgets;
    this.watcher = watcher;
  }

  @Override
  public void open(Open open) {
    close();
    recordedPlayers = open.getPlanFilter().getPlayersList();
    PlanFilter filter =
        watcher.wantsWholePlans()
            ? PlanFilter.newBuilder().setMultipliers(true).build()
            : open.getPlanFilter();
    Session.Builder options =
        client.session(open.getGame()).onlyPlayers(filter.getPlayersList().toArray(String[]::new));
    if (filter.getControlsOnly()) {
      options.controlsOnly();
    }
    if (filter.getMultipliers()) {
      options.multipliers();
    }
    session =
        (open.hasInitialGuess() ? options.initialGuess(open.getInitialGuess()) : options).open();
    watcher.opened(open.getGame());
  }

  @Override
  public void update(Update update, @Nullable ReplanResponse recorded) {
    boolean asRecorded = keepBudgets || (recorded != null && recorded.hasRejected());
    ReplanResponse.Builder answer = ReplanResponse.newBuilder();
    try {
      Update unhurried = update.toBuilder().setBudgetSeconds(UNHURRIED_SECONDS).build();
      Plan plan = Objects.requireNonNull(session).replan(asRecorded ? update : unhurried);
      watcher.planned(update, plan);
      answer.setPlan(withRecordedPlayers(plan));
    } catch (UpdateRejectedException e) {
      answer.getRejectedBuilder().setField(e.field());
    }
    if (recorded != null) {
      comparison.add(update, recorded, answer.build());
    }
  }

  private Plan withRecordedPlayers(Plan plan) {
    if (recordedPlayers.isEmpty()) {
      return plan;
    }
    List<PlayerPlan> parts =
        plan.getPlayersList().stream()
            .filter(part -> recordedPlayers.contains(part.getId()))
            .toList();
    Plan.Builder filtered = plan.toBuilder().clearPlayers().addAllPlayers(parts);
    if (plan.hasEscape()) {
      Escape.Builder escape =
          filtered.getEscapeBuilder().clearPlayerIds().clearControls().clearStates();
      parts.stream()
          .flatMap(part -> Plans.escapeOf(plan, part.getId()).stream())
          .forEach(own -> escape.addPlayerIds(own.getId()).addAllControls(own.getControlsList()));
    }
    return filtered.build();
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}
