import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { decodeText } from "@keyline/decoder";
import { readRcFile } from "../bashrc/rc-file.ts";
import { installedPaths, lineSourcing } from "../bashrc/source-line.ts";
import { CommandError } from "../commands/command.ts";
import { distPath, parserFiles, version } from "../installation.ts";
import { checkStartUp, suggestPreset } from "../start-up/check.ts";
import { findBash } from "../start-up/users-bash.ts";
import { type Finding, t } from "./messages.ts";

/** Reads `~/.bashrc`, and then has `bash` run it. */
async function checkBashrc(bash: string | undefined): Promise<Finding[]> {
  const { file, text } = readRcFile();
  const { node, script } = installedPaths(decodeText(Buffer.from(text, "latin1")), homedir());
  const started = bash ? await checkStartUp(bash) : { plain: [], login: [], history: [] };
  const findings: Finding[] = [];
  if (script && !existsSync(script))
    findings.push({ level: "problem", text: t("staleLine", { file, path: script }) });
  else if (script && realpathSync(script) !== distPath("keyline.bash") && started.plain[0]?.level !== "ok")
    // An earlier release does not answer the probe.
    findings.push({ level: "note", text: t("otherCopy", { file, path: script }) });
  else findings.push(...started.plain, ...started.login);
  if (node && !existsSync(node)) {
    const level = started.plain[0]?.level === "ok" ? "note" : "problem";
    findings.push({ level, text: t("staleLine", { file, path: node }) });
  }
  const line = lineSourcing(text, "ble.sh");
  if (line) findings.push({ level: "problem", text: t("blesh", { file, line }) });
  return [...findings, ...started.history, ...suggestPreset()];
}

/** Looks at keyline's own files, Node, Bash and `~/.bashrc`. */
export async function checkInstallation(): Promise<Finding[]> {
  const bash = findBash();
  const needed = [
    ...["keyline.bash", "helper.cjs", "lib"].map((name) => distPath(name)),
    ...Object.values(parserFiles()),
  ];
  const findings: Finding[] = [
    { level: "ok", text: t("copy", { version, folder: distPath() }) },
    ...needed
      .filter((file) => !existsSync(file))
      .map((file): Finding => ({ level: "problem", text: t("damaged", { file }) })),
    { level: "ok", text: t("node", { version: process.versions.node, path: process.execPath }) },
    ...bash.findings,
  ];
  try {
    return [...findings, ...(await checkBashrc(bash.path))];
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    return [...findings, { level: "problem", text: error.message }];
  }
}
