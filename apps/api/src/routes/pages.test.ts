import { expect, test } from "vitest";
import { testService } from "../testing/service.ts";

test("every view's address gives the page, under a policy that allows nothing inline or from outside", async () => {
  const { call } = await testService();
  for (const address of ["/", "/jobs", "/jobs/a/compare/b", "/scenarios/a?version=2", "/schedules"]) {
    const { status, headers, body } = await call("GET", address);
    expect([status, body]).toEqual([200, expect.stringContaining('src="/assets/main.js"')]);
    expect(headers.get("content-security-policy")).toMatch(/^default-src 'self';(?!.*unsafe)/);
  }
  expect((await call("GET", "/", undefined, { Host: "example.test" })).status).toBe(403);
});

test("assets are revalidated by ETag, and nothing else is served", async () => {
  const { call } = await testService();
  const { headers } = await call("GET", "/assets/main.js");
  expect(headers.get("content-type")).toContain("javascript");
  expect((await call("GET", "/assets/main.js", undefined, { "If-None-Match": headers.get("etag") })).status).toBe(304);
  for (const address of ["/assets/missing.js", "/assets/..%2Fcli.js", "/assets/%252e%252e%2Fcli.js", "/v1/missing"]) {
    expect((await call("GET", address)).status).toBe(404);
  }
});
