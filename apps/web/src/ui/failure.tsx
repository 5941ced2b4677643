import { ApiError, ConnectionError } from "@airside/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { Notice } from "./notice.tsx";

function advice(error: Error): ReactNode {
  if (error instanceof ConnectionError)
    return "Check that the service is running. Jobs that it has accepted are not lost.";
  if (!(error instanceof ApiError)) return undefined;
  if (error.status === 404)
    return (
      <>
        It may have been deleted. <Link href="/">Go to the start page</Link>.
      </>
    );
  return error.status >= 500 ? "Try again shortly. If it lasts, the service's log has the cause." : undefined;
}

/** Why a request failed, with each fault, and what to do about it. Nothing without an error. */
export function Failure({ error, onRetry }: { error: Error | null; onRetry?: () => void }): ReactNode {
  if (error === null) return null;
  const faults = error instanceof ApiError ? error.faults : [];
  const next = advice(error);
  return (
    <Notice tone="bad" title={error.message.split("\n")[0]}>
      {faults.map(({ pointer, detail }) => (
        <p key={pointer + detail}>
          <code>{pointer}</code> {detail}
        </p>
      ))}
      {next && <p>{next}</p>}
      {onRetry && (
        <button type="button" className="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </Notice>
  );
}
