import fs from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { hasSourceLine, lineLoading } from "../bashrc/source-line.ts";
import type { Finding } from "../doctor/messages.ts";
import { savedSettingsFile, settingsFiles } from "../settings-files.ts";
import { t } from "./messages.ts";
import { PATIENCE, type Probe, probeShell, traceFile } from "./probe.ts";

/** A login shell reads the first of these that exists. */
const PROFILES = [".bash_profile", ".bash_login", ".profile"];
/** Other shells read `.profile` too. */
const READ_BASHRC = '[ -n "$BASH_VERSION" ] && . ~/.bashrc';
const TESTS_FOR_TERMINAL = /-t +[012]\b|\btty\b/;
const SYNTAX_ERROR = /syntax|EOF|end-of-file|構文/;
/** With fewer entries, a month of work does not fit. */
const SMALL_HISTORY = 5000;

/** The text of `file` without its comments; empty unless it is a regular file that can be read. */
function codeOf(file: string): string {
  try {
    return fs.statSync(file).isFile() ? fs.readFileSync(file, "utf8").replace(/^[ \t]*#.*/gm, "") : "";
  } catch {
    return "";
  }
}

/** What can be said of a shell without knowing its files; nothing if it silently goes without keyline. */
function verdict(kind: "plain" | "login", { outcome, fields, errors }: Probe): Finding | undefined {
  const shell = t(kind);
  if (fields.has("folder")) return { level: "ok", text: t("loads", { shell }) };
  const text = errors.find((line) => line.startsWith("keyline: "));
  if (text) return { level: "problem", text: t("complains", { shell, text }) };
  return outcome === "done" ? undefined : { level: "note", text: t(outcome, { shell, seconds: PATIENCE }) };
}

/** Why a Bash does not get to keyline's line in `~/.bashrc`. */
async function explainPlain(bash: string, probe: Probe): Promise<Finding> {
  const file = join(homedir(), ".bashrc");
  const text = fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
  const ours = lineLoading(text);
  if (!ours) return { level: "note", text: t("notInstalled", { file }) };
  const line = Number((await traceFile(bash, file)).fields.get("line") ?? 1);
  const lines = text.split("\n");
  const last = line < ours ? (lines[line - 1] ?? "") : "";
  const place = { file, line, code: last.trim().slice(0, 60) };
  if (probe.outcome === "ended")
    return { level: "note", text: last ? t("endedAt", place) : t("ended", { shell: t("plain") }) };
  const mistake = probe.errors.find(
    (error) => error.includes("here-document") || (error.includes(`${file}: `) && SYNTAX_ERROR.test(error)),
  );
  if (mistake) return { level: "problem", text: t("complains", { shell: t("plain"), text: mistake }) };
  const returns = /\breturn\b/.test(last);
  // The user's own line may name an earlier release, which does not answer the probe.
  if (!returns && !hasSourceLine(text)) return { level: "note", text: t("ownLine", { file, line: ours }) };
  const cause = returns ? t("stops", place) : t("passes", { file, line: ours });
  // A `return` in the first column depends on no condition.
  return !/^return\b/.test(last) && TESTS_FOR_TERMINAL.test(lines.slice(0, ours).join("\n"))
    ? { level: "note", text: `${cause}. ${t("needsTerminal")}` }
    : { level: "problem", text: cause };
}

/** Why a login shell goes without keyline, when others have it. */
function explainLogin(): Finding {
  const paths = PROFILES.map((name) => join(homedir(), name));
  const profile = paths.find((path) => fs.existsSync(path));
  if (!profile) {
    // Terminals on other systems start no login shell.
    const level = process.platform === "darwin" ? "problem" : "note";
    return { level, text: t("noProfile", { profile: paths[0] ?? "", line: READ_BASHRC }) };
  }
  const code = codeOf(profile);
  // Then each file would read the other for ever.
  if (!code.includes(".bashrc") && codeOf(join(homedir(), ".bashrc")).includes(basename(profile)))
    return { level: "problem", text: t("readByBashrc", { profile }) };
  if (!code.includes(".bashrc"))
    return { level: "problem", text: t("notRead", { profile, line: READ_BASHRC }) };
  return TESTS_FOR_TERMINAL.test(code)
    ? { level: "note", text: `${t("loginOnly", { profile })}. ${t("needsTerminal")}` }
    : { level: "problem", text: t("loginOnly", { profile }) };
}

function checkHistorySize({ fields }: Probe): Finding[] {
  // An empty or negative size means no limit, and 0 is somebody's decision.
  const name = ["HISTSIZE", "HISTFILESIZE"].find((each) => {
    const size = Number(fields.get(each));
    return size > 0 && size < SMALL_HISTORY;
  });
  return name ? [{ level: "note", text: t("smallHistory", { name, size: fields.get(name) ?? "" }) }] : [];
}

/** What starting `bash` shows, as a plain shell, as a login shell, and about its history. */
export async function checkStartUp(bash: string): Promise<Record<"plain" | "login" | "history", Finding[]>> {
  const plain = await probeShell(bash, "plain");
  const login = await probeShell(bash, "login");
  const [ofPlain, ofLogin] = [verdict("plain", plain), verdict("login", login)];
  const explained = !ofPlain || (ofPlain.level === "note" && plain.outcome === "ended");
  const loads = ofPlain?.level === "ok";
  return {
    plain: [explained ? await explainPlain(bash, plain) : ofPlain],
    // What keeps keyline from a plain shell need not be told twice.
    login: ofLogin?.level === "ok" || loads ? [ofLogin ?? explainLogin()] : [],
    history: checkHistorySize(loads || ofLogin?.level !== "ok" ? plain : login),
  };
}

/** The user's settings file for ble.sh, if there is one. */
export function bleshSettingsFile(): string | undefined {
  const [, ...theirs] = settingsFiles();
  return theirs.find((file) => fs.existsSync(file));
}

/** Points a user of ble.sh to its preset, unless they have picked one. */
export function suggestPreset(): Finding[] {
  const [own] = settingsFiles();
  const theirs = bleshSettingsFile();
  const files = [...settingsFiles(), savedSettingsFile(), join(homedir(), ".bashrc")];
  if (!theirs || files.some((file) => codeOf(file).includes("edit_preset"))) return [];
  return [{ level: "note", text: t("bleshPreset", { theirs, file: fs.existsSync(own) ? own : theirs }) }];
}
