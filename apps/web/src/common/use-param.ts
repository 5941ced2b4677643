import { useCallback } from "react";
import { useSearchParams } from "wouter";
import { navigate } from "wouter/use-browser-location";

/** A piece of a view's state, kept in its address so that a link shows the same thing. "" is absent. */
export function useParam(name: string): [string, (value: string) => void] {
  const [params] = useSearchParams();
  const set = useCallback(
    (value: string): void => {
      const address = new URL(location.href);
      if (value === "") address.searchParams.delete(name);
      else address.searchParams.set(name, value);
      navigate(address, { replace: true });
    },
    [name],
  );
  return [params.get(name) ?? "", set];
}
