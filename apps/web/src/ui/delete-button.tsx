import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { client } from "../api/connection.ts";
import { DialogButton } from "./dialog.tsx";
import { Failure } from "./failure.tsx";

interface DeleteButtonProps {
  what: string;
  route: string;
  /** The view to open afterwards. */
  goTo: string;
  /** What deleting it means. */
  children: ReactNode;
}

/** Deletes something, after asking. */
export function DeleteButton({ what, route, goTo, children }: DeleteButtonProps): ReactNode {
  const { mutate, error, isPending } = useMutation({
    mutationFn: () => client().request("DELETE", route),
    onSuccess: () => navigate(goTo, { replace: true }),
    meta: { deletes: true },
  });
  return (
    <DialogButton label="Delete" title={`Delete this ${what}?`}>
      <p>{children}</p>
      <Failure error={error} />
      <button type="button" className="button primary" disabled={isPending} onClick={() => mutate()}>
        Delete the {what}
      </button>
    </DialogButton>
  );
}
