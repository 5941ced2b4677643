import { NONE } from "../../../model/index.ts";
import type { LinkFamily } from "./family.ts";

/** A duty works a flight exactly if it flies. */
export const crewCover: LinkFamily = {
  equation: true,
  demand: () => 1,
  supply: () => 1,
  reward(_, __, dual, reward) {
    reward.constant += dual;
  },
};

/** The relief crews called at airport `level`, for duties and for extra flights, are at most its reserves. */
export const reserves: LinkFamily = {
  target: ({ crews }, { level }) => crews?.reserves[level] ?? 0,
  demand: (_, __, { relief }) => (relief ? 1 : 0),
  supply: (_, __, { leg }) => (leg.flight === NONE ? -1 : 0),
  reward(_, __, dual, reward) {
    if (reward.isExtra) reward.constant -= dual;
  },
};
