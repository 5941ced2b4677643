declare module "*.css";

/** The scenarios in examples/, which the build lists here and copies to /assets/. */
declare const EXAMPLES: { file: string; kind: import("@airside/core").KindName; name: string }[];
