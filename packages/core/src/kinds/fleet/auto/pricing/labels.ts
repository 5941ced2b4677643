import { NONE, type RouteLeg } from "../../model/index.ts";

/** In place of a flight: the label is where the aircraft starts. */
export const START = -2;

function grown<List extends Int32Array | Float64Array>(list: List): List {
  const larger = new (list.constructor as new (length: number) => List)(2 * list.length);
  larger.set(list);
  return larger;
}

/** The partial routes of one route search, each ending with a landing. */
export class Labels {
  count = 0;
  parent = new Int32Array(1024);
  /** The last leg's flight, NONE for a ferry, or START. */
  flight = new Int32Array(1024);
  airport = new Int32Array(1024);
  departure = new Int32Array(1024);
  landed = new Int32Array(1024);
  value = new Float64Array(1024);
  /** Tracked only where a rule needs them: flights flown, minutes of delay, and a bit for each watched flight flown. */
  flown = new Int32Array(1024);
  delay = new Float64Array(1024);
  visited = new Int32Array(1024);
  /** The next label among those that are unbeaten at the same airport. */
  next = new Int32Array(1024);
  /** When a better label landed at its airport; set once the label has residual the queue unbeaten. */
  dominatedAt = new Int32Array(1024);

  clear(): void {
    this.count = 0;
  }

  /** The caller sets the new label's value. */
  add(parent: number, flight: number, airport: number, departure: number, landed: number): number {
    if (this.count === this.parent.length) this.grow();
    const label = this.count++;
    this.parent[label] = parent;
    this.flight[label] = flight;
    this.airport[label] = airport;
    this.departure[label] = departure;
    this.landed[label] = landed;
    return label;
  }

  /** Whether the route to `label` has flown `flight`, which cannot leave before `earliest`. */
  hasFlown(label: number, flight: number, earliest: number): boolean {
    for (let step = label; step !== NONE && this.landed[step] > earliest; step = this.parent[step]) {
      if (this.flight[step] === flight) return true;
    }
    return false;
  }

  route(label: number): RouteLeg[] {
    const legs: RouteLeg[] = [];
    for (let step = label; this.flight[step] !== START; step = this.parent[step]) {
      legs.push({
        flight: this.flight[step],
        from: this.airport[this.parent[step]],
        to: this.airport[step],
        departure: this.departure[step],
        arrival: this.landed[step],
      });
    }
    return legs.reverse();
  }

  private grow(): void {
    this.parent = grown(this.parent);
    this.flight = grown(this.flight);
    this.airport = grown(this.airport);
    this.departure = grown(this.departure);
    this.landed = grown(this.landed);
    this.value = grown(this.value);
    this.flown = grown(this.flown);
    this.delay = grown(this.delay);
    this.visited = grown(this.visited);
    this.next = grown(this.next);
    this.dominatedAt = grown(this.dominatedAt);
  }
}
