import * as fs from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { defineMessages } from "@keyline/edit";
import { CommandError, localise, reasonOf } from "../commands/command.ts";

const t = localise(
  defineMessages("cli.rc-file", {
    en: {
      unreadable: "cannot read {file}: {reason}",
      unwritable: "cannot change {file}: {reason}",
      notAFile: "{file} is not a regular file",
      notText: "{file} is UTF-16 or holds NUL bytes, which Bash cannot read; save it as UTF-8 first",
      backup: "The earlier contents are in {backup}",
    },
    ja: {
      unreadable: "{file} を読み込めません: {reason}",
      unwritable: "{file} を変更できません: {reason}",
      notAFile: "{file} は通常のファイルではありません",
      notText: "{file} は UTF-16 か NUL バイトを含むため Bash では読めません。先に UTF-8 で保存してください",
      backup: "変更前の内容は {backup} にあります",
    },
  }),
);

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** A Bash start-up file and its contents, one character for each byte. */
export interface RcFile {
  readonly file: string;
  /** Empty when the file does not exist. */
  readonly text: string;
}

function read(file: string): string {
  try {
    if (!fs.statSync(file).isFile()) throw new CommandError(t("notAFile", { file }));
    return fs.readFileSync(file, "latin1");
  } catch (error) {
    if (error instanceof CommandError) throw error;
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "";
    throw new CommandError(t("unreadable", { file, reason: reasonOf(error) }));
  }
}

/** Reads `rcfile`, or `~/.bashrc`. */
export function readRcFile(rcfile?: string): RcFile {
  const file = rcfile === undefined ? join(homedir(), ".bashrc") : resolve(rcfile);
  const text = read(file);
  if (text.includes("\0")) throw new CommandError(t("notText", { file }));
  return { file, text };
}

/** Never overwrites a backup, and makes none when one has the same contents. */
function backUp({ file, text }: RcFile): string {
  for (let number = 1; ; number++) {
    const backup = `${file}.keyline-backup${number > 1 ? `.${number}` : ""}`;
    const existing = fs.lstatSync(backup, { throwIfNoEntry: false });
    // copyFileSync carries the mode over, so a private file stays private.
    if (!existing) fs.copyFileSync(file, backup, fs.constants.COPYFILE_EXCL);
    if (!existing || (existing.isFile() && fs.readFileSync(backup, "latin1") === text)) return backup;
  }
}

/**
 * Overwrites before it truncates: on a full disk, the old contents then still have their blocks. Newlines cover
 * the rest of those meanwhile, so that even a killed process leaves no stale code.
 */
function overwrite(descriptor: number, text: string): void {
  const bytes = Buffer.from(text.padEnd(fs.fstatSync(descriptor).size, "\n"), "latin1");
  for (let done = 0; done < bytes.length; ) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
  }
  fs.ftruncateSync(descriptor, text.length);
}

/**
 * Backs the file up and changes it in place, which keeps its links, owner and mode. Returns the lines that
 * tell the user about the backup. When it fails, the file is as it was.
 */
export function saveRcFile(rc: RcFile, text: string): string[] {
  let descriptor: number | undefined;
  let writing = false;
  // A signal that has a listener waits until this function is done, and is then raised again.
  for (const signal of SIGNALS) process.once(signal, () => process.kill(process.pid, signal));
  try {
    descriptor = fs.openSync(rc.file, fs.constants.O_WRONLY | fs.constants.O_CREAT, 0o644);
    const notes = rc.text === "" ? [] : [t("backup", { backup: backUp(rc) })];
    writing = true;
    overwrite(descriptor, text);
    return notes;
  } catch (error) {
    if (writing && descriptor !== undefined) overwrite(descriptor, rc.text);
    throw new CommandError(t("unwritable", { file: rc.file, reason: reasonOf(error) }));
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
