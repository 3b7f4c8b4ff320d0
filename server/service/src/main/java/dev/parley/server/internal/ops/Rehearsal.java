package dev.parley.server.internal.ops;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.PlayerState;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.Update;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/**
 * One session of a practice game, again and again. The first is a closed loop. The others send its
 * requests as they are, and read no answer, so that the JVM has little of a client to compile.
 */
final class Rehearsal {
  private static final int UPDATES = 60;
  private static final int TIMEOUT_SECONDS = 60;
  private static final double TICK_SECONDS = 0.01;
  private static final MethodDescriptor<byte[], byte[]> REPLAN =
      PlannerServiceGrpc.getReplanMethod().toBuilder(new Unread(), new Unread()).build();

  private final Channel channel;
  private final List<byte[]> requests = new ArrayList<>();
  private BlockingClientCall<byte[], byte[]> call;
  private int sent;

  private Rehearsal(Channel channel) {
    this.channel = channel;
    call = begin();
  }

  /** Drives the closed loop. */
  static Rehearsal record(Channel channel, Game game, Random random)
      throws StatusException, InterruptedException {
    var stub =
        PlannerServiceGrpc.newBlockingV2Stub(channel).withDeadlineAfter(TIMEOUT_SECONDS, SECONDS);
    Plan cold = stub.solve(SolveRequest.newBuilder().setGame(game).build()).getPlan();
    Open.Builder open = Open.newBuilder().setGame(game);
    if (random.nextBoolean()) {
      // As when another server fails, and all its sessions arrive at once.
      open.setResumeToken("unknown").setInitialGuess(cold.toBuilder().setSequence(1));
    }
    Rehearsal rehearsal = new Rehearsal(channel);
    BlockingClientCall<ReplanRequest, ReplanResponse> call = stub.replan();
    ReplanRequest request = ReplanRequest.newBuilder().setOpen(open).build();
    for (int tick = 1; tick <= UPDATES + 1; tick++) {
      rehearsal.requests.add(request.toByteArray());
      call.write(request);
      Plan plan = Objects.requireNonNull(call.read()).getPlan();
      request = ReplanRequest.newBuilder().setUpdate(update(game, plan, tick, random)).build();
    }
    call.halfClose();
    call.read();
    return rehearsal;
  }

  /** Another with the same requests. */
  Rehearsal twin() {
    Rehearsal twin = new Rehearsal(channel);
    twin.requests.addAll(requests);
    return twin;
  }

  void send() throws StatusException, InterruptedException {
    if (sent == requests.size()) {
      call.halfClose();
      call.read();
      call = begin();
      sent = 0;
    }
    call.write(requests.get(sent++));
  }

  void awaitAnswer() throws StatusException, InterruptedException {
    call.read();
  }

  private BlockingClientCall<byte[], byte[]> begin() {
    return ClientCalls.blockingBidiStreamingCall(
        channel, REPLAN, CallOptions.DEFAULT.withDeadlineAfter(10 * TIMEOUT_SECONDS, SECONDS));
  }

  /** Some updates have no time at all, some are late to act, some start over, and some edit. */
  private static Update.Builder update(Game game, Plan plan, int tick, Random random) {
    double leap = tick > UPDATES - 5 ? game.getSteps() * game.getDt() : 0;
    Update.Builder update =
        Update.newBuilder()
            .setSequence(tick)
            .setTime(tick * TICK_SECONDS + leap)
            .setBudgetSeconds(tick % 20 == 0 ? 1e-6 : tick % 2 * TICK_SECONDS)
            .setDelaySeconds(tick % 30 == 0 ? TICK_SECONDS : 0);
    if (tick == UPDATES / 2) {
      update.setEdit(Edit.newBuilder().addPutPlayers(game.getPlayers(0).toBuilder().clearState()));
    }
    for (var player : plan.getPlayersList()) {
      PlayerState.Builder state = update.addStatesBuilder().setId(player.getId());
      int size = player.getStatesCount() / (game.getSteps() + 1);
      for (int i = 0; i < size; i++) {
        double now = player.getStates(i);
        double change = TICK_SECONDS / game.getDt() * (player.getStates(size + i) - now);
        state.addState(now + change + 5e-4 * random.nextGaussian());
      }
    }
    return update;
  }

  private static final class Unread implements MethodDescriptor.Marshaller<byte[]> {
    private static final byte[] NOTHING = {};

    private static final class Bytes extends ByteArrayInputStream implements KnownLength {
      Bytes(byte[] bytes) {
        super(bytes);
      }
    }

    @Override
    public InputStream stream(byte[] message) {
      return new Bytes(message);
    }

    @Override
    public byte[] parse(InputStream message) {
      return NOTHING;
    }
  }
}
