import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** The files of a new certificate authority, and of a certificate for localhost that it has signed. */
export function issueCertificate(folder: string): { ca: string; cert: string; key: string } {
  const [ca, caKey, cert, key] = ["ca.pem", "ca.key", "server.pem", "server.key"].map((name) => join(folder, name));
  const request = ["req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-days", "2"];
  const openssl = (...args: string[]): unknown => execFileSync("openssl", [...request, ...args], { stdio: "pipe" });
  openssl("-subj", "/CN=Test CA", "-keyout", caKey, "-out", ca);
  const names = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"];
  openssl(...names, "-CA", ca, "-CAkey", caKey, "-keyout", key, "-out", cert);
  return { ca, cert, key };
}
