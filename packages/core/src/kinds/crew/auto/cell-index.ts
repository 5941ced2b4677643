import { type Model, movesMatter, NO_DESK } from "../model/index.ts";

/** Which pairings are where in a whole partition, for picking one from a cell at once. */
export class CellIndex {
  /** By cell: the entries of the pairings in it. */
  members: number[][] = [];
  /** By entry. */
  readonly pairingOf: Int32Array;
  /** The pairings that have left their current desks, where moves cost or are limited. */
  readonly moved: number[] = [];
  private readonly model: Model;
  private readonly positionOf: Int32Array;

  constructor(model: Model) {
    const { firstEntry, entryGroup, pairings } = model;
    this.model = model;
    this.positionOf = new Int32Array(entryGroup.length);
    this.pairingOf = new Int32Array(entryGroup.length);
    for (let pairing = 0; pairing < pairings.length; pairing++) {
      this.pairingOf.fill(pairing, firstEntry[pairing], firstEntry[pairing + 1]);
    }
  }

  reset(desks: Int32Array): void {
    const { model, pairingOf } = this;
    this.members = Array.from(model.weight, () => []);
    for (let entry = 0; entry < pairingOf.length; entry++) this.insert(entry, desks[pairingOf[entry]]);
    this.moved.length = 0;
    if (!movesMatter(model)) return;
    for (const [pairing, currentDesk] of model.currentDesk.entries()) {
      if (currentDesk !== NO_DESK && currentDesk !== desks[pairing]) this.moved.push(pairing);
    }
  }

  move(pairing: number, from: number, to: number): void {
    const { firstEntry, entryGroup, desks, currentDesk } = this.model;
    if (movesMatter(this.model)) {
      if (currentDesk[pairing] === from) this.moved.push(pairing);
      else if (currentDesk[pairing] === to) this.moved.splice(this.moved.indexOf(pairing), 1);
    }
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      const left = this.members[entryGroup[entry] * desks + from];
      const last = left[left.length - 1];
      left[this.positionOf[entry]] = last;
      this.positionOf[last] = this.positionOf[entry];
      left.pop();
      this.insert(entry, to);
    }
  }

  private insert(entry: number, desk: number): void {
    this.positionOf[entry] = this.members[this.model.entryGroup[entry] * this.model.desks + desk].push(entry) - 1;
  }
}
