// Which deadline to put to a tree next: one that it may refute, or one that it may meet.
import { geometric } from "../../../common/numbers.ts";
import type { Random } from "../../../common/random.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Tree } from "./tree.ts";
import type { Task } from "./turns.ts";

/** The part of the gap that a careful tree tries to close, until trees prove small. */
const LEAST_REACH = 1 / 8;
const SMALL_TREE = 100;
const FIRST_PATIENCE = 20;

/** The difference between two deadlines below which the relaxation can hardly tell them apart. */
function resolution({ bound }: Incumbent): number {
  return Math.floor(bound / 2000);
}

/** Raises the bound: as far as the relaxation alone goes, then by trees that miss nothing. */
export function* prove(tree: Tree, incumbent: Incumbent): Task {
  const least = resolution(incumbent);
  for (let stride = least, unrefuted = incumbent.record; incumbent.bound + least < unrefuted; stride = 2 * stride + 1) {
    const deadline = incumbent.bound + Math.min(stride, Math.floor((unrefuted - 1 - incumbent.bound) / 2));
    yield* tree.search(deadline, { caution: 1, patience: 0 });
    unrefuted = Math.min(incumbent.record, incumbent.bound > deadline ? unrefuted : deadline);
  }
  // The nearer a deadline is to the record, the harder it is to refute; so only small trees earn longer strides.
  for (let reach = LEAST_REACH; ; ) {
    const { bound, record } = incumbent;
    const deadline = bound + Math.floor(reach * (record - 1 - bound));
    const wanted = (): boolean => incumbent.isOpen(deadline) && (deadline === bound || incumbent.record === record);
    const nodes = yield* tree.search(deadline, { caution: 1, patience: Infinity }, wanted);
    if (nodes > SMALL_TREE) reach = LEAST_REACH;
    else if (incumbent.bound > deadline) reach = Math.min(1, 2 * reach);
  }
}

/** Looks for plans with hasty trees. They do best just at the bound, where the prices rule out most pairs. */
export function* dive(tree: Tree, incumbent: Incumbent, random: Random): Task {
  const leastStride = resolution(incumbent);
  let stride = leastStride;
  for (let patience = FIRST_PATIENCE; ; ) {
    const deadline = Math.min(incumbent.bound + stride, incumbent.record - 1);
    const caution =
      geometric(0.15, 0.6, random.next()) / Math.sqrt(1 + (deadline - incumbent.bound) / (1 + leastStride));
    if ((yield* tree.search(deadline, { caution, patience })) > 0) patience += 2;
    if (deadline >= incumbent.bound) stride = deadline >= incumbent.record - 1 ? leastStride : 2 * stride + 1;
  }
}
