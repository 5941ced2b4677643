#!/usr/bin/env node
// The entry of the command. A small solve mostly waits for its search thread to load, so that is started first of all.
import { warmThreads } from "@airside/core/run/thread-pool";

if (process.argv[2] === "solve") void warmThreads(1);
await import("./main.ts");
