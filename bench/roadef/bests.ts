/**
 * The least cost that any team reached in the ROADEF Challenge 2009, on the machines of that time; for set A, in the
 * qualifying round. The figures are second-hand, from an extract of the organisers' tables in the GitHub repository
 * AdmiralJin/flight_recovery_4_dimension_OR_only. Later papers report lower ones, so these are not the best known.
 */
export const CHALLENGE_BESTS = new Map([
  ["A01", 23_789.05],
  ["A02", 83_515],
  ["A03", 131_694.6],
  ["A04", 108_081.9],
  ["A05", 3_717_376.35],
  ["B01", 971_182.5],
  ["B02", 1_220_708.3],
  ["B05", 9_653_780.05],
  ["B06", 3_218_000.1],
  ["X01", 1_116_142.85],
]);
