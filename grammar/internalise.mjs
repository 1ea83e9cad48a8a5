// ANTLR has no option for this: keeps generated classes out of the public API, and local paths out of their headers.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2];
for (const name of readdirSync(folder).filter(file => file.endsWith(".cs"))) {
  const text = readFileSync(join(folder, name), "utf8")
    .replace(/^public partial class/gm, "internal partial class")
    .replace(/^\[System\.CLSCompliant\(false\)\]\r?\n/gm, "")
    .replace(/Generated from .*[\\/]/, "Generated from ")
    .replaceAll("\r\n", "\n");
  writeFileSync(join(folder, name), text);
}
