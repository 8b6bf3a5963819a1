# From the root of the repository: docker build -f docker/Dockerfile -t punctual .
ARG BASE_IMAGE=debian:12-slim

FROM ${BASE_IMAGE} AS build
WORKDIR /source
COPY scripts/install-packages scripts/
RUN scripts/install-packages build
COPY . .
RUN cmake --preset release -DPUNCTUAL_BUILD_TESTS=OFF -DPUNCTUAL_BUILD_BENCHMARKS=OFF \
    && cmake --build --preset release -j "$(nproc)" \
    && docker/gather-runtime build/bin/punctual /runtime

# The binary and its libraries: no shell, no package manager, and nothing to write to.
FROM scratch
COPY --from=build /runtime /
USER 65532:65532
ENV PATH=/usr/bin PUNCTUAL_LISTEN=0.0.0.0:50051 PUNCTUAL_ADMIN=0.0.0.0:9090
EXPOSE 50051 9090
HEALTHCHECK --interval=5s --timeout=4s --start-period=5s CMD ["punctual", "health", "--admin"]
ENTRYPOINT ["punctual"]
CMD ["serve"]
