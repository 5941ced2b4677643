import type { Job, JobProgress, JobResult, Page, StoredScenario } from "@airside/client";
import type { Scenario } from "@airside/core";
import {
  MutationCache,
  QueryCache,
  QueryClient,
  type UseInfiniteQueryResult,
  type UseQueryResult,
  useInfiniteQuery,
  useQuery,
} from "@tanstack/react-query";
import { client, noticeRefusal, path } from "./connection.ts";

const JOB_POLL_MS = 250;
/** A plan can be megabytes, and one that jumps about cannot be read. Only in its first seconds does it improve fast. */
const PLAN_POLL_MS = { early: 750, later: 3000 };
const EARLY_SECONDS = 3;
const LIST_POLL_MS = 3000;

/** Keys under "live" are fetched again after every change. Those under "fixed" name what can never change. */
export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeRefusal }),
  mutationCache: new MutationCache({
    onError: noticeRefusal,
    onSuccess(_answer, _input, _context, { meta }) {
      // What was just deleted is not there to be fetched.
      void queryClient.invalidateQueries({ queryKey: ["live"], refetchType: meta?.deletes ? "none" : "active" });
    },
  }),
  // The client retries by itself, and the service may be on this machine while the browser is offline.
  defaultOptions: { queries: { retry: false, networkMode: "always" }, mutations: { networkMode: "always" } },
});
queryClient.setQueryDefaults(["fixed"], { staleTime: Infinity, structuralSharing: false });

export function isUnfinished(job: Pick<Job, "finishedAt">): boolean {
  return job.finishedAt === null;
}

/** Whatever a route answers, fetched again every few seconds while `changing` says so. */
export function useLive<Answer>(
  route: string,
  changing: (answer: Answer) => boolean,
  everyMs = LIST_POLL_MS,
): UseQueryResult<Answer> {
  return useQuery({
    queryKey: ["live", route],
    queryFn: ({ signal }) => client().request<Answer>("GET", route, { signal }),
    refetchInterval: ({ state }) => state.data !== undefined && changing(state.data) && everyMs,
  });
}

/** A job, kept current until it has ended. */
export function useJob(id: string): UseQueryResult<Job> {
  return useLive<Job>(path`/v1/jobs/${id}`, isUnfinished, JOB_POLL_MS);
}

/** How the job's objective and bound improved. Fetched again whenever either has. */
export function useHistory({ id, progress, finishedAt }: Job): UseQueryResult<Page<JobProgress>> {
  return useQuery({
    queryKey: ["history", id, progress.objective, progress.bound, finishedAt],
    queryFn: () => client().request<Page<JobProgress>>("GET", path`/v1/jobs/${id}/history`),
    placeholderData: (previous) => previous,
    gcTime: 0,
  });
}

/** A job that succeeded has a result even without a plan; any other has one from its first plan on. */
export function hasResult({ status, progress }: Job): boolean {
  return status === "succeeded" || progress.objective !== null;
}

/** The job's result, or its best plan so far. Asks only once there is one. */
export function useResult(job: Job): UseQueryResult<JobResult> {
  return useQuery({
    queryKey: ["fixed", "result", job.id, job.finishedAt],
    queryFn: ({ signal }) => client().result(job.id, { signal }),
    enabled: hasResult(job),
    refetchInterval: isUnfinished(job) && PLAN_POLL_MS[job.progress.seconds < EARLY_SECONDS ? "early" : "later"],
    placeholderData: (previous) => previous,
  });
}

/** The scenario exactly as the job solved it. */
export function useJobScenario(id: string): UseQueryResult<Scenario> {
  return useQuery({ queryKey: ["fixed", "solved", id], queryFn: ({ signal }) => client().scenario(id, { signal }) });
}

/** One version of a scenario. The last one fetched stays while another is on its way. */
export function useScenario(id: string, version: number): UseQueryResult<StoredScenario> {
  return useQuery({
    placeholderData: (previous) => previous,
    queryKey: ["fixed", "scenario", id, version],
    queryFn: () => client().request<StoredScenario>("GET", path`/v1/scenarios/${id}?version=${version}`),
  });
}

export type List<Item> = UseInfiniteQueryResult<Item[]>;

/** A list of the API, a page at a time, kept current. Empty filters are left out. */
export function useList<Item>(route: string, filter: Record<string, string> = {}): List<Item> {
  return useInfiniteQuery({
    queryKey: ["live", "list", route, filter],
    queryFn: ({ pageParam, signal }) => {
      const given = Object.entries({ ...filter, cursor: pageParam }).filter(([, value]) => value !== "");
      return client().request<Page<Item>>("GET", `${route}?${new URLSearchParams(given)}`, { signal });
    },
    initialPageParam: "",
    getNextPageParam: ({ next }) => next,
    select: ({ pages }) => pages.flatMap(({ items }) => items),
    refetchInterval: LIST_POLL_MS,
  });
}
