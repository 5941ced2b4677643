import { AirsideClient } from "@airside/client";
import { UsageError } from "./failure.ts";

/** A service that is not there should be reported soon; one that has answered before is probably restarting. */
const RETRY_SECONDS = { brief: 3, patient: 120 };

/** A client for the service at AIRSIDE_URL, with AIRSIDE_API_KEY. */
export function connect(patience: keyof typeof RETRY_SECONDS = "brief"): AirsideClient {
  const { AIRSIDE_URL, AIRSIDE_API_KEY, PORT } = process.env;
  const url = AIRSIDE_URL || `http://127.0.0.1:${PORT || 3000}`;
  if (!/^https?:\/\/[^@]+$/i.test(url) || !URL.canParse(url)) {
    throw new UsageError("AIRSIDE_URL should be an address such as http://127.0.0.1:3000, with no password in it.");
  }
  const apiKey = AIRSIDE_API_KEY?.trim();
  if (apiKey && !/^[ -~]+$/.test(apiKey)) throw new UsageError("AIRSIDE_API_KEY has a character that no key has.");
  return new AirsideClient({ url, apiKey, retrySeconds: RETRY_SECONDS[patience] });
}
