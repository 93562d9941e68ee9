import { setMaxListeners } from "node:events";
import { presets } from "@keyline/settings";
import { createAnalyzer } from "@keyline/syntax";
import { CommandError } from "../commands/command.ts";
import { loadSaved, saveChoices } from "../config/file.ts";
import { Settings, shortPath } from "../config/settings.ts";
import { findSources } from "../config/sources.ts";
import { parserFiles } from "../installation.ts";
import { savedSettingsFile } from "../settings-files.ts";
import { bleshSettingsFile } from "../start-up/check.ts";
import { t } from "./messages.ts";
import { type Answer, pick, type Question } from "./picker.ts";

/** The presets that have a description in every language. */
const DESCRIBED = ["readline", "fish", "blesh"] as const;

function presetAnswers(): Answer[] {
  const theirs = bleshSettingsFile();
  const others = presets.map(({ name, description }): Answer => {
    const known = DESCRIBED.find((each) => each === name);
    const about = known ? t(known) : description;
    return name === "blesh" && theirs
      ? {
          value: name,
          label: name,
          about: `${about} ${t("suggested", { file: shortPath(theirs) })}`,
          suggested: true,
        }
      : { value: name, label: name, about };
  });
  return [{ value: "", label: "keyline", about: t("own") }, ...others];
}

function questions({ editor }: Settings): Question[] {
  const schemes = editor.options.spec("color_scheme")?.type;
  return [
    { option: "edit_preset", title: t("preset"), answers: presetAnswers() },
    {
      option: "history_share",
      title: t("sharing"),
      answers: [
        { value: "", label: t("no"), about: t("apart") },
        { value: "search", label: t("search"), about: t("searched") },
        { value: "1", label: t("yes"), about: t("merged") },
      ],
    },
    {
      option: "color_scheme",
      title: t("theme"),
      answers:
        typeof schemes === "object" ? schemes.map((value) => ({ value, label: value, about: "" })) : [],
      preview: true,
    },
  ];
}

/** Offers the presets, history sharing and the themes, and saves the answers as `keyline config` does. */
export async function askForHabits(): Promise<void> {
  const file = savedSettingsFile();
  try {
    const block = loadSaved(file);
    const sources = findSources(undefined, block, await createAnalyzer(parserFiles()));
    const settings = await Settings.load(sources, block.values);
    // The preview looks in every folder of PATH at once, and a warning of Node's would land on the page.
    setMaxListeners(0);
    // A line of the user's that runs after the saved ones would undo the answer.
    const open = questions(settings).filter(({ option }) => !settings.origins.get(`bleopt ${option}`)?.later);
    if (!(await pick(open, settings)) || settings.changes.size === 0) return;
    saveChoices(file, settings.changes);
    console.log(t("saved", { file: shortPath(file) }));
    for (const [key, value] of settings.changes) if (value !== undefined) console.log(`  ${key}=${value}`);
  } catch (error) {
    // keyline is installed all the same.
    if (!(error instanceof CommandError)) throw error;
    console.error(`keyline: ${error.message}`);
  }
}
