import { NEVER, NONE, type Outage } from "../../model/index.ts";
import { beginSlot, isMovable, NO_SLOTS, type SlotSequence, type SlotState } from "../../model/slots.ts";
import type { Problem } from "../problem.ts";
import { type Labels, START, WAIT } from "./labels.ts";

/** The labels with which one stage of a route search begins. A stage ends at each slot of a `SlotSequence`. */
export interface Stage {
  /** Those that are free as soon as any is. They take part in dominance like any other label. */
  starts: number[];
  /** Those that are held for longer by a slot that is put off, or that must dominate no other, with their slots' state. */
  held: Map<number, SlotState>;
  /** The state of the slots for `starts`. */
  state: SlotState;
}

/**
 * The stage after a slot, from the labels that reached it.
 * @param landed when the aircraft landed before the plan. An outage that is no maintenance slot may begin before that
 */
export function nextStage(
  problem: Problem,
  labels: Labels,
  sequence: SlotSequence,
  slot: Outage,
  stage: Stage,
  reached: number[],
  landed: number,
): Stage {
  const state = { start: slot.from, free: slot.from, end: Math.max(stage.state.end, slot.to) };
  const next: Stage = { starts: [], held: new Map(), state };
  for (const label of reached) {
    const held = stage.held.get(label);
    // One that was dominated long before the slot's end has no advantage left after it.
    if (!held && !isMovable(slot) && labels.dominatedAt[label] + problem.network.longestTurn <= slot.to) continue;
    if (!labels.everyResource(label, (resource, used) => resource.mayBegin?.(used, slot) ?? true)) continue;
    const idle = labels.landed[label] === landed;
    const begun = beginSlot(
      sequence,
      slot,
      held ?? stage.state,
      idle && slot.airport === NONE ? -NEVER : labels.landed[label],
    );
    if (!begun) continue;
    const putOff = begun.start - slot.listedFrom;
    if (putOff === 0) {
      if (held && (begun.end > state.end || slot.airport === NONE)) next.held.set(label, begun);
      else next.starts.push(label);
      continue;
    }
    labels.copyResources(label);
    const waiting = labels.add(label, WAIT, labels.airport[label], 0, labels.landed[label]);
    labels.value[waiting] = labels.value[label] + problem.slotMinuteCost * putOff;
    next.held.set(waiting, begun);
  }
  return next;
}

/** The first stage: at the aircraft's `airport`, or with NONE at every one. */
export function firstStage(
  problem: Problem,
  labels: Labels,
  { slots }: SlotSequence,
  airport: number,
  landed: number,
): Stage {
  const stage: Stage = { starts: [], held: new Map(), state: NO_SLOTS };
  for (let at = 0; at < problem.network.model.airports.length; at++) {
    if (airport !== NONE && airport !== at) continue;
    labels.copyResources(NONE);
    const label = labels.add(NONE, START, at, 0, landed);
    labels.value[label] = 0;
    // An aircraft that may start anywhere is nowhere until it flies, so it is not as good as one that has landed there.
    if (airport === NONE && slots[0]?.airport === NONE) stage.held.set(label, NO_SLOTS);
    else stage.starts.push(label);
  }
  return stage;
}
