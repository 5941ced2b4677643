// The tuned constants of `auto`, with what each trades. Those of seating are in `../seating/parameters.ts`.
// None of them bears on whether a plan is valid or a bound true.
// A "scale" is `Problem.scale`, the cost of a typical decision. "Work" is `Pricer.work`, about one unit for each label.

/** A scale is a swap, plus this many minutes of a mean flight's delay, plus this part of its flying cost. A larger one raises every penalty. */
export const SCALE = { delayMinutes: 10, flying: 0.25 };

/** The augmented Lagrangian's multipliers. */
export const MULTIPLIERS = {
  /** How far a proximal centre moves towards its dual after a pass. More is quicker but overshoots, as a pass is inexact. */
  damping: 0.4,
  /** A row that stays violated, or slack, for this many passes gets a growing penalty. Fewer lets duals travel sooner, and swing more. */
  patience: 4,
  patienceWithPassengers: 10,
  /** The penalty's growth in each such pass, its decay otherwise, and its greatest multiple of the base penalty. */
  growth: 1.05,
  decay: 0.96,
  maxGrowth: 1e7,
};

/** The master problem. */
export const MASTER = {
  /** A column is dropped after this many passes without weight. More saves searches, and slows every pass. */
  maxIdle: 80,
  maxIdleWithPeople: 30,
  /** Until then it is priced only in one pass of this many. More saves time, and takes it up later. */
  idleStride: 5,
  /** The line search between two columns ends after these Newton steps, or at this part of its first slope. */
  newtonSteps: 6,
  slopeLeft: 0.1,
};

/** Column generation. */
export const COLUMN_GENERATION = {
  /** Passes over the known columns after each round of pricing; for aircraft alone, at most one for each. More gives steadier duals, and new columns later. */
  passesPerRound: 10,
  /** Rounds that share one set of completion bounds. More saves their cost, and steers quick searches by older duals. */
  roundsPerPreparation: 4,
  /** An aircraft or a path whose searches keep finding nothing is searched in as few as one round of this many. */
  maxRest: 8,
  /** Duals swing about the optimum, so a bound is taken at their mean over this last part of the rounds. */
  averaged: 0.5,
  /** Converged: the rows' violation is below `distance`, and the estimate within `share` of a gap of at most `gap` scales. Tighter branches later. */
  converged: { distance: 0.02, share: 0.05, gap: 100 },
  /** The same with passengers, whose many rows take long to settle. */
  convergedWithPassengers: { distance: 0.15, share: 0.12, gap: 100 },
};

/** The search for one aircraft's route. */
export const PRICING = {
  /** Minutes in a cell of the completion bounds. Finer prunes more, and takes longer to compute. */
  step: 15,
  /** The same under a cap on each aircraft's delay, where far more labels are left undominated. */
  stepUnderDelayCap: 5,
  /** A quick search drops a label that those bounds put this many scales above the route to beat. Their duals are a few rounds old. */
  quickSlack: 0.5,
  /** It also holds a flight for at most this many minutes, unless they found a longer delay promising. */
  quickHold: 30,
  /** Those bounds cover delays up to this, in at most this many entries. Beyond them they are crude, though still true. */
  delayCovered: 720,
  maxGridEntries: 400_000,
  /** In a short scenario they cover only as long again, or this many of the shortest flight with its turn. */
  cyclesCovered: 16,
  /** A search gives up, and proves nothing, beyond this many labels: without resources, and with them. */
  maxLabels: 400_000,
  maxLabelsWithResources: 60_000,
  /** Routes are kept from repeating up to this many flights, in scenarios of up to that many. More is a stronger bound and far more labels. */
  maxElementary: 10,
  elementarySize: 40,
  /** The work of the master's passes that go with one search. */
  searchOverhead: 300,
};

/** The rows and columns of passengers and crews. */
export const LINKS = {
  /**
   * Penalties, as multiples of a flight's: for the rows of a whole flight's load of passengers, for a load too many in a
   * cabin, and for a crew's rows. Higher ones find their duals sooner, and make aircraft slower to change routes.
   */
  passengerWeight: 1,
  seatWeight: 3,
  crewWeight: 1,
  /** A row is added once the aircraft's columns fall short of what a path assumes by this much. Less adds rows sooner. */
  violation: 0.005,
  /** How often a path's search is repeated in one round, and for a bound, after its duals have been raised. */
  ascents: 3,
  ascentsForBound: 300,
};

