/** Latitude and longitude in degrees, roughly. The hubs come first. */
const PLACES: Record<string, [number, number]> = {
  AMS: [52.3, 4.8],
  MUC: [48.4, 11.8],
  MAD: [40.5, -3.6],
  CPH: [55.6, 12.7],
  LHR: [51.5, -0.5],
  CDG: [49.0, 2.5],
  BER: [52.4, 13.5],
  ZRH: [47.5, 8.5],
  VIE: [48.1, 16.6],
  DUB: [53.4, -6.3],
  BCN: [41.3, 2.1],
  MXP: [45.6, 8.7],
  OSL: [60.2, 11.1],
  PRG: [50.1, 14.3],
  EDI: [56.0, -3.4],
  FCO: [41.8, 12.2],
  GVA: [46.2, 6.1],
  HAM: [53.6, 10.0],
  WAW: [52.2, 21.0],
  ARN: [59.7, 17.9],
  LIS: [38.8, -9.1],
  MAN: [53.4, -2.3],
  NCE: [43.7, 7.2],
  BUD: [47.4, 19.3],
  HEL: [60.3, 25.0],
  OPO: [41.2, -8.7],
  TLS: [43.6, 1.4],
  VCE: [45.5, 12.4],
  KRK: [50.1, 19.8],
  BGO: [60.3, 5.2],
  AGP: [36.7, -4.5],
  NAP: [40.9, 14.3],
  ZAG: [45.7, 16.1],
  RIX: [56.9, 24.0],
  BOD: [44.8, -0.7],
  PMI: [39.6, 2.7],
};

export const AIRPORTS = Object.keys(PLACES);

const KILOMETRES_PER_DEGREE = 111;
const KILOMETRES_PER_MINUTE = 13;
const TAXI_AND_CLIMB_MINUTES = 35;

/** Gate to gate, in steps of five minutes. */
export function blockMinutes(from: string, to: string): number {
  const [[latitudeA, longitudeA], [latitudeB, longitudeB]] = [PLACES[from], PLACES[to]];
  const narrowing = Math.cos(((latitudeA + latitudeB) * Math.PI) / 360);
  const kilometres = KILOMETRES_PER_DEGREE * Math.hypot(latitudeA - latitudeB, narrowing * (longitudeA - longitudeB));
  return 5 * Math.round((TAXI_AND_CLIMB_MINUTES + kilometres / KILOMETRES_PER_MINUTE) / 5);
}
