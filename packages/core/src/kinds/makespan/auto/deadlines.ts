// Which deadline branch and bound should test next: one that it may refute, or one that it may meet.
import { geometric } from "../../../common/numbers.ts";
import type { Random } from "../../../common/random.ts";
import type { BranchAndBound } from "./branch-and-bound.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Task } from "./time-slicing.ts";

/** The part of the gap that an exact search tries to close, until trees prove small. */
const LEAST_REACH = 1 / 8;
const SMALL_TREE = 100;
const FIRST_MAX_BACKTRACKS = 20;

/** The difference between two deadlines below which the relaxation can hardly tell them apart. */
function resolution({ bound }: Incumbent): number {
  return Math.floor(bound / 2000);
}

/** Raises the bound: as far as the relaxation alone goes, then by exact searches. */
export function* prove(tree: BranchAndBound, incumbent: Incumbent): Task {
  const least = resolution(incumbent);
  for (
    let stride = least, unrefuted = incumbent.upperBound;
    incumbent.bound + least < unrefuted;
    stride = 2 * stride + 1
  ) {
    const deadline = incumbent.bound + Math.min(stride, Math.floor((unrefuted - 1 - incumbent.bound) / 2));
    yield* tree.search(deadline, { fixingShare: 1, maxBacktracks: 0 });
    unrefuted = Math.min(incumbent.upperBound, incumbent.bound > deadline ? unrefuted : deadline);
  }
  // The nearer a deadline is to the upper bound, the harder it is to refute; so only small trees earn longer strides.
  for (let reach = LEAST_REACH; ; ) {
    const { bound, upperBound } = incumbent;
    const deadline = bound + Math.floor(reach * (upperBound - 1 - bound));
    const wanted = (): boolean =>
      incumbent.isOpen(deadline) && (deadline === bound || incumbent.upperBound === upperBound);
    const nodes = yield* tree.search(deadline, { fixingShare: 1, maxBacktracks: Infinity }, wanted);
    if (nodes > SMALL_TREE) reach = LEAST_REACH;
    else if (incumbent.bound > deadline) reach = Math.min(1, 2 * reach);
  }
}

/**
 * Looks for plans by diving, with heuristic variable fixing. That does best just at the bound, where the multipliers
 * rule out most pairs.
 */
export function* dive(tree: BranchAndBound, incumbent: Incumbent, random: Random): Task {
  const leastStride = resolution(incumbent);
  let stride = leastStride;
  for (let maxBacktracks = FIRST_MAX_BACKTRACKS; ; ) {
    const deadline = Math.min(incumbent.bound + stride, incumbent.upperBound - 1);
    const fixingShare =
      geometric(0.15, 0.6, random.next()) / Math.sqrt(1 + (deadline - incumbent.bound) / (1 + leastStride));
    if ((yield* tree.search(deadline, { fixingShare, maxBacktracks })) > 0) maxBacktracks += 2;
    if (deadline >= incumbent.bound) stride = deadline >= incumbent.upperBound - 1 ? leastStride : 2 * stride + 1;
  }
}
