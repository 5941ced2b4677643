import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import { handle, type LambdaEvent } from "hono/aws-lambda";
import { Problem, sendProblem } from "./problem.ts";
import type { Api } from "./route.ts";

/** The most that AWS takes as an answer, in bytes of JSON, less room for the headers. */
const LIMITS = { loadBalancer: 990_000, other: 6_200_000 };

/** The fields that say where a request was sent, in all three forms of event. */
interface Addressed {
  path?: string;
  rawPath?: string;
  requestContext?: { stage?: string; path?: string; elb?: object };
}

/** The route's own path, and what API Gateway has put before it: a stage, or a custom domain's base path. */
function splitPath({ rawPath, path = rawPath ?? "/", requestContext = {} }: Addressed): { base: string; path: string } {
  const { stage, path: whole = "" } = requestContext;
  // A REST API has taken it off already, and an HTTP API has not.
  if (whole !== path && whole.endsWith(path)) return { base: whole.slice(0, -path.length), path };
  const base = `/${stage}`;
  return stage && `${path}/`.startsWith(`${base}/`)
    ? { base, path: path.slice(base.length) || "/" }
    : { base: "", path };
}

/** The answer as it is if AWS will take it, or else compressed; undefined if that will not do either. */
async function fitted(answer: Response, limit: number, acceptedEncodings = "*"): Promise<Response | undefined> {
  const bytes = Buffer.from(await answer.clone().arrayBuffer());
  const sizeInBase64 = ({ length }: Buffer): number => (4 / 3) * length;
  const isText = /^text\/|json/.test(answer.headers.get("Content-Type") ?? "");
  if ((isText ? Buffer.byteLength(JSON.stringify(bytes.toString())) : sizeInBase64(bytes)) <= limit) return answer;
  const zipped = gzipSync(bytes);
  if (!/gzip|\*/.test(acceptedEncodings) || sizeInBase64(zipped) > limit) return undefined;
  const compressed = new Response(zipped, answer);
  compressed.headers.set("Content-Encoding", "gzip");
  compressed.headers.append("Vary", "Accept-Encoding");
  compressed.headers.delete("Content-Length");
  return compressed;
}

/** Answers an event of API Gateway, of a load balancer or of a function URL. */
export function answerLambda(
  api: Api,
  event: Addressed,
): Promise<{ statusCode: number; body: string; isBase64Encoded: boolean }> {
  const { base, path } = splitPath(event);
  const limit = event.requestContext?.elb ? LIMITS.loadBalancer : LIMITS.other;
  // It goes into a page and a header, so only what a stage or a base path can be called is kept.
  const basePath = /^(\/[\w.-]+)+$/.test(base) ? base : "";
  const front = new Hono().all("*", async (c) => {
    const answer = await api.fetch(c.req.raw, { basePath });
    const location = answer.headers.get("Location");
    if (location?.startsWith("/")) answer.headers.set("Location", basePath + location);
    const tooLarge = `The answer is larger than the ${limit} bytes that AWS Lambda can return here.`;
    return (await fitted(answer, limit, c.req.header("Accept-Encoding"))) ?? sendProblem(c, new Problem(406, tooLarge));
  });
  return handle(front)({ ...event, ["rawPath" in event ? "rawPath" : "path"]: path } as LambdaEvent);
}
