import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { transfer } from "../api/connection.ts";
import { Failure } from "./failure.tsx";

async function contentOf(source: string | object): Promise<Blob> {
  return typeof source === "string"
    ? (await transfer("GET", source)).blob()
    : new Blob([JSON.stringify(source, null, 2)]);
}

function save(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Some browsers read the blob only once their own dialog has been answered.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

interface DownloadButtonProps {
  /** A route of the API to fetch, or what to write as JSON. */
  source: string | object;
  /** The name to save the file under. */
  name: string;
  className?: string;
  children: ReactNode;
}

/** Saves a file. A plain link would not do, as it cannot carry the key. */
export function DownloadButton({ source, name, className = "button", children }: DownloadButtonProps): ReactNode {
  const { mutate, error, isPending } = useMutation({ mutationFn: async () => save(await contentOf(source), name) });
  return (
    <>
      <button type="button" className={className} aria-busy={isPending} onClick={() => isPending || mutate()}>
        {children}
      </button>
      <Failure error={error} />
    </>
  );
}
