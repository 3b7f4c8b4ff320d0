package dev.parley.server.internal.ops;

import dev.parley.server.internal.rpc.PlannerService;
import dev.parley.server.internal.session.MetricsListener;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** Finds out who is calling: the bearer token's owner, and the client certificate's subject. */
public final class Authenticator implements ServerInterceptor {
  static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private static final String ALTERNATIVE_NAMES = "2.5.29.17";
  private static final String BEARER = "Bearer ";

  private final @Nullable Tokens tokens;
  private final MetricsListener metrics;

  /** Without tokens, every caller that the transport admits is let through. */
  public Authenticator(@Nullable Tokens tokens, MetricsListener metrics) {
    this.tokens = tokens;
    this.metrics = metrics;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String owner = tokens == null ? "" : tokens.identityOf(bearerToken(headers));
    if (owner == null) {
      metrics.failed(Status.Code.UNAUTHENTICATED);
      call.close(
          Status.UNAUTHENTICATED.withDescription(
              "authorization: expected a bearer token that this server knows"),
          new Metadata());
      return new ServerCall.Listener<>() {};
    }
    // An owner has no colon, so no two pairs give one identity.
    String subject = subject(call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION));
    String identity = subject.isEmpty() ? owner : owner + ":" + subject;
    return Contexts.interceptCall(
        Context.current().withValue(PlannerService.IDENTITY, identity), call, headers, next);
  }

  private static String bearerToken(Metadata headers) {
    String value = headers.get(AUTHORIZATION);
    return value != null && value.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? value.substring(BEARER.length()).strip()
        : "";
  }

  /** With the alternative names, which alone tell some issuers' certificates apart. */
  private static String subject(@Nullable SSLSession session) {
    try {
      if (session == null) {
        return "";
      }
      X509Certificate certificate = (X509Certificate) session.getPeerCertificates()[0];
      String subject = certificate.getSubjectX500Principal().getName();
      byte[] names = certificate.getExtensionValue(ALTERNATIVE_NAMES);
      return names == null ? subject : subject + " " + HexFormat.of().formatHex(names);
    } catch (SSLPeerUnverifiedException e) {
      return ""; // The server asks for no certificate.
    }
  }
}