/** The root of the tree, and a thread's split of its work between bounds and plans. */
export const ROOT = {
  /** Rounds between bounds. Fewer gives more bounds, each an exact search for every aircraft. */
  roundsPerBound: 10,
  /** The first penalty, in scales, and its growth with each bound near the optimum. A low one finds routes sooner, a high one settles duals sooner. */
  firstPenalty: 0.35,
  penaltyGrowth: 1.5,
  /** Below this violation the relaxation is near enough its optimum to be worth slow dives. Beyond so many flights it grows with their root, as the violation does. */
  nearOptimal: { distance: 1, flights: 400 },
  /** The root is split after this many bounds even if it has not converged. */
  maxBounds: 100,
  /** The part of the work that goes to the bound, at the root and in the tree: for a lone thread, the first of several, and the others. */
  alone: { root: 0.8, tree: 0.4 },
  first: { root: 1, tree: 0.6 },
  others: { root: 0, tree: 0.4 },
  /** Once the estimate is this near the best plan only the proof is missing, and it gets that part of the work. */
  proofMissing: { nearness: 0.998, share: 0.95 },
  /** The bound's greatest part while there is no plan, unless it has a thread to itself. */
  withoutPlan: 0.5,
  /** With passengers, plans first get this much work for each flight. A relaxation that starts from a poor plan adds many rows in vain. */
  headStart: 5000,
  /** Above this many itineraries times flights all work goes to plans. A way for extra flights counts as so many flights. */
  largestWithPassengers: 20_000_000,
  extraFlightSize: 100,
};

/** The tree below the root. */
export const TREE = {
  /** A node gets up to this many bounds, of so many rounds each. More closes nodes that would otherwise be split. */
  boundsPerNode: 8,
  roundsPerBound: 4,
  /** Below this violation a node of aircraft alone is split as soon as it cannot be closed. More saves rounds, and splits on noise. */
  settled: 0.06,
  /** A node's penalty, in scales. */
  penalty: 0.25,
  /** The dive that follows each node is hasty, since nodes are many. */
  dive: { stride: 0.3, rounds: 1 },
  /** Less weight than this on one side of a split is taken for noise. Less branches on what more rounds would settle. */
  noise: 0.01,
  /** With passengers, a split on one aircraft counts as this many scales. A like aircraft can mostly step in, so it gains little. */
  aircraftImpact: 0.2,
  /** Open nodes hold their parents' relaxations. At this many numbers in all, the tree stops growing, to spare memory. */
  maxHeld: 20_000_000,
};

/** Dives. */
export const DIVE = {
  /** A column with this much weight is fixed along with those whose turn it is. Less is quicker and greedier. */
  settled: 0.95,
  /** How much worse than the present routes a dive may look and go on, in scales for each aircraft squared. A long one may be better in parts. */
  slack: 0.005,
  slackWithPassengers: 0.02,
  /** Rounds in which passengers settle on the final routes. More gives a seating nearer the best. */
  seatingRounds: 4,
};

/** Large neighbourhood search. */
export const NEIGHBOURHOODS = {
  /** The sizes tried: from `smallest` by this ratio up to this part of the fleet, and the whole fleet. */
  smallest: 6,
  growth: 2.5,
  largestShare: 0.7,
  /** Above this size a neighbourhood gets a careful dive, and with chance `family` is a whole family of types. */
  large: 20,
  family: 0.7,
  /** The whole fleet, and any size that has just paid, gets this many times its share of the work. */
  favour: 3,
  /** With passengers: how much of an operator's record of gain for work is kept at each use, and its least share of the work, as a part of the best one's. */
  memory: 0.7,
  leastShare: 0.1,
  /** Small neighbourhoods are tried in batches of this much work. More has less overhead, and exchanges plans later. */
  batchWork: 150_000,
  /** The penalty, in scales, is `least` plus up to `spread`, at random, so that dives differ. */
  penalty: { least: 0.3, spread: 1.8 },
  /** Rounds before and during a dive, and the part of the aircraft that each step fixes. Slower finds better plans, given good duals. */
  smallDive: { firstRounds: 4, rounds: 2, stride: 0.1 },
  largeDive: { firstRounds: 8, rounds: 4, hastyRounds: 2, stride: 0.15, mostCare: 4 },
  /** The chances, one of which each neighbourhood draws, that a member is one that the relaxation would displace. */
  guided: [0.3, 0.7, 1],
  /** After this many draws with nobody new the relaxation is no longer asked, and after that many anyone will do. */
  misses: { guided: 10, anyone: 50 },
  /** How often a related aircraft is sought through a flight now flown, rather than one planned. */
  viaFlown: 0.6,
  /** Cumulative chances that it is the flight's other aircraft, one in a full capacity window, or any of its type. Else it flies nearby. */
  relation: { holder: 0.3, capacity: 0.5, sameType: 0.55 },
  /** How many departures away that nearby flight may be. */
  nearby: 4,
  /** The chance that it flies a flight to which a crew or passengers connect, where there are any. */
  viaPeople: 0.3,
  /** The chance that the first member flies for a crew in trouble, or for the dearest of up to so many itineraries. */
  fromPeople: 0.5,
  itinerariesDrawn: 60,
  /** Every aircraft counts as losing this many scales, so that any may be the first member. */
  leastLoss: 0.001,
};

