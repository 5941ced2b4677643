import type { Job, Publication } from "@airside/client";
import { counted, listed } from "@airside/core/common/format";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { client, path } from "../api/connection.ts";
import { useJobScenario } from "../api/queries.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { Failure } from "../ui/failure.tsx";
import { Checkbox, Form, type FormValues } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";

function Published({ publication: { id, version, pinned, skipped } }: { publication: Publication }): ReactNode {
  return (
    <>
      <Notice tone="good" title="Published">
        <p>
          <Link href={path`/scenarios/${id}?version=${version}`}>Version {version}</Link> pins{" "}
          {counted(pinned, "pairing")}.
        </p>
      </Notice>
      {skipped.length > 0 && (
        <Notice tone="warn" title={`${counted(skipped.length, "pairing")} left out`}>
          <p>Since this solve they have left the scenario, or been pinned elsewhere: {listed(skipped)}.</p>
        </Notice>
      )}
    </>
  );
}

function PublishForm({ job }: { job: Job }): ReactNode {
  const scenario = useJobScenario(job.id).data;
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (values: FormValues) =>
      client().request<Publication>("POST", path`/v1/jobs/${job.id}/publish`, {
        body: { keepHoldBack: values("keep") !== "" },
      }),
  });
  if (data) return <Published publication={data} />;
  return (
    <Form onSubmit={mutate}>
      <p>
        Each pairing of this plan is pinned to its desk, in a new version of the scenario. Later runs leave them where
        they are.
      </p>
      {scenario?.kind === "crew" && scenario.holdBack && <Checkbox label="Go on holding back the rest" name="keep" />}
      <Failure error={error} />
      <button type="submit" className="button primary" disabled={isPending}>
        Pin these desks
      </button>
    </Form>
  );
}

/** Pins a job's split in a new version of its scenario, after asking. */
export function Publish({ job }: { job: Job }): ReactNode {
  return (
    <DialogButton label="Publish" title="Publish this split" primary>
      <PublishForm job={job} />
    </DialogButton>
  );
}
