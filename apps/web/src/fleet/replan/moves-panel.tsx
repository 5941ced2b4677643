import type { Evaluation } from "@airside/core";
import { counted } from "@airside/core/common/format";
import type { FleetMetrics } from "@airside/core/kinds/fleet/result-schema";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../../api/connection.ts";
import type { Clock } from "../../common/clock.ts";
import { figure, signed } from "../../common/format.ts";
import { Notes } from "../../jobs/no-plan.tsx";
import { Failure } from "../../ui/failure.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Scroller } from "../../ui/table.tsx";
import { accept } from "./accept.tsx";
import { describeMove, withMovesPinned } from "./moves.ts";
import { PendingList } from "./pending-list.tsx";
import type { Base } from "./use-base.ts";
import type { Moves } from "./use-moves.ts";

/** How the plan on the screen compares with the job's. */
export interface Score extends Pick<Evaluation<FleetMetrics>, "violations"> {
  cost: number;
  change: number;
}

/** A score on one line. */
export function scoreLine({ cost, change, violations }: Score): string {
  const rules = violations.length === 0 ? "keeps every rule" : `breaks ${counted(violations.length, "rule")}`;
  return `Costs ${figure(cost)} (${signed(change)}) and ${rules}`;
}

interface MovesPanelProps {
  base: Base;
  moves: Moves;
  score: Score;
  clock: Clock;
}

/** The moves made by hand, what they cost and which rules they break; and the two ways on from them. */
export function MovesPanel({ base, moves, score, clock }: MovesPanelProps): ReactNode {
  async function keep(rest: "replan" | "accept"): Promise<void> {
    const { draft, shown } = withMovesPinned(base.draft, moves.list, clock);
    const { id } = await client().submit(base.request(draft, rest === "accept" ? shown : undefined));
    if (rest === "accept" && (await client().wait(id)).progress.objective !== null) await accept(id, draft.scenario);
    navigate(path`/jobs/${id}` + (rest === "replan" ? "?since=start" : ""));
  }
  const { mutate, error, isPending } = useMutation({ mutationFn: keep });
  const isValid = score.violations.length === 0;
  return (
    <>
      <header className="row">
        <h2>Moved by hand</h2>
        <button type="button" className="button push" onClick={moves.undoAll}>
          Undo all
        </button>
      </header>
      <Scroller label="Moved by hand">
        <div className="stack padded">
          <PendingList
            label="Moves"
            lines={moves.list.map((move) => clock.shorten(describeMove(move, clock)))}
            onRemove={(index) => moves.undo(moves.list[index].flight)}
          />
          <div className="row">
            <button type="button" className="button primary" disabled={isPending} onClick={() => mutate("replan")}>
              Keep this and replan the rest
            </button>
            <button
              type="button"
              className="button"
              disabled={isPending || !isValid || base.isOutdated}
              onClick={() => mutate("accept")}
            >
              Accept as it is
            </button>
          </div>
          <Failure error={error} />
          <Notice tone={isValid ? "good" : "warn"} title={scoreLine(score)}>
            {!isValid && <Notes notes={score.violations} />}
          </Notice>
        </div>
      </Scroller>
    </>
  );
}
