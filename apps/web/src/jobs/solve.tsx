import type { JobRequest } from "@airside/client";
import type { Options } from "@airside/core";
import { counted } from "@airside/core/common/format";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import { Failure } from "../ui/failure.tsx";
import { Form, type FormValues, Select } from "../ui/field.tsx";

const TIME_LIMITS = [3, 10, 30, 120, 300, 1800];

/** A choice of time limits, with `seconds` among them and chosen at first. */
export function TimeLimitField({ seconds = 30 }: { seconds?: number }): ReactNode {
  const choices = [...new Set([...TIME_LIMITS, seconds])]
    .sort((a, b) => a - b)
    .map(
      (limit) => [String(limit), limit % 60 === 0 ? counted(limit / 60, "minute") : counted(limit, "second")] as const,
    );
  return <Select label="Time limit" name="timeLimit" choices={choices} defaultValue={String(seconds)} />;
}

/** What a form with a `TimeLimitField` asks for. */
export function optionsFrom(values: FormValues): Options {
  return { timeLimitSeconds: Number(values("timeLimit")) };
}

interface SolveFormProps {
  /** The job to submit, less its options. */
  request(): JobRequest | Promise<JobRequest>;
  action?: string;
  /** The state that the job's view opens in. */
  query?: string;
  /** The time limit that is chosen at first. */
  seconds?: number;
}

/** A time limit, and the button that makes a job and opens it. */
export function SolveForm({ request, action = "Solve", query = "", seconds }: SolveFormProps): ReactNode {
  const { mutate, error, isPending } = useMutation({
    mutationFn: async (values: FormValues) => client().submit({ ...(await request()), options: optionsFrom(values) }),
    onSuccess: ({ id }) => navigate(path`/jobs/${id}` + query),
  });
  return (
    <Form onSubmit={mutate}>
      <div className="fields solve">
        <TimeLimitField seconds={seconds} />
        <button type="submit" className="button primary" disabled={isPending}>
          {action}
        </button>
      </div>
      <Failure error={error} />
    </Form>
  );
}
