import { createHmac } from "node:crypto";
import { type Config, rootCause, type Store } from "@airside/store";
import { type ActiveJob, Consumer, type Ending, isLastTry } from "@airside/store/queue/consumer";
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

async function deliver({ config, db, log, queue }: Store, job: ActiveJob, stop: AbortSignal): Promise<Ending> {
  const id = String(job.id);
  try {
    const body = await readEvent(db, id);
    if (config.webhook && body !== undefined) {
      await post(config.webhook, id, body, stop);
      await deleteEvent(db, id);
    }
    return ["succeeded"];
  } catch (error) {
    if (stop.aborted) return ["queued"];
    const cause = rootCause(error).message;
    log.warn({ webhookId: id, cause }, isLastTry(job) ? "webhook given up" : "webhook not delivered");
    if (isLastTry(job)) await deleteEvent(db, id).catch(queue.warn);
    return ["queued", cause];
  }
}

/** Posts the events in the queue `webhooks`, if there is an address for them. BullMQ retries those that fail. */
export function webhookSender(store: Store): Consumer {
  const names = store.config.webhook ? (["webhooks"] as const) : [];
  return new Consumer(store.queue, names, CONCURRENCY, (job, interrupted) => deliver(store, job, interrupted));
}
