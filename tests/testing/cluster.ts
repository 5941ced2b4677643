import { AirsideClient } from "@airside/client";
import { freePort } from "@airside/store/testing";
import { type Running, startAirside } from "./command.ts";

export interface LogLine {
  msg: string;
  level: string;
  jobId?: string;
  attempt?: number;
}

/** A process of the built command, with its JSON log so far. */
export interface Member extends Running {
  log: LogLine[];
}

/** An API and workers, as real processes on the servers that `env` names. */
export class Cluster {
  readonly members: Member[] = [];
  readonly url: string;
  readonly client: AirsideClient;
  private readonly env: Record<string, string>;

  private constructor(env: Record<string, string>) {
    this.env = env;
    // Its processes are in groups of their own, where no Ctrl-C reaches them.
    process.on("exit", this.dispose);
    this.url = `http://127.0.0.1:${env.PORT}`;
    this.client = new AirsideClient({ url: this.url, retrySeconds: 100 });
  }

  static async create(env: Record<string, string>): Promise<Cluster> {
    return new Cluster({ ...env, PORT: String(await freePort()) });
  }

  /** Resolves once it has started. */
  async start(role: "api" | "worker", env: Record<string, string> = {}): Promise<Member> {
    const member: Member = { ...startAirside([role], { env: { ...this.env, ...env } }), log: [] };
    this.members.push(member);
    let rest = "";
    member.child.stdout?.on("data", (text: string) => {
      const lines = (rest + text).split("\n");
      rest = lines.pop() ?? "";
      member.log.push(...lines.map((line) => JSON.parse(line)));
    });
    await member.printed(/(api|worker) started/);
    member.child.removeAllListeners("output");
    return member;
  }

  readonly dispose = async (): Promise<void> => {
    process.off("exit", this.dispose);
    await Promise.all(this.members.map((member) => member.interrupt("SIGKILL")));
  };
}
