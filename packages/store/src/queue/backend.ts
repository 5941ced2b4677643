import { createPostgresBackend, DEFAULT_SCHEMA, type Job, Queue, Worker, withBackend } from "bullmq";
import { Redis } from "ioredis";
import { createPool } from "../database.ts";

export type Producer = Pick<Queue, "add" | "remove" | "close">;
type Message = Pick<Job, "moveToCompleted" | "moveToWait">;

export interface Consumer {
  waitUntilReady(): Promise<void>;
  getNextJob(token: string): Promise<Message | undefined>;
  startStalledCheckTimer(): Promise<void>;
  close(force: boolean): Promise<void>;
}

/** BullMQ on Redis or on Postgres. */
export interface Backend {
  /** False while a call is known to hang. */
  usable(): boolean;
  producer(name: string, onError: (error: Error) => void): Producer;
  consumer(name: string, onError: (error: Error) => void): Consumer;
  close(): Promise<void>;
}

const CONSUMER_OPTIONS = { lockDuration: 5000, stalledInterval: 5000 };
const PREFIX = "airside";
/** Every producer and consumer listens on the one connection. BullMQ adds to this number, so it cannot be 0. */
const MAX_LISTENERS = 100;
const RECONNECT_MS = 500;

/** It reconnects for as long as it is open. */
export function redisBackend(url: string): Backend {
  const options = { maxRetriesPerRequest: null, retryStrategy: (): number => RECONNECT_MS };
  const connection = new Redis(url, options).setMaxListeners(MAX_LISTENERS);
  let down = false;
  connection
    .on("error", () => (down = true))
    .on("close", () => (down = true))
    .on("ready", () => (down = false));
  return {
    usable: () => !down,
    producer: (name, onError) => new Queue(name, { connection, prefix: PREFIX }).on("error", onError),
    consumer: (name, onError) =>
      new Worker(name, null, { ...CONSUMER_OPTIONS, connection, prefix: PREFIX }).on("error", onError),
    close: async () => connection.disconnect(),
  };
}

/** On a pool of its own, so that the queue never keeps a request waiting for a connection. */
export function postgresBackend(url: string): Backend {
  const classes = withBackend(createPostgresBackend);
  const connection = createPool({
    connectionString: url,
    // Each kind's consumer holds one connection to listen on.
    max: 8,
    // A message need not outlive a crash, so nothing waits for the disk.
    onConnect: (client) => client.query(`set search_path = ${DEFAULT_SCHEMA}; set synchronous_commit = off`),
  }).setMaxListeners(0);
  return {
    usable: () => true,
    producer: (name, onError) => new classes.Queue(name, { connection }).on("error", onError),
    consumer: (name, onError) =>
      new classes.Worker(name, null, { ...CONSUMER_OPTIONS, connection }).on("error", onError),
    close: () => connection.end(),
  };
}
