import { index, json, pgTable, uuid } from "drizzle-orm/pg-core";
import { jobs } from "../tables.ts";

/** A search is nothing but its jobs, so it needs no one to end it, and retention removes it with them. */
export const weightSearchJobs = pgTable(
  "weight_search_jobs",
  {
    jobId: uuid("job_id")
      .primaryKey()
      .references(() => jobs.id, { onDelete: "cascade" }),
    searchId: uuid("search_id").notNull(),
    /** Not jsonb, which would lose the order of the criteria. */
    weights: json("weights").$type<Record<string, number>>().notNull(),
  },
  (table) => [index("weight_search_jobs_search").on(table.searchId)],
);
