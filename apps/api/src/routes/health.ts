import type { Store } from "@airside/store";
import { z } from "zod";
import { lookUpKey } from "../middleware/access.ts";
import { type Api, addRoute, jsonAnswer, problemAnswer } from "../route.ts";

const open = { tags: ["Service"], security: [] };
const ok = z.object({ status: z.literal("ok") });

export function addHealthRoutes(api: Api, store: Store): void {
  addRoute(
    api,
    {
      method: "get",
      path: "/healthz",
      operationId: "getLiveness",
      summary: "Whether the process is alive",
      ...open,
      responses: { 200: jsonAnswer("It is", ok) },
    },
    (c) => c.json({ status: "ok" }),
  );

  // Redis has no say: jobs are accepted and solved without it.
  addRoute(
    api,
    {
      method: "get",
      path: "/readyz",
      operationId: "getReadiness",
      summary: "Whether jobs can be accepted",
      ...open,
      responses: { 200: jsonAnswer("They can", ok), 503: problemAnswer("Postgres is not answering") },
    },
    async (c) => {
      await lookUpKey(c, store);
      return c.json({ status: "ok" });
    },
  );
}
