import { grown } from "../../../../common/lists.ts";
import { NONE, type RouteLeg } from "../../model/index.ts";
import type { Resource } from "./resources/resource.ts";

/** In place of a flight: the label is where the aircraft starts, ends an extra flight, or sits out a slot that is put off. */
export const START = -2;
export const EXTRA = -3;
export const WAIT = -4;

const FIRST_SIZE = 1024;

/** The partial routes of one route search, each ending on the ground. */
export class Labels {
  count = 0;
  parent = new Int32Array(FIRST_SIZE);
  /** The last leg's flight, NONE for a ferry, or one of the codes above. */
  flight = new Int32Array(FIRST_SIZE);
  airport = new Int32Array(FIRST_SIZE);
  departure = new Int32Array(FIRST_SIZE);
  landed = new Int32Array(FIRST_SIZE);
  /** The reduced cost so far. */
  value = new Float64Array(FIRST_SIZE);
  /** The next label among those that are undominated at the same airport. */
  next = new Int32Array(FIRST_SIZE);
  /** When a label that dominates it landed; set once it has left the queue undominated. */
  dominatedAt = new Int32Array(FIRST_SIZE);
  resources: Resource[] = [];
  /** By label, then resource. */
  used = new Float64Array(FIRST_SIZE);

  /** Forgets all labels. The new ones carry these resources. */
  reset(resources: Resource[]): void {
    this.count = 0;
    this.resources = resources;
  }

  /** The caller sets the new label's value. Its resources are what `extendResources` or `copyResources` last made ready. */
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

  /** Makes ready the resources of a label that follows `parent` by one leg. @returns false if a rule forbids the leg */
  extendResources(parent: number, flight: number, departure: number, minutes: number): boolean {
    const { resources } = this;
    const next = this.nextResources();
    for (let index = 0; index < resources.length; index++) {
      const used = resources[index].extend(this.used[parent * resources.length + index], flight, departure, minutes);
      if (used === Infinity) return false;
      this.used[next + index] = used;
    }
    return true;
  }

  /** Makes ready those of `label` as they are, or with NONE those of a start. */
  copyResources(label: number): void {
    const { length } = this.resources;
    const next = this.nextResources();
    for (let index = 0; index < length; index++)
      this.used[next + index] = label === NONE ? 0 : this.used[label * length + index];
  }

  /** Whether `holds` for each resource and a label's amount of it. */
  everyResource(label: number, holds: (resource: Resource, used: number) => boolean): boolean {
    return this.resources.every((resource, index) => holds(resource, this.used[label * this.resources.length + index]));
  }

  private nextResources(): number {
    const next = this.count * this.resources.length;
    if (next + this.resources.length > this.used.length) this.used = grown(this.used);
    return next;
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
      if (this.flight[step] === WAIT) continue;
      legs.push({
        flight: Math.max(NONE, this.flight[step]),
        from: this.airport[this.parent[step]],
        to: this.airport[step],
        departure: this.departure[step],
        arrival: this.landed[step],
        extra: this.flight[step] === EXTRA,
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
    this.next = grown(this.next);
    this.dominatedAt = grown(this.dominatedAt);
  }
}
