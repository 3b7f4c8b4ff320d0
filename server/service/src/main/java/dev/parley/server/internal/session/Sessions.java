package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Scheduler;
import dev.parley.server.internal.wire.Fields;
import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.server.internal.wire.GuessDecoder;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.Open;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every session that the server holds, by its resume token. Thread-safe. */
public final class Sessions {
  private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
  private static final Duration EXPIRY_CHECK_PERIOD = Duration.ofMillis(500);
  private static final int TOKEN_BYTES = 24;

  /** The limits on sessions. One outlives its stream by {@code linger}. */
  public record SessionLimits(
      int maxSessions, long memoryBytes, Duration linger, Duration defaultBudget) {}

  private final SessionLimits limits;
  private final SharedResources resources;
  private final SecureRandom random = new SecureRandom();
  private final Map<String, ReplanSession> byToken = new HashMap<>();

  private Sessions(SessionLimits limits, Scheduler scheduler, MetricsListener metrics) {
    this.limits = limits;
    MemoryBudget memory = new MemoryBudget(limits.memoryBytes(), this::evictOne);
    resources =
        new SharedResources(scheduler, memory, metrics, limits.defaultBudget().toNanos() / 1e9);
  }

  public static Sessions start(SessionLimits limits, Scheduler scheduler, MetricsListener metrics) {
    Sessions sessions = new Sessions(limits, scheduler, metrics);
    scheduler.every(EXPIRY_CHECK_PERIOD, sessions::closeExpired);
    return sessions;
  }

  public MemoryBudget memory() {
    return resources.memory();
  }

  /** With or without a stream. */
  public synchronized int count() {
    return byToken.size();
  }

  /**
   * Resumes or starts a session on a stream.
   *
   * @throws InvalidInputException for a bad field
   * @throws StatusRuntimeException NOT_FOUND or RESOURCE_EXHAUSTED
   */
  public ReplanSession open(String identity, Open open, SessionStream stream) {
    ReplanSession session = find(open.getResumeToken(), identity);
    boolean resumed = session != null && session.attach(stream, open, true);
    if (session == null || !resumed) {
      if (!open.getResumeToken().isEmpty() && !open.hasGame()) {
        throw Status.NOT_FOUND
            .withDescription(
                "resume_token: this server holds no such session for this caller; send the game too")
            .asRuntimeException();
      }
      session = create(identity, open, stream);
    }
    resources.metrics().opened(resumed);
    if (LOG.isDebugEnabled()) {
      LOG.debug("{} a session for {}", resumed ? "Resumed" : "Opened", Fields.quote(identity));
    }
    return session;
  }

  /** Another caller's session looks just like none. */
  private synchronized @Nullable ReplanSession find(String token, String identity) {
    ReplanSession session = byToken.get(token);
    return session == null
            || !session.identity.equals(identity)
            || hasExpired(session, System.nanoTime())
        ? null
        : session;
  }

  private ReplanSession create(String identity, Open open, SessionStream stream) {
    Game game = GameDecoder.decode(open.getGame());
    Guess guess = open.hasInitialGuess() ? GuessDecoder.decode(open.getInitialGuess(), game) : null;
    PlanSelection.require(open, game);
    byte[] secret = new byte[TOKEN_BYTES];
    random.nextBytes(secret);
    String token = Base64.getUrlEncoder().encodeToString(secret);
    ReplanSession session = register(identity, token, game, guess);
    session.attach(stream, open, false);
    return session;
  }

  private synchronized ReplanSession register(
      String identity, String token, Game game, @Nullable Guess guess) {
    if (byToken.size() >= limits.maxSessions() && !evictOne()) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription("the server is at its limit of " + limits.maxSessions() + " sessions")
          .asRuntimeException();
    }
    ReplanSession session =
        new ReplanSession(resources, identity, token, memory().reserve(game), guess);
    byToken.put(token, session);
    return session;
  }

  /** Carries out a unary call. The deadline is by {@link System#nanoTime}. */
  public <T> UnarySolve<T> solve(
      UnaryRequest<T> request, long deadline, ResponseStream<T> responses) {
    UnarySolve<T> solve = new UnarySolve<>(resources, request, deadline, responses);
    solve.start();
    return solve;
  }

  /** Ends the session that has been without a stream longest. Returns whether there was one. */
  private synchronized boolean evictOne() {
    long now = System.nanoTime();
    long longest = -1;
    Map.Entry<String, ReplanSession> oldest = null;
    for (Map.Entry<String, ReplanSession> entry : byToken.entrySet()) {
      long unused = entry.getValue().unusedNanos(now);
      if (unused > longest) {
        longest = unused;
        oldest = entry;
      }
    }
    if (oldest == null) {
      return false;
    }
    if (!oldest.getValue().closeIfUnused()) {
      return evictOne(); // It was resumed just now.
    }
    byToken.remove(oldest.getKey());
    return true;
  }

  private synchronized void closeExpired() {
    long now = System.nanoTime();
    byToken.values().removeIf(session -> hasExpired(session, now) && session.closeIfUnused());
  }

  private boolean hasExpired(ReplanSession session, long now) {
    return session.unusedNanos(now) >= limits.linger().toNanos();
  }
}
