import type { Problem } from "@airside/client";
import { AirsideClient, ApiError, ConnectionError } from "@airside/client";
import { useSyncExternalStore } from "react";

const STORED_AS = "airside.key";

let keyWanted = false;
const listeners = new Set<() => void>();

function setKeyWanted(wanted: boolean): void {
  keyWanted = wanted;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Whether the service has turned a request away for want of a valid key. */
export function useKeyWanted(): boolean {
  return useSyncExternalStore(subscribe, () => keyWanted);
}

/** The key that every request carries, if the user has given one. */
export function storedKey(): string | undefined {
  return sessionStorage.getItem(STORED_AS) ?? localStorage.getItem(STORED_AS) ?? undefined;
}

/** Keeps the key for this tab, or for this browser. */
export function storeKey(key: string, remember: boolean): void {
  forgetKey();
  (remember ? localStorage : sessionStorage).setItem(STORED_AS, key);
  setKeyWanted(false);
}

export function forgetKey(): void {
  sessionStorage.removeItem(STORED_AS);
  localStorage.removeItem(STORED_AS);
}

/** Sees every failed request, and asks for a key if that is what it lacked. */
export function noticeRefusal(error: Error): void {
  if (error instanceof ApiError && error.status === 401) setKeyWanted(true);
}

/** A client for the service that served the page. It gives up soon, as someone is waiting. */
export function client(apiKey = storedKey()): AirsideClient {
  return new AirsideClient({ url: location.origin, apiKey, retrySeconds: 2 });
}

/** Sends or fetches files, which the client does not; it fails in the same ways. */
export async function transfer(method: string, route: string, body?: FormData): Promise<Response> {
  const key = storedKey();
  const headers: HeadersInit = key === undefined ? {} : { authorization: `Bearer ${key}` };
  const response = await fetch(route, { method, headers, body }).catch((cause) => {
    // A browser also fails so when a chosen file has been saved again since.
    throw new ConnectionError(
      `No answer from Airside${body ? ", or a file has changed and must be chosen again" : ""}.`,
      { cause },
    );
  });
  if (response.ok) return response;
  const problem: Partial<Problem> = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? `Airside answered ${response.status}.`, problem.errors);
}

/** A path with its ids escaped. They come from the page's address, so they can be anything. */
export function path(parts: TemplateStringsArray, ...ids: (string | number)[]): string {
  return String.raw(parts, ...ids.map((id) => encodeURIComponent(id)));
}
