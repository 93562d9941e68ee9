import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { defineMessages } from "@keyline/edit";
import { distPath } from "../installation.ts";
import { isCopy, PACKAGE_HOOK } from "../standalone/copy.ts";
import { originOf } from "../update/origin.ts";
import { runPackageHook } from "../update/package-hook.ts";
import { type Command, CommandError, localise, parseArguments, USAGE_STATUS } from "./command.ts";

const t = localise(
  defineMessages("cli.update", {
    en: {
      summary: "Update keyline the way it was installed",
      done: "keyline is up to date. Shells that you open from now on use this version.",
      git: "this copy was installed from Git, and its address was not recorded. Give it: keyline update --from git+URL",
      npx: "this copy is in npx's cache. For the newest: npx @keyline/cli@latest",
      other:
        "{folder} belongs to no package manager or Git clone that keyline knows. Update it the way you put it there.",
      hook: "This copy belongs to a package, which updates it with {hook}",
      standalone:
        "{folder} came from an archive or from --prefix. To update it, run `keyline install` of a newer copy, with the same --prefix.",
      source: "--from is only for a global installation",
      failed: "`{command}` failed, so keyline was not updated",
      missing: "cannot run {program}: {reason}",
    },
    ja: {
      summary: "インストールしたときと同じ方法で keyline を更新します",
      done: "keyline は最新です。これから開くシェルではこの版が使われます。",
      git: "このコピーは Git からインストールされましたが、取得元の記録がありません。指定してください: keyline update --from git+URL",
      npx: "このコピーは npx のキャッシュ内にあります。最新版を使うには: npx @keyline/cli@latest",
      other:
        "{folder} は既知のパッケージマネージャにも Git のクローンにも属していません。導入時と同じ方法で更新してください。",
      hook: "このコピーはパッケージに属しており、{hook} で更新されます",
      standalone:
        "{folder} はアーカイブか --prefix で導入されました。更新するには、新しいコピーの `keyline install` を同じ --prefix で実行してください。",
      source: "--from はグローバルインストールでのみ使えます",
      failed: "`{command}` が失敗したため、keyline は更新されていません",
      missing: "{program} を実行できません: {reason}",
    },
  }),
);

/** `keyline update` */
export const update: Command = {
  name: "update",
  usage: "[--dry-run] [--from SOURCE]",
  summary: () => t("summary"),
  run(args) {
    const options = { "dry-run": { type: "boolean" }, from: { type: "string" } } as const;
    const { values } = parseArguments({ args, options });
    const hook = distPath(PACKAGE_HOOK);
    if (existsSync(hook) && !values.from) {
      console.log(t("hook", { hook }));
      if (values["dry-run"]) return 0;
      const outcome = runPackageHook(hook, distPath());
      if (outcome === "failed") throw new CommandError(t("failed", { command: hook }));
      if (outcome === "done") {
        console.log(t("done"));
        return 0;
      }
    }
    if (isCopy(distPath())) throw new CommandError(t("standalone", { folder: distPath() }));
    const origin = originOf(distPath(), values.from);
    if (!("steps" in origin)) throw new CommandError(t(origin.kind, { folder: distPath() }));
    if (values.from && origin.kind !== "global") throw new CommandError(t("source"), USAGE_STATUS);
    for (const { command, directory } of origin.steps) {
      const [program = "", ...rest] = command;
      console.log(`${directory ?? ""}$ ${command.join(" ")}`);
      if (values["dry-run"]) continue;
      const { error, status } = spawnSync(program, rest, { cwd: directory, stdio: "inherit" });
      if (error) throw new CommandError(t("missing", { program, reason: error.message }));
      if (status !== 0) throw new CommandError(t("failed", { command: command.join(" ") }));
    }
    if (!values["dry-run"]) console.log(t("done"));
    return 0;
  },
};
