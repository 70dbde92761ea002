import path from "node:path";

export const ROOT = path.resolve(__dirname, "../..");
export const NATIVE = process.env.HASHPROOF_NATIVE ?? path.join(ROOT, "build/hashproof");
export const PAGE = path.join(ROOT, "build/web/hashproof.html");
export const EXAMPLES = path.join(ROOT, "docs/examples");
