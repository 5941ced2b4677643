import type { Job } from "@airside/client/types";
import { getJob, isOutage, type Store } from "@airside/store";
import { type SSEStreamingApi, streamSSE } from "hono/streaming";
import { z } from "zod";
import { type Api, routeGroup } from "../route.ts";

const FIRST_POLL_MS = 10;
const LONGEST_POLL_MS = 250;
/** Proxies cut a connection that is silent for long. */
const KEEP_ALIVE_MS = 15_000;

/** Each event holds the whole job, so a client that reconnects has missed nothing. */
async function follow(stream: SSEStreamingApi, first: Job, { db }: Store): Promise<void> {
  let job = first;
  let sent = "";
  let sentAt = 0;
  for (let pause = FIRST_POLL_MS; !stream.aborted; pause = Math.min(1.5 * pause, LONGEST_POLL_MS)) {
    const data = JSON.stringify(job);
    if (job.finishedAt !== null) return stream.writeSSE({ event: "end", data });
    if (data !== sent || Date.now() - sentAt > KEEP_ALIVE_MS) {
      await stream.writeSSE({ event: "progress", data });
      sent = data;
      sentAt = Date.now();
    }
    await stream.sleep(pause);
    job = await getJob(db, job.id).catch((error) => (isOutage(error) ? job : Promise.reject(error)));
  }
}

/** A job's server-sent events. */
export function addEventRoute(api: Api, store: Store): void {
  const route = routeGroup(api, "Jobs");

  route("GET /v1/jobs/{id}/events", {
    operationId: "followJob",
    summary: "Follow a job until it ends",
    responses: {
      200: {
        description: "Server-sent events whose data is the job: `progress` at each change, then one `end`",
        content: { "text/event-stream": { schema: z.string() } },
      },
      404: "No such job",
    },
    handle: async (c, { id }) => {
      const job = await getJob(store.db, id);
      // Nobody reads the body of a HEAD, so its stream would never end.
      if (c.req.method === "HEAD") return c.body(null, 200, { "Content-Type": "text/event-stream" });
      c.header("X-Accel-Buffering", "no");
      return streamSSE(c, (stream) =>
        follow(stream, job, store).catch((error) => c.var.log.error({ err: error }, "events failed")),
      );
    },
  });
}
