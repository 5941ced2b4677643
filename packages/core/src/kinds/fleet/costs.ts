/** Placeholders for an airline's own figures. */
export const DEFAULT_COSTS = {
  delayMinute: 20,
  passengerDelayMinute: 1,
  cancellation: 5000,
  cancelledPassenger: 250,
  swap: 200,
  ferry: 2000,
  ferryMinute: 50,
  spilledPassenger: 250,
  missingAircraft: 10_000,
  strandedPassenger: 1000,
  rebookedPassenger: 25,
  cabinChange: 100,
  reliefCrew: 5000,
  misplacedCrew: 1500,
  maintenanceDelayMinute: 20,
};
export type Costs = typeof DEFAULT_COSTS;
