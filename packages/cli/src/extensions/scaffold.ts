import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { shellWord } from "@keyline/edit";
import { CommandError, localise, parseArguments, USAGE_STATUS } from "../commands/command.ts";
import { messages } from "./messages.ts";
import { templateFor } from "./template.ts";

const t = localise(messages);

/** What npm allows as the name of a new package. */
const NEW_NAME = /^(?=.{1,214}$)(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

/** `keyline plugin new NAME [FOLDER]`: writes a plug-in's package into a folder that is new or empty. */
export function scaffold(args: string[]): void {
  const [name, given, ...more] = parseArguments({ args, allowPositionals: true }).positionals;
  if (name === undefined || given === "" || more.length > 0) throw new CommandError(t("usage"), USAGE_STATUS);
  if (!NEW_NAME.test(name)) throw new CommandError(t("badNewName", { name }), USAGE_STATUS);
  const folder = resolve(given ?? basename(name));
  // A repository that has just been made is as good as empty.
  const present = fs.existsSync(folder) ? fs.readdirSync(folder).filter((entry) => entry !== ".git") : [];
  if (present.length > 0) throw new CommandError(t("notEmpty", { folder }));
  for (const [file, text] of Object.entries(templateFor(name))) {
    fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
    fs.writeFileSync(join(folder, file), text, { flag: "wx" });
  }
  const steps = [`cd ${shellWord(folder)}`, "keyline plugin add ./", "npm install", "npm test"];
  console.log([t("created", { name }), ...steps].join("\n  "));
}
