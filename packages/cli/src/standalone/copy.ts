import fs from "node:fs";
import { join } from "node:path";
import { distPath, version } from "../installation.ts";

/** The name in the manifest of such a copy, by which it is known again. */
const NAME = "keyline-standalone";

/** Where a distribution's package says how it is updated, within keyline's folder. */
export const PACKAGE_HOOK = "lib/_package.bash";

/** The Node that came with a copy, within its folder. */
export const RUNTIME = "runtime/node";

/** Makes the new `folder` a keyline that runs from there, without a runtime. Its command is `keyline`. */
export function copyKeyline(folder: string): void {
  const left = [distPath(PACKAGE_HOOK), distPath("runtime"), distPath(".fingerprint")];
  fs.cpSync(distPath(), folder, {
    recursive: true,
    dereference: true,
    filter: (path) => !left.includes(path),
  });
  fs.copyFileSync(distPath("keyline.sh"), join(folder, "keyline"));
  fs.chmodSync(join(folder, "keyline"), 0o755);
  const manifest = { name: NAME, version, private: true, type: "module" };
  fs.writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Whether `copyKeyline` made `folder`. */
export function isCopy(folder: string): boolean {
  try {
    return JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8")).name === NAME;
  } catch {
    return false;
  }
}
