import type { Job, JobRequest } from "@airside/client";
import type { Options } from "@airside/core";
import { type UseMutationResult, useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import { Failure } from "../ui/failure.tsx";
import { Form, type FormValues, Select } from "../ui/field.tsx";

const TIME_LIMITS = [
  ["3", "3 seconds"],
  ["10", "10 seconds"],
  ["30", "30 seconds"],
  ["120", "2 minutes"],
  ["300", "5 minutes"],
  ["1800", "30 minutes"],
] as const;

export function TimeLimitField(): ReactNode {
  return <Select label="Time limit" name="timeLimit" choices={TIME_LIMITS} defaultValue="30" />;
}

/** What a form with a `TimeLimitField` asks for. */
export function optionsFrom(values: FormValues): Options {
  return { timeLimitSeconds: Number(values("timeLimit")) };
}

/** Makes a job, and then opens it. */
export function useOpenJob<Input = void>(
  create: (input: Input) => Promise<Job>,
  query = "",
): UseMutationResult<Job, Error, Input> {
  return useMutation({ mutationFn: create, onSuccess: ({ id }) => navigate(path`/jobs/${id}` + query) });
}

interface SolveFormProps {
  /** The job to submit, less its options. */
  request(): JobRequest | Promise<JobRequest>;
  action?: string;
  /** The state that the job's view opens in. */
  query?: string;
}

/** A time limit, and the button that solves. */
export function SolveForm({ request, action = "Solve", query }: SolveFormProps): ReactNode {
  const { mutate, error, isPending } = useOpenJob(
    async (values: FormValues) => client().submit({ ...(await request()), options: optionsFrom(values) }),
    query,
  );
  return (
    <Form onSubmit={mutate}>
      <div className="fields solve">
        <TimeLimitField />
        <button type="submit" className="button primary" disabled={isPending}>
          {action}
        </button>
      </div>
      <Failure error={error} />
    </Form>
  );
}
