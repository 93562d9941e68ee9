import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { CommandError, reasonOf } from "../commands/command.ts";
import { version } from "../installation.ts";
import { copyKeyline, RUNTIME } from "./copy.ts";
import { t } from "./messages.ts";

/** Where Node's distributions keep its licence, seen from the folder of the program. */
const LICENCES = [
  "LICENSE",
  "../LICENSE",
  ...["doc/node", "doc/nodejs", "licenses/nodejs"].map((folder) => `../share/${folder}/LICENSE`),
];
const DESCRIBE =
  "JSON.stringify({ path: process.execPath, major: parseInt(process.versions.node), " +
  "platform: process.platform + '-' + process.arch, build: process.config.variables })";

interface Runtime {
  readonly path: string;
  readonly major: number;
  readonly platform: string;
  readonly build: Readonly<Record<string, unknown>>;
}

/** Asks `node` about itself, since it may be a version manager's shim. */
function examine(node: string): Runtime {
  const { stdout } = spawnSync(node, ["-p", DESCRIBE], { encoding: "utf8" });
  const runtime: Runtime | undefined = stdout?.startsWith('{"path":') ? JSON.parse(stdout) : undefined;
  if (!runtime || runtime.major < 20) throw new CommandError(t("noNode", { node }));
  const shared = Object.entries(runtime.build).some(
    ([name, value]) => name.startsWith("node_shared") && String(value) === "true",
  );
  if (shared || runtime.build.icu_gyp_path === "tools/icu/icu-system.gyp")
    throw new CommandError(t("shared", { node }));
  return runtime;
}

function findLicence(node: string): string {
  const found = LICENCES.map((name) => join(dirname(node), name)).find(
    (file) => fs.existsSync(file) && fs.readFileSync(file, "utf8").startsWith("Node.js is licensed"),
  );
  if (!found) throw new CommandError(t("noLicence", { node }));
  return found;
}

/** Packs `name` in `folder`, with the files that its links lead to. */
function tar(folder: string, name: string, file: string): void {
  // When root unpacks it, the files must not go to whoever has our number there. GNU and BSD spell that differently.
  const owners = [
    ["--owner=0", "--group=0"],
    ["--uid=0", "--gid=0"],
  ];
  let reason = "";
  for (const owner of owners) {
    const args = ["-czhf", file, "--numeric-owner", ...owner, "-C", folder, name];
    const { status, error, stderr } = spawnSync("tar", args, { encoding: "utf8" });
    if (status === 0) return;
    reason ||= error?.message ?? stderr.trim();
  }
  throw new CommandError(t("noTar", { reason }));
}

/** Writes an archive of this keyline with a Node and its licence. */
export function pack(options: { output?: string; node?: string; licence?: string }): void {
  const { path: node, platform } = examine(options.node ?? process.execPath);
  const licence = options.licence ?? findLicence(node);
  if (!fs.statSync(licence, { throwIfNoEntry: false })?.isFile())
    throw new CommandError(t("noLicence", { node }));
  const name = `keyline-${version}-${platform}`;
  const place = resolve(options.output ?? ".");
  const file = fs.statSync(place, { throwIfNoEntry: false })?.isDirectory()
    ? join(place, `${name}.tar.gz`)
    : place;
  const draft = `${file}.${process.pid}.tmp`;
  let staging: string | undefined;
  try {
    fs.writeFileSync(draft, "");
    staging = fs.mkdtempSync(join(tmpdir(), "keyline-archive-"));
    const folder = join(staging, name);
    copyKeyline(folder);
    fs.mkdirSync(join(folder, "runtime"));
    fs.symlinkSync(node, join(folder, RUNTIME));
    fs.copyFileSync(licence, join(folder, "runtime/LICENSE"));
    tar(staging, name, draft);
    fs.renameSync(draft, file);
  } catch (error) {
    throw error instanceof CommandError
      ? error
      : new CommandError(t("failed", { path: file, reason: reasonOf(error) }));
  } finally {
    fs.rmSync(draft, { force: true });
    if (staging) fs.rmSync(staging, { recursive: true, force: true });
  }
  console.log(t("packed", { file, platform, name }));
}
