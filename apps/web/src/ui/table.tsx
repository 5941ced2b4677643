import type { ReactNode } from "react";
import { useShowMore } from "./show-more.tsx";

export interface Column<Item> {
  title: string;
  cell(item: Item): ReactNode;
  numeric?: boolean;
}

interface TableProps<Item> {
  label: string;
  columns: Column<Item>[];
  items: readonly Item[];
}

/** A table that shows a long list a part at a time. */
export function Table<Item>(props: TableProps<Item>): ReactNode {
  const [shown, showMore] = useShowMore(props.items);
  return <WholeTable {...props} items={shown} footer={showMore} />;
}

/** A table of all its items. */
export function WholeTable<Item>({
  label,
  columns,
  items,
  footer,
}: TableProps<Item> & { footer?: ReactNode }): ReactNode {
  const classOf = ({ numeric }: Column<Item>): string | undefined => (numeric ? "number" : undefined);
  return (
    <Scroller label={label}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.title} scope="col" className={classOf(column)}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item, index) => (
            <tr key={index}>
              {columns.map((column) => (
                <td key={column.title} className={classOf(column)}>
                  {column.cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {footer}
    </Scroller>
  );
}

/** Lets what is too wide or too tall scroll, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what can take the focus.
    <section className="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
