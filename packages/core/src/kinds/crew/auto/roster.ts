import { type Model, movesMatter, NO_DESK } from "../model/index.ts";

/** Which pairings are where in a whole split, for picking one from a cell at once. */
export class Roster {
  /** By cell: the entries of the pairings in it. */
  members: number[][] = [];
  /** By entry. */
  readonly pairingOf: Int32Array;
  /** The pairings that are away from home, where moves cost or are limited. */
  readonly away: number[] = [];
  private readonly model: Model;
  private readonly slotOf: Int32Array;

  constructor(model: Model) {
    const { firstEntry, entryGroup, pairings } = model;
    this.model = model;
    this.slotOf = new Int32Array(entryGroup.length);
    this.pairingOf = new Int32Array(entryGroup.length);
    for (let pairing = 0; pairing < pairings.length; pairing++) {
      this.pairingOf.fill(pairing, firstEntry[pairing], firstEntry[pairing + 1]);
    }
  }

  reset(desks: Int32Array): void {
    const { model, pairingOf } = this;
    this.members = Array.from(model.weight, () => []);
    for (let entry = 0; entry < pairingOf.length; entry++) this.enlist(entry, desks[pairingOf[entry]]);
    this.away.length = 0;
    if (!movesMatter(model)) return;
    for (const [pairing, home] of model.home.entries()) {
      if (home !== NO_DESK && home !== desks[pairing]) this.away.push(pairing);
    }
  }

  move(pairing: number, from: number, to: number): void {
    const { firstEntry, entryGroup, desks, home } = this.model;
    if (movesMatter(this.model)) {
      if (home[pairing] === from) this.away.push(pairing);
      else if (home[pairing] === to) this.away.splice(this.away.indexOf(pairing), 1);
    }
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      const left = this.members[entryGroup[entry] * desks + from];
      const last = left[left.length - 1];
      left[this.slotOf[entry]] = last;
      this.slotOf[last] = this.slotOf[entry];
      left.pop();
      this.enlist(entry, to);
    }
  }

  private enlist(entry: number, desk: number): void {
    this.slotOf[entry] = this.members[this.model.entryGroup[entry] * this.model.desks + desk].push(entry) - 1;
  }
}
