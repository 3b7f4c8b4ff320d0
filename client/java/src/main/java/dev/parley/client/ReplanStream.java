package dev.parley.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.Rejected;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One Replan call, and the answers that it still owes. Thread-safe: this object's lock guards its
 * fields and the call's sending side, and is never held while users' futures complete.
 */
final class ReplanStream extends ClientCall.Listener<ReplanResponse> {
  /** Bounds what gRPC buffers for a server that has stopped reading. */
  static final int MAX_UNANSWERED = 1024;

  private final ClientCall<ReplanRequest, ReplanResponse> call;
  private final long timeoutNanos;
  private final CompletableFuture<Opened> opened = new CompletableFuture<>();
  private final Map<Long, CompletableFuture<Plan>> unanswered = new LinkedHashMap<>();
  private long sequence;

  /** Why no more updates can be sent; null while they can. */
  private @Nullable Status ended;

  private ReplanStream(Channel channel, long timeoutNanos) {
    call = channel.newCall(PlannerServiceGrpc.getReplanMethod(), CallOptions.DEFAULT);
    this.timeoutNanos = timeoutNanos;
  }

  /** Blocks until the server has accepted the game. */
  static ReplanStream open(Channel channel, Game game, long timeoutNanos) {
    ReplanStream stream = new ReplanStream(channel, timeoutNanos);
    stream.start(game);
    try {
      Futures.await(stream.opened);
    } catch (StatusRuntimeException e) {
      stream.abort(e.getStatus());
      throw e;
    }
    return stream;
  }

  private synchronized void start(Game game) {
    call.start(this, new Metadata());
    call.request(1);
    call.sendMessage(ReplanRequest.newBuilder().setOpen(Open.newBuilder().setGame(game)).build());
    abortUnlessAnswered(opened);
  }

  synchronized CompletableFuture<Plan> send(Update update) {
    if (ended != null) {
      return CompletableFuture.failedFuture(ended.asRuntimeException());
    }
    if (unanswered.size() >= MAX_UNANSWERED) {
      return CompletableFuture.failedFuture(
          Status.RESOURCE_EXHAUSTED
              .withDescription("not sent: " + MAX_UNANSWERED + " updates await their answers")
              .asRuntimeException());
    }
    CompletableFuture<Plan> answer = new CompletableFuture<>();
    unanswered.put(++sequence, answer);
    call.sendMessage(
        ReplanRequest.newBuilder().setUpdate(update.toBuilder().setSequence(sequence)).build());
    abortUnlessAnswered(answer);
    return answer;
  }

  /** Sends no more, and leaves the server to answer what it has. */
  synchronized void finish() {
    if (ended == null) {
      ended = Status.FAILED_PRECONDITION.withDescription("the session is closed");
      call.halfClose();
    }
  }

  @Override
  public void onMessage(ReplanResponse response) {
    call.request(1);
    switch (response.getResponseCase()) {
      case OPENED -> opened.complete(response.getOpened());
      case PLAN -> answer(response.getPlan().getSequence(), f -> f.complete(response.getPlan()));
      case REJECTED -> {
        Rejected rejected = response.getRejected();
        var failure = new UpdateRejectedException(rejected.getField(), rejected.getMessage());
        answer(rejected.getSequence(), f -> f.completeExceptionally(failure));
      }
      case RESPONSE_NOT_SET -> {} // A kind from a newer server.
    }
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    fail(
        status.isOk()
            ? Status.UNAVAILABLE.withDescription("the server ended the session")
            : status);
  }

  private void answer(long answered, Consumer<CompletableFuture<Plan>> complete) {
    CompletableFuture<Plan> future;
    synchronized (this) {
      future = unanswered.remove(answered);
    }
    if (future != null) {
      complete.accept(future);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The timer's only result is the abort.
  private void abortUnlessAnswered(CompletableFuture<?> answer) {
    // The timer ends normally however the answer ends, so only a timeout reaches the abort. That
    // runs users' actions, so it leaves the JVM's one timer thread.
    answer
        .handle((result, failure) -> true)
        .orTimeout(timeoutNanos, NANOSECONDS)
        .exceptionallyAsync(
            timeout -> {
              String description = "no answer within " + timeoutNanos / 1e9 + " s";
              abort(Status.DEADLINE_EXCEEDED.withDescription(description));
              return false;
            });
  }

  private void abort(Status status) {
    fail(status);
    synchronized (this) {
      call.cancel(status.getDescription(), status.asException());
    }
  }

  private void fail(Status status) {
    List<CompletableFuture<?>> owed = new ArrayList<>();
    synchronized (this) {
      if (ended == null) {
        ended = status;
      }
      owed.add(opened);
      owed.addAll(unanswered.values());
      unanswered.clear();
    }
    owed.forEach(future -> future.completeExceptionally(status.asRuntimeException()));
  }
}
