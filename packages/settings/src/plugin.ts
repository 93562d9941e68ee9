import {
  CompletionOrder,
  completionSources,
  DEFAULT_MODE,
  environmentOf,
  importers,
  KeymapOrder,
  type Plugin,
  type PluginApi,
  xdgFolder,
} from "@keyline/edit";
import { Report } from "./commands/report.ts";
import { setUpSchemes } from "./faces/scheme-option.ts";
import { settingsImporter } from "./imports/built-in.ts";
import { BashWidgets } from "./keys/bash-widgets.ts";
import { setUpEnterThreshold } from "./keys/enter-threshold.ts";
import { type SettingsMessage, settingsMessages } from "./messages.ts";
import { setUpPresets } from "./presets/option.ts";

const COMPLETED =
  /^(bleopt|blehook(\/eval-after-load)?|ble-(face|color-setface|color-show|bind|import|reload))$/;

/** The option `term_stty_restore`. */
function setUpTerminalRepair(api: PluginApi): void {
  const keeps = api.option({
    name: "term_stty_restore",
    type: "flag",
    default: "1",
    description:
      "Lets each command find the terminal's modes as the last one left them. When it is off, echo and line editing are switched on again for each command, at the cost of running `stty`.",
  });
  api.on("ending", ({ kind }) =>
    keeps.value || kind !== "line" ? undefined : api.shell.bash?.repairTerminal(),
  );
}

/** The commands of a settings file, such as `bleopt`, `ble-face`, `ble-bind` and `ble-import`. */
export const settingsPlugin: Plugin = {
  name: "settings",
  essential: true,
  setup(api) {
    const say = api.messages(settingsMessages);
    const widgets = new BashWidgets(api, say);
    /** Where complaints go while the shell's own output is not shown. */
    let complaints: string[] | undefined;
    const command = (name: string, answer: (report: Report) => unknown, shownAs = name): void => {
      api.command(name, async (call) => {
        const report = new Report(api, say, shownAs, call);
        await answer(report);
        if (report.result.stderr) complaints?.push(report.result.stderr.trimEnd());
        return report.result;
      });
    };
    const prepareScheme = setUpSchemes(api);
    const faces = () => import("./faces/ble-face.ts");
    command("bleopt", async (report) => {
      await prepareScheme(report.call.args);
      return (await import("./options/bleopt.ts")).bleopt(report);
    });
    command("ble-face", async (report) => (await faces()).bleFace(report));
    command("ble-color-setface", async (report) => (await faces()).bleColorSetface(report));
    command("ble-color-show", async (report) => (await faces()).bleColorShow(report));
    command("ble-bind", async (report) => (await import("./keys/ble-bind.ts")).bleBind(report, widgets));
    command("ble-import", async (report) => (await import("./imports/ble-import.ts")).bleImport(report));
    command("ble", async (report) => (await import("./commands/ble.ts")).ble(report));
    command("blehook", speakForShell("hookHelp"));
    command("ble-reload", speakForShell("reloadHelp"));
    const { bash } = api.shell;
    if (bash) {
      command(bash.commands.viMeta, async () =>
        (await import("./keys/vi-meta.ts")).defineMetaBindings(api.editor),
      );
      command(
        bash.commands.notText,
        (report) => report.complain(`${report.call.args[0]}: ${say("notText")}`),
        "keyline",
      );
      command(
        bash.commands.style,
        async (report) => (await import("./faces/query.ts")).queryStyle(report),
        "ble/color",
      );
      command(bash.commands.adoptWidgets, ({ call: { args } }) =>
        args[0] ? widgets.adopt(args[0]) : widgets.discover(),
      );
    }

    api.option({
      name: "import_path",
      type: "text",
      default: `${xdgFolder("data", environmentOf(api.shell)) ?? "/.local/share"}/blesh/local`,
      description: "The folders, separated by colons, in which `ble-import` looks for Bash files.",
    });
    const data = [
      xdgFolder("data", environmentOf(api.shell)) ?? "/.local/share",
      ..."/usr/local /usr /opt/homebrew /run/current-system/sw".split(" ").map((prefix) => `${prefix}/share`),
    ];
    api.option({
      name: "import_theme_path",
      type: "text",
      default: data.map((folder) => `${folder}/blesh/contrib`).join(":"),
      description:
        "ble.sh's `contrib` folders, separated by colons. Colour schemes, airline themes and palettes are read from there, after `import_path`.",
    });
    api.contribute(importers, settingsImporter());
    setUpPresets(api);
    api.keymap({
      name: "safe",
      description: "Lies over `emacs` while `default_keymap` is `safe`.",
      active: () => api.editor.mode === DEFAULT_MODE && api.editor.options.get("default_keymap") === "safe",
      order: KeymapOrder.selection + 1,
    });
    setUpEnterThreshold(api);
    setUpTerminalRepair(api);
    whenIdle(api, async () => {
      complaints = [];
      await bash?.runIdleWork();
      if (complaints.length > 0) api.editor.printAbove(complaints.join("\n"));
      complaints = undefined;
    });
    api.contribute(
      completionSources,
      {
        name: "settings",
        complete: async (request) =>
          request.context.index > 0 && COMPLETED.test(request.context.words[0]?.value ?? "")
            ? (await import("./commands/completion.ts")).completeSetting(request)
            : undefined,
      },
      CompletionOrder.command,
    );
  },
};

/** Answers for a command that the shell carries out: its help, a wrong flag, or a wrong name and the right ones. */
function speakForShell(help: SettingsMessage): (report: Report) => void {
  return (report) => {
    const [word = "", ...known] = report.call.args;
    if (word === "--help") report.print(report.say(help));
    else if (known.length === 0) report.unknownFlag(word, ["--help"]);
    else report.complain(report.unknown("unknownHook", word, known).message);
  };
}

/** Runs `task` once a prompt is drawn at which the shell has work that was put off. */
function whenIdle(api: PluginApi, task: () => Promise<void>): void {
  let busy = false;
  api.on("drawn", async () => {
    if (busy || !api.shell.bash?.hasIdleWork()) return;
    busy = true;
    await task().finally(() => {
      busy = false;
    });
  });
}
