// Every subcommand. A command's file imports what is heavy inside its action, so no command pays for another.
import { addAccept } from "./commands/accept.ts";
import { addAdvance } from "./commands/advance.ts";
import { addApi } from "./commands/api.ts";
import { addBackup } from "./commands/backup.ts";
import { addCancel } from "./commands/cancel.ts";
import { addConvert } from "./commands/convert.ts";
import { addEvaluate } from "./commands/evaluate.ts";
import { addKeys } from "./commands/keys.ts";
import { addMigrate } from "./commands/migrate.ts";
import { addPublish } from "./commands/publish.ts";
import { addReady } from "./commands/ready.ts";
import { addResult } from "./commands/result.ts";
import { addSchedule } from "./commands/schedule.ts";
import { addServe } from "./commands/serve.ts";
import { addSolve } from "./commands/solve.ts";
import { addStatus } from "./commands/status.ts";
import { addSubmit } from "./commands/submit.ts";
import { addTemplate } from "./commands/template.ts";
import { addWeights } from "./commands/weights.ts";
import { addWorker } from "./commands/worker.ts";
import { program, runProgram } from "./program.ts";

program.commandsGroup("On this machine, with no service:");
addSolve(program);
addEvaluate(program);
addAdvance(program);
addConvert(program);
addReady(program);
addTemplate(program);

program.commandsGroup("Talk to the service at AIRSIDE_URL:");
addSubmit(program);
addStatus(program);
addResult(program);
addCancel(program);
addAccept(program);
addSchedule(program);
addPublish(program);
addWeights(program);

program.commandsGroup("Run the service:");
addServe(program);
addApi(program);
addWorker(program);

program.commandsGroup("Look after the database at DATABASE_URL, or the embedded one:");
addMigrate(program);
addKeys(program);
addBackup(program);

await runProgram();
