FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
# node_modules/@airside holds links to the workspaces, which are bundled into dist/ by then.
RUN node scripts/ready.mjs \
  && npm prune --omit=dev --ignore-scripts \
  && rm -r node_modules/@airside

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli.js /usr/local/bin/airside \
  && install -d -o node -g node /data
# Without DATABASE_URL, the embedded Postgres keeps its data in /data: mount a volume there.
ENV NODE_ENV=production HOST=0.0.0.0 AIRSIDE_DATA_DIR=/data
USER node
EXPOSE 3000
ENTRYPOINT ["airside"]
CMD ["serve"]
