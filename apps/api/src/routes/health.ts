import type { Store } from "@airside/store";
import { z } from "zod";
import { lookUpKey } from "../middleware/access.ts";
import { type Api, jsonAnswer, routeGroup } from "../route.ts";

const ok = z.object({ status: z.literal("ok") });

/** The probes of a load balancer or an orchestrator. */
export function addHealthRoutes(api: Api, store: Store): void {
  const route = routeGroup(api, "Service");

  route("GET /healthz", {
    operationId: "getLiveness",
    summary: "Whether the process is alive",
    open: true,
    responses: { 200: jsonAnswer("It is", ok) },
    handle: (c) => c.json({ status: "ok" }),
  });

  // Redis has no say: jobs are accepted without it, and start when it is back.
  route("GET /readyz", {
    operationId: "getReadiness",
    summary: "Whether jobs can be accepted",
    open: true,
    responses: { 200: jsonAnswer("They can", ok), 503: "Postgres is not answering" },
    handle: async (c) => {
      await lookUpKey(c, store);
      return c.json({ status: "ok" });
    },
  });
}
