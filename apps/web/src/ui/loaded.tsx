import type { ReactNode } from "react";
import type { List } from "../api/queries.ts";
import { Failure } from "./failure.tsx";
import { Empty } from "./notice.tsx";
import { type Column, WholeTable } from "./table.tsx";

interface Query<Data> {
  data: Data | undefined;
  error: Error | null;
  refetch(): unknown;
}

interface LoadedProps<Data> {
  query: Query<Data>;
  /** Completes "Loading". */
  what: string;
  children(data: Data): ReactNode;
}

/** Shows what a query has fetched. If it fails later, what it last fetched stays, under the failure. */
export function Loaded<Data>({ query: { data, error, refetch }, what, children }: LoadedProps<Data>): ReactNode {
  return (
    <>
      {error && (
        <div className="padded">
          <Failure error={error} onRetry={() => refetch()} />
        </div>
      )}
      {data === undefined ? !error && <Empty title={`Loading ${what}…`} /> : children(data)}
    </>
  );
}

interface ListTableProps<Item> {
  list: List<Item>;
  label: string;
  columns: Column<Item>[];
  empty: ReactNode;
  /** Shows no more than these, and no button for more. */
  first?: number;
}

/** A list of the API as a table, newest first. */
export function ListTable<Item>({ list, label, columns, empty, first }: ListTableProps<Item>): ReactNode {
  const older = list.hasNextPage && first === undefined && (
    <p className="padded">
      <button type="button" className="button" disabled={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
        Show older
      </button>
    </p>
  );
  return (
    <Loaded query={list} what={label.toLowerCase()}>
      {(items) =>
        items.length === 0 ? (
          empty
        ) : (
          <WholeTable label={label} columns={columns} items={items.slice(0, first)} footer={older} />
        )
      }
    </Loaded>
  );
}
