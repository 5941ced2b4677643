import { createHmac } from "node:crypto";
import { type Config, rootCause, type Store } from "@airside/store";
import type { ActiveJob } from "@airside/store/queue/active-job";
import { Consumer } from "@airside/store/queue/consumer";
import { deleteEvent, readEvent } from "@airside/store/webhooks/outbox";

const CONCURRENCY = 8;
const TIMEOUT_MS = 15_000;

type Webhook = NonNullable<Config["webhook"]>;

/** Signed as Standard Webhooks specifies. @throws unless the receiver answers 2xx */
async function post({ url, key }: Webhook, id: string, body: string, stop: AbortSignal): Promise<void> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${signature}`,
  };
  // AbortSignal.any would hold a timeout's signal so weakly that Node 20 may collect it before it fires.
  const request = new AbortController();
  const abort = (): void => request.abort(new Error(`No answer within ${TIMEOUT_MS / 1000} s.`));
  const timer = setTimeout(abort, TIMEOUT_MS);
  stop.addEventListener("abort", abort);
  try {
    stop.throwIfAborted();
    const answer = await fetch(url, { method: "POST", headers, body, redirect: "manual", signal: request.signal });
    await answer.body?.cancel();
    if (!answer.ok) throw new Error(`The receiver answered ${answer.status}.`);
  } catch (error) {
    // fetch says only that it failed, and keeps the reason in `cause`.
    throw rootCause(error).cause ?? error;
  } finally {
    clearTimeout(timer);
    stop.removeEventListener("abort", abort);
  }
}

/** Posts the events in the queue `webhooks`. BullMQ retries those that fail. */
export class WebhookSender {
  readonly deliveries = new Set<Promise<unknown>>();
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  /** Until `stop` aborts; what is under way then is handed back. */
  async run(stop: AbortSignal): Promise<void> {
    const { config, queue } = this.store;
    if (!config.webhook) return;
    const consumer = new Consumer(queue, ["webhooks"]);
    for (let job = await consumer.next(stop); job; job = await consumer.next(stop)) {
      const delivery: Promise<unknown> = this.deliver(config.webhook, job, stop).then(() =>
        this.deliveries.delete(delivery),
      );
      if (this.deliveries.add(delivery).size >= CONCURRENCY) await Promise.race(this.deliveries);
    }
    await Promise.all(this.deliveries);
    consumer.close();
  }

  private async deliver(webhook: Webhook, job: ActiveJob, stop: AbortSignal): Promise<void> {
    const { db, log, queue } = this.store;
    try {
      const body = await readEvent(db, job.id);
      if (body !== undefined) {
        await post(webhook, job.id, body, stop);
        await deleteEvent(db, job.id);
      }
      await job.settle("succeeded");
    } catch (error) {
      if (stop.aborted) return job.settle("queued");
      const cause = rootCause(error).message;
      log.warn({ webhookId: job.id, cause }, job.isLastTry ? "webhook given up" : "webhook not delivered");
      if (job.isLastTry) await deleteEvent(db, job.id).catch(queue.warn);
      await job.settle("queued", cause);
    }
  }
}
