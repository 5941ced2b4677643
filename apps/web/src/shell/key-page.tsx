import { ApiError } from "@airside/client";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { client, storeKey } from "../api/connection.ts";
import { queryClient } from "../api/queries.ts";
import { Failure } from "../ui/failure.tsx";
import { Checkbox, Form, type FormValues, Input } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";
import { Page } from "./page.tsx";

async function tryKey(values: FormValues): Promise<void> {
  const key = values("key").trim();
  await client(key).jobs({ limit: 1 });
  queryClient.removeQueries();
  storeKey(key, values("remember") !== "");
}

/** Stands in for any view while the service wants a key. The address stays, so the view then opens. */
export function KeyPage(): ReactNode {
  const { mutate, error, isPending } = useMutation({ mutationFn: tryKey });
  const refused = error instanceof ApiError && error.status === 401;
  return (
    <Page title="This service needs a key">
      <div className="card padded narrow">
        <Form onSubmit={mutate}>
          <Input
            label="Key"
            name="key"
            type="password"
            pattern="\s*[!-~]+\s*"
            required
            hint="Whoever runs the service makes one with: airside keys create"
          />
          <Checkbox label="Remember it in this browser, not just this tab" name="remember" />
          {refused ? (
            <Notice tone="bad" title="The service does not know that key. Check it, or ask for a new one." />
          ) : (
            <Failure error={error} />
          )}
          <button type="submit" className="button primary" disabled={isPending}>
            Continue
          </button>
        </Form>
      </div>
    </Page>
  );
}
