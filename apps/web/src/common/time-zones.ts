const BROWSER_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Names to suggest, the likeliest first. Not every browser lists UTC. */
export const TIME_ZONES = [...new Set(["UTC", BROWSER_ZONE, ...Intl.supportedValuesOf("timeZone")])];