/** Neighbourhoods in which fixed estimates stand for passengers and crews. */
export const ESTIMATED = {
  /** The sizes tried. Estimates hold while little else changes, so small ones are truest; large ones untangle more. */
  sizes: [2, 4, 8, 16],
  /** For each aircraft, and two more: other aircraft's cancelled flights that may come back, and pairs of airports that may get an extra flight. */
  cancelledFlights: 2,
  extraFlights: 1,
  /** Such a candidate's chance goes with this, plus 1 for each of its ends that the aircraft visit. More tries remoter ones. */
  remote: 0.05,
  /** Passengers who are ready this many minutes after a flight's likely time count half in choosing who wants it. */
  waitMinutes: 120,
  /** The ways with the most dissatisfied passengers are counted anew after this many neighbourhoods. */
  recount: 50,
  /** How much later than now a flight may leave, in minutes; one is drawn. More costs time in every search. */
  furtherDelay: [120, 240, 480, 1200],
  /** The chance that any ferry may be flown, rather than only those along the neighbourhood's own legs. */
  anyFerry: 0.3,
  /** How many groups that are not aboard are counted as wanting a flight. */
  wanting: 12,
  /** A relief for which no reserve is left counts as this many. */
  lackingRelief: 20,
  /** They polish the outcome of an exact dive for this part of its work. More wins from more dives, and leaves time for fewer. */
  polish: 0.6,
  /** In a small scenario a batch has this much work for each flight, if that is less than `batchWork`. */
  batchPerFlight: 1000,
  /** The work of one unit of `ConnectionScan.work`, and of a step that only seats them anew. */
  scanWork: 0.5,
  seatingWork: 100_000,
};

/** The first stage of a solve with passengers, in which the aircraft are planned alone. */
export const AIRCRAFT_FIRST = {
  /** It ends at this gap, or this part of the budget. Later gives a better start, and less time to improve on it. */
  gap: 0.03,
  share: 0.25,
  /** While more than this part of its value is unproved it may use that much. The later stage would not mend so poor a plan. */
  wideGap: 0.2,
  mostShare: 0.7,
  /** A passenger of a cancelled flight, or beyond the seats, counts as this part of one who is stranded. */
  cancelled: 0.2,
  /** A delay of this many minutes counts as paying every compensation step, and one of that many as losing every connection. */
  stepMinutes: 300,
  connectionMinutes: 400,
  /** Every swap costs this many scales more, so that the search has fewer ties. */
  swap: 0.1,
};

/** The objectives other than cost, and ties. */
export const OBJECTIVES = {
  /** The part of the budget that the objective may use when ties are to be broken after it. */
  beforeTies: 0.85,
  /** The threads' caps cut the open interval at even steps, to this power. Below 1 favours high caps, where a plan is found sooner than a proof. */
  cutExponent: 0.5,
  /** A cap first gets about this many route searches for each aircraft, and this many times more each time it is tried again. */
  firstEffort: 300,
  effortGrowth: 3,
  /** The search without costs joins in after that first effort, with this part as much work as the one with costs. Its free ferries make it slow. */
  proofShare: 0.15,
  /** Up to this many flights they do not, and it begins at once, with that many times as much. */
  smallForProof: { flights: 100, share: 3 },
  /** The weights of a tie-break are set this much further apart whenever a plan trades a higher criterion for a lower. */
  escalation: 10,
  /** Once the objective is proved, ties get this many times the work so far, and at least about a second's. */
  tieEffort: 4,
  leastTieWork: 20_000_000,
};

/** What breaking a rule costs in a solution that is not yet a plan, in multiples of the dearest plan. More loses precision. */
export const BIG_M = 1000;
/** The same for a relief with no reserve. It is less, so that the nearest thing to a plan flies its flights and shows whose crew is missing. */
export const LACKING_RELIEF = 10;
/** With no plan, the steps that are then spent on finding that nearest thing. */
export const EXPLAINING_STEPS = 10;
/** When no plan exists, a row whose dual is at least this part of the highest is named as being in the way. */
export const INVOLVED = 0.05;
