package dev.parley.client;

import dev.parley.v1.Open;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;

/** One Replan call. Its owner's lock guards the sending side. */
final class ReplanStream extends ClientCall.Listener<ReplanResponse> {
  /** Called with no lock held. */
  interface Owner {
    void onResponse(ReplanStream stream, ReplanResponse response);

    void onReady();

    void onClose(ReplanStream stream, Status status);
  }

  private static final Metadata.Key<String> ROUTING_KEY =
      Metadata.Key.of("parley-session", Metadata.ASCII_STRING_MARSHALLER);

  final Open open;
  final long startedAt = System.nanoTime();

  private final ClientCall<ReplanRequest, ReplanResponse> call;
  private final Owner owner;

  ReplanStream(Channel channel, Open open, Owner owner) {
    call = channel.newCall(PlannerServiceGrpc.getReplanMethod(), CallOptions.DEFAULT);
    this.open = open;
    this.owner = owner;
  }

  /** With a direct executor its owner may hear from it at once, so must know of it by then. */
  void start(String routingKey) {
    Metadata headers = new Metadata();
    headers.put(ROUTING_KEY, routingKey);
    call.start(this, headers);
    call.request(1);
    send(ReplanRequest.newBuilder().setOpen(open).build());
  }

  boolean isReady() {
    return call.isReady();
  }

  void send(ReplanRequest request) {
    call.sendMessage(request);
  }

  void finish() {
    call.halfClose();
  }

  void cancel() {
    call.cancel("the client has left this stream", null);
  }

  @Override
  public void onMessage(ReplanResponse response) {
    call.request(1);
    owner.onResponse(this, response);
  }

  @Override
  public void onReady() {
    owner.onReady();
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    owner.onClose(
        this,
        status.isOk() ? Status.UNAVAILABLE.withDescription("the server ended the stream") : status);
  }
}
