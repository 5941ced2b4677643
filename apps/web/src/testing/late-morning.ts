const at = (time: string) => `2027-03-01T${time}:00Z`;

/**
 * F1 is two hours late, which T1 passes on to F2 and F3 for a cost of 4,800. The best plan gives F3 to the idle T2,
 * for 2,600. T3 has nothing to do with any of it.
 */
export const lateMorning = {
  kind: "fleet",
  name: "Late morning",
  now: at("06:00"),
  aircraft: [
    { id: "T1", type: "A320", airport: "LIS", turnMinutes: 30 },
    { id: "T2", type: "A320", airport: "LIS", turnMinutes: 30 },
    { id: "T3", type: "E190", airport: "FAO", unavailable: [{ from: at("10:00"), to: at("12:00"), airport: "FNC" }] },
  ],
  flights: [
    { id: "F1", from: "LIS", to: "MAD", departure: at("07:00"), minutes: 60, aircraft: "T1", delayMinutes: 120 },
    { id: "F2", from: "MAD", to: "LIS", departure: at("08:30"), minutes: 60, aircraft: "T1" },
    { id: "F3", from: "LIS", to: "OPO", departure: at("10:00"), minutes: 60, aircraft: "T1" },
    { id: "G1", from: "FAO", to: "FNC", departure: at("08:00"), minutes: 90, aircraft: "T3" },
  ],
};
