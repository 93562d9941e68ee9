// A copy of keyline below a prefix such as ~/.local. It is not in share/keyline, where a user's plug-ins are.
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CommandError, reasonOf } from "../commands/command.ts";
import { distPath } from "../installation.ts";
import { copyKeyline, isCopy, PACKAGE_HOOK, RUNTIME } from "./copy.ts";
import { t } from "./messages.ts";

/** Relative, so that a packager may move the whole prefix. */
const LINK = "../lib/keyline/keyline";

const placesIn = (prefix: string): { folder: string; command: string } => ({
  folder: resolve(prefix, "lib/keyline"),
  command: resolve(prefix, "bin/keyline"),
});

const entryAt = (path: string): fs.Stats | undefined => fs.lstatSync(path, { throwIfNoEntry: false });
const isOurLink = (path: string): boolean =>
  !!entryAt(path)?.isSymbolicLink() && fs.readlinkSync(path) === LINK;

/** Runs `change`, and turns a failure of the system into a message about `path`. */
function writing(path: string, change: () => void): void {
  try {
    change();
  } catch (error) {
    throw error instanceof CommandError
      ? error
      : new CommandError(t("failed", { path, reason: reasonOf(error) }));
  }
}

/** Builds the copy beside `folder` and then swaps them, so that a failure leaves the old one whole. */
function replace(folder: string): void {
  fs.mkdirSync(dirname(folder), { recursive: true });
  const staging = fs.mkdtempSync(`${folder}.`);
  const fresh = join(staging, "new");
  const carry = (from: string, name: string): void => {
    if (fs.existsSync(join(from, name))) fs.cpSync(join(from, name), join(fresh, name), { recursive: true });
  };
  try {
    copyKeyline(fresh);
    carry(fs.existsSync(distPath(RUNTIME)) ? distPath() : folder, "runtime");
    carry(folder, PACKAGE_HOOK);
    if (entryAt(folder)) fs.renameSync(folder, join(staging, "old"));
    fs.renameSync(fresh, folder);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Puts this keyline below `prefix`, in place of an earlier one. Returns its folder. */
export function installBelow(prefix: string): string {
  const { folder, command } = placesIn(prefix);
  writing(folder, () => {
    if (entryAt(folder) && !isCopy(folder)) throw new CommandError(t("taken", { path: folder }));
    if (entryAt(command) && !isOurLink(command)) throw new CommandError(t("taken", { path: command }));
    replace(folder);
  });
  writing(command, () => {
    fs.mkdirSync(dirname(command), { recursive: true });
    if (!entryAt(command)) fs.symlinkSync(LINK, command);
  });
  console.log(t("copied", { folder, command }));
  return folder;
}

/** Throws a `CommandError` unless there is a copy below `prefix`. Returns what removes it. */
export function removalFrom(prefix: string): () => void {
  const { folder, command } = placesIn(prefix);
  if (!isCopy(folder)) throw new CommandError(t("absent", { prefix }));
  return () => {
    writing(folder, () => {
      if (isOurLink(command)) fs.rmSync(command);
      fs.rmSync(folder, { recursive: true });
    });
    console.log(t("removed", { folder }));
  };
}
