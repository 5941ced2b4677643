import { createLogger, openStore, readConfig } from "@airside/store";
import { createTestDatabase, eventually } from "@airside/store/testing";
import { startWorker } from "@airside/worker";
import { onTestFinished } from "vitest";
import { createApi } from "../app.ts";

/** The API on a database of its own, in this process, for the length of one test. No worker runs until `work()`. */
export async function testService(environment: Record<string, string | undefined> = {}) {
  const database = environment.DATABASE_URL
    ? undefined
    : await createTestDatabase({ migrated: !environment.REDIS_URL });
  const config = readConfig({ DATABASE_URL: database?.url, ...environment });
  const logged: string[] = [];
  const store = await openStore(config, createLogger("debug", { write: (line) => void logged.push(line) }));
  const api = createApi(store);
  const workers: { stop(): Promise<void> }[] = [];
  onTestFinished(async () => {
    await Promise.all(workers.map((worker) => worker.stop()));
    await store.close();
  });

  async function call(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const sent = body === undefined || typeof body === "string" ? body : JSON.stringify(body);
    const response = await api.request(path, { method, body: sent, headers });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get("content-type") ?? "");
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  const get = async (path: string) => (await call("GET", path)).body;

  const until = (id: string, test: (job) => unknown) =>
    eventually(async () => {
      const job = await get(`/v1/jobs/${id}`);
      return job.id && test(job) ? job : undefined;
    });

  return {
    store,
    api,
    logged,
    call,
    get,
    until,
    ended: (id: string) => until(id, (job) => job.finishedAt),
    /** Submits a job and gives its id. */
    async submit(request: object): Promise<string> {
      const { status, body } = await call("POST", "/v1/jobs", request);
      if (status !== 202) throw new Error(JSON.stringify(body));
      return body.id;
    },
    /** Starts a worker, with these settings in place of the service's. */
    work(settings: Partial<typeof config> = {}) {
      const worker = startWorker({ ...store, config: { ...config, ...settings } });
      workers.push(worker);
      return worker;
    },
  };
}
