// `npm run openapi` records the API as it is now. What it records can never be taken away.
import { writeFileSync } from "node:fs";
import { currentDocument, RELEASED, takenAway } from "./openapi.ts";

const document = await currentDocument();
const missing = takenAway(document);
if (missing.length > 0) throw new Error(`Released, and now gone:\n${missing.join("\n")}`);
writeFileSync(RELEASED, `${JSON.stringify(document, null, 2)}\n`);
