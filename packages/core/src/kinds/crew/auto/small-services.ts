// In a small service the relaxation's counts often allow no even split of the hours, and whether a round finds good ones
// that do is a matter of luck. Alone, such a service can be annealed many times in the time of one round.
import { range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { SearchContext } from "../../kind.ts";
import { Admm } from "../bound/admm.ts";
import { type Block, decompose } from "../bound/blocks.ts";
import { LoadDomains } from "../bound/load-domains.ts";
import { Incumbent } from "../model/incumbent.ts";
import { Partition } from "../model/partition.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { Annealer } from "./anneal.ts";
import { medianSensitivity } from "./sensitivity.ts";

/** A service is small with up to this many pairings a desk, and up to this part of all. */
const SMALL = { perDesk: 40, part: 0.2 };
const SWEEPS = 200;
/** In turn. They are far hotter than a whole round's, so as to get away from the relaxation's counts. */
const START_TEMPERATURES = [2, 0.3, 0.9];
const CHAINS_PER_PAIRING = 40;

/** What all services' searches share. The partition and the median sensitivity are the whole model's. */
interface Setting {
  whole: Partition;
  sensitivity: number;
  context: SearchContext<CrewPlan, CrewDetails>;
  random: Random;
}

/** The search for one small service's counts, without the groups that it shares with others. */
export class SmallService {
  private readonly block: Block;
  private readonly guide: Admm;
  private readonly annealer: Annealer;
  private readonly countCells: number[];
  private rounds = 0;
  private lowestCost = Infinity;

  constructor(block: Block, { whole, sensitivity, context, random }: Setting) {
    const { model, pairings, cells, deskCosts } = block;
    const domains = new LoadDomains(model);
    const start = Partition.of(
      model,
      Int32Array.from(pairings, (pairing) => whole.deskOf[pairing]),
    );
    // A part of a plan is nothing to offer.
    const incumbent = new Incumbent(model, { ...context, offer() {} });
    incumbent.consider(start);
    this.block = block;
    this.countCells = range(cells.length).filter((cell) => domains.isCount((cell / model.desks) | 0));
    this.annealer = new Annealer(model, incumbent, context.budget, random, sensitivity);
    this.guide = new Admm(start, domains, deskCosts);
    for (let sweep = 0; sweep < SWEEPS && !context.budget.interrupted(); sweep++) this.guide.sweep();
  }

  /** Tries about this many chains, and keeps the best counts so far in `counts`, by cell of the whole model. */
  search(chains: number, counts: Map<number, number>): void {
    const { annealer, guide } = this;
    const { model, pairings, cells } = this.block;
    const length = CHAINS_PER_PAIRING * pairings.length;
    for (let tried = 0; tried < chains && !annealer.budget.exhausted(); tried += length) {
      const startTemperature = START_TEMPERATURES[this.rounds++ % START_TEMPERATURES.length];
      const cost = annealer.round({ startTemperature, length, penalizeViolations: true, guide });
      if (cost >= this.lowestCost) continue;
      this.lowestCost = cost;
      for (const cell of this.countCells)
        counts.set(cells[cell], annealer.partition.surplus[cell] - model.startSurplus[cell]);
    }
  }
}

/** A search for each small service of the partition's model. */
export function smallServices(
  whole: Partition,
  relaxation: Admm,
  context: SearchContext<CrewPlan, CrewDetails>,
  random: Random,
): SmallService[] {
  const { model } = whole;
  const most = Math.min(SMALL.perDesk * model.desks, SMALL.part * model.pairings.length);
  const setting = { whole, sensitivity: medianSensitivity(model), context, random };
  return decompose(model, new LoadDomains(model), relaxation)
    .blocks.filter(({ pairings, cells }) => pairings.length <= most && cells.length > 0)
    .map((block) => new SmallService(block, setting));
}
