# docker build -t commitwright .                          with git: messages, commits and ranges
# docker build -t commitwright:slim --target slim .       without: standard input and files
FROM node:22-bookworm-slim AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
WORKDIR /source
COPY . .
RUN npm run --silent build && npm run --silent ship -- compile /compiled
RUN sh scripts/ship/image_root.sh /roots/slim /compiled
RUN sh scripts/ship/image_root.sh /roots/git /compiled git

FROM scratch AS base
ENV PATH=/usr/local/bin:/usr/bin HOME=/home/nonroot
USER 65532:65532
WORKDIR /repo
ENTRYPOINT ["/usr/local/bin/commitwright"]

FROM base AS slim
COPY --from=build /roots/slim /

FROM base AS git
COPY --from=build /roots/git /
