import type { Job } from "@airside/client";
import type { KindName, Result, Scenario } from "@airside/core";
import type { Time } from "@airside/core/common/time";
import type { ReactNode } from "react";
import type { Stat } from "../ui/stats.tsx";

/** A scenario, and a result for it that holds a plan. */
export interface Solved<Name extends KindName = KindName> {
  scenario: Scenario<Name>;
  result: Result<Name>;
}

/** What a plan is drawn from. */
export interface PlanProps<Name extends KindName = KindName> extends Solved<Name> {
  job: Job;
}

/** One version of a stored scenario. */
export interface VersionProps {
  scenarioId: string;
  version: number;
}

/** How the pages show one kind. Each lives in a folder of its own and is listed in `kind-views.ts`. */
export interface KindView<Name extends KindName = KindName> {
  title: string;
  /** What the plan places, one by one: "Flight". */
  item: string;
  /** How large a scenario is, in a few words. */
  size(scenario: Scenario<Name>): string;
  /** Any of its times, for their style. */
  sampleTime?(scenario: Scenario<Name>): Time | undefined;
  /** The figures at the top of a job. */
  headline(solved: PlanProps<Name>): Stat[];
  /** Figures by name, for setting two plans side by side. */
  figures(result: Result<Name>): Record<string, number | undefined>;
  /** A scenario's facts by place, for comparing two, where one for each field would be too many. */
  facts?(scenario: Scenario<Name>): Map<string, string>;
  /** Where the plan puts each item, in words. Two plans differ where these do. */
  placements(solved: Solved<Name>): Map<string, string>;
  /** The sheets of its workbook, besides the plan, that are offered as CSV. */
  sheets?(scenario: Scenario<Name>): string[];
  Plan(props: PlanProps<Name>): ReactNode;
  /** Further buttons for a job that has ended with a plan. */
  Actions?(props: { job: Job }): ReactNode;
  /** A further card on a scenario's page. */
  ScenarioCard?(props: VersionProps): ReactNode;
}
