// The tuned constants of seating. None of them bears on whether a seating is valid.

/** A departure that has seats to spare after a change is offered to at most this many groups. More prices a change more truly, and more slowly. */
export const OFFERS = 20;
/** How many journeys a group tries in turn, each after learning what the full cabins of the one before would cost. */
export const TRIES = 4;
/** The chance that a round of improvement forgets what bumping costs on a departure. More finds openings sooner, and repeats searches. */
export const FORGETTING = 0.3;
/** The chance that it first forces a group onto a full journey. More escapes local optima, at the cost of many moves in vain. */
export const PERTURBING = 0.5;
