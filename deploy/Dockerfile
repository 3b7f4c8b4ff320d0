# Build it in the unpacked archive:  docker build -f deploy/Dockerfile -t parley:VERSION .
FROM eclipse-temurin:17-jre

COPY lib /opt/parley/lib
COPY bin /opt/parley/bin

# On this address the server will not start without tokens or client certificates.
ENV PARLEY_HOST=0.0.0.0
ENV JAVA_OPTS="-XX:MaxRAMPercentage=70 -XX:+ExitOnOutOfMemoryError"

USER 10001:10001
EXPOSE 50051
# The launcher becomes the JVM, which therefore gets SIGTERM, and drains.
ENTRYPOINT ["/opt/parley/bin/parley-server"]
