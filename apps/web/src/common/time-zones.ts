/** Names to suggest. Not every browser lists UTC. */
export const TIME_ZONES = [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])];
