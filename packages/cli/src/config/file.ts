import fs from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText, encodeText } from "@keyline/decoder";
import { CommandError, reasonOf } from "../commands/command.ts";
import { type Block, type Choices, readBlock, type SettingKey, updateBlock } from "./block.ts";
import { t } from "./messages.ts";

/** The system's own limit on a chain of links is no higher. */
const MOST_LINKS = 40;

function failure(message: "unreadable" | "unwritable", file: string, error: unknown): CommandError {
  return new CommandError(t(message, { file, reason: reasonOf(error) }));
}

/** The text of `file`, with undecodable bytes kept; empty when there is none. Throws for what is not text. */
export function readText(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return "";
  const bytes = stats.isFile() ? fs.readFileSync(file) : undefined;
  if (!bytes || bytes.includes(0)) throw new Error(t("notText"));
  return decodeText(bytes);
}

/** What is saved in `file`. Throws a `CommandError` when it cannot be used. */
export function loadSaved(file: string): Block {
  try {
    return readBlock(readText(file));
  } catch (error) {
    throw failure("unreadable", file, error);
  }
}

/** Where the links at `file` lead, even when nothing is there yet. */
function destination(file: string): string {
  let path = file;
  for (
    let left = MOST_LINKS;
    left > 0 && fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    left--
  ) {
    path = resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path));
  }
  return path;
}

function replace(path: string, text: string): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A rename would get past the protection of a read-only file.
  if (old) fs.accessSync(path, fs.constants.W_OK);
  fs.mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}-${Date.now()}.tmp`;
  const descriptor = fs.openSync(draft, "wx", old ? 0o600 : 0o644);
  try {
    fs.writeFileSync(descriptor, encodeText(text));
    if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
    if (old) fs.fchmodSync(descriptor, old.mode);
    fs.fsyncSync(descriptor);
    fs.renameSync(draft, path);
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(draft, { force: true });
  }
}

/** Puts `choices` in `file` as that is now, in one step. On a `CommandError` the file is unchanged. */
export function saveChoices(file: string, choices: Choices, imported?: ReadonlySet<SettingKey>): void {
  try {
    replace(destination(file), updateBlock(readText(file), choices, imported));
  } catch (error) {
    throw failure("unwritable", file, error);
  }
}
