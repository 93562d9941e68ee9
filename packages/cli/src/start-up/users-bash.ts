import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, delimiter, isAbsolute, join } from "node:path";
import type { Finding } from "../doctor/messages.ts";
import { t } from "./messages.ts";

/** Where Homebrew and MacPorts put a newer Bash, which a new account may not have on `PATH`. */
const MAC_FOLDERS = ["/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"];

/** The version is empty when the program does not run. */
function examine(path: string): { version: string; fit: boolean } {
  const { stdout } = spawnSync(path, ["--version"], { encoding: "utf8", timeout: 10_000 });
  const [version = "", major, minor] = /(\d+)\.(\d+)\.\d+/.exec(stdout ?? "") ?? [];
  return { version, fit: Number(major) * 100 + Number(minor) >= 404 };
}

/** The Bash to run keyline in, if there is one, and what there is to say about it and the login shell. */
export function findBash(): { path: string | undefined; findings: Finding[] } {
  const { SHELL = "", PATH = "/usr/bin:/bin" } = process.env;
  const mac = process.platform === "darwin";
  const loginIsBash = /^bash[-.\d]*$/.test(basename(SHELL));
  const folders = [...PATH.split(delimiter).filter(isAbsolute), ...(mac ? MAC_FOLDERS : [])];
  const paths = new Set([...(loginIsBash ? [SHELL] : []), ...folders.map((folder) => join(folder, "bash"))]);
  const unfit: { path: string; version: string }[] = [];
  for (const path of [...paths].filter((each) => existsSync(each))) {
    const { version, fit } = examine(path);
    if (!fit) {
      unfit.push({ path, version });
      continue;
    }
    const findings: Finding[] = [{ level: "ok", text: t("bash", { version, path }) }];
    const login = unfit.find((bash) => bash.path === SHELL);
    if (login?.version)
      findings.push({
        level: "problem",
        text: t("oldLogin", { path: SHELL, version: login.version, newer: path }),
      });
    else if (SHELL && !loginIsBash) findings.push({ level: "note", text: t("otherShell", { path: SHELL }) });
    return { path, findings };
  }
  const { path = "bash", version = "" } = unfit[0] ?? {};
  const howToGet = t(mac ? "getOnMac" : "getElsewhere");
  const text = t(version ? "oldBash" : "noBash", { path, version, howToGet });
  return { path: undefined, findings: [{ level: "problem", text }] };
}
