import { compileGlob, defineMessages, historyOf, type Plugin, type PluginApi, winner } from "@keyline/edit";
import { fingerprint } from "../record/format.ts";
import { recalls } from "../record/recall.ts";
import { calendar, type NamedRun, periodOf, STATISTICS, sqlOf, top, week } from "./reports.ts";

const messages = defineMessages("histdb", {
  en: {
    usage:
      "usage: ble-histdb [stats [PERIOD] | top [-c COUNT] [-x REGEX] [-s REGEX] | calendar | week | query [SQLITE-OPTION...] SQL]\nA PERIOD is an age such as 12h, 7d, 3M or 1y, or a date such as 2025, 2025-03 or 2025-03-14.",
    noSqlite: "ble-histdb: query needs the program sqlite3",
    commands: "Total commands",
    "unique-commands": "Unique commands",
    "successful-commands": "Successful commands",
    "exec-time": "Total time",
    words: "Unique words",
    directories: "Directories",
  },
  ja: {
    usage:
      "使い方: ble-histdb [stats [期間] | top [-c 件数] [-x 正規表現] [-s 正規表現] | calendar | week | query [sqlite のオプション...] SQL]\n期間は 12h、7d、3M、1y のような長さか、2025、2025-03、2025-03-14 のような日付です。",
    noSqlite: "ble-histdb: query には sqlite3 コマンドが必要です",
    commands: "コマンドの総数",
    "unique-commands": "異なるコマンド",
    "successful-commands": "成功したコマンド",
    "exec-time": "合計時間",
    words: "異なる単語",
    directories: "ディレクトリ",
  },
});

const QUERY = `builtin type -P sqlite3 >/dev/null || { builtin printf '%s\\n' "$1" >&2; builtin return 127; }
command sqlite3 -batch -init <(builtin printf %s "$2") :memory: "\${@:3}"`;

/** The recorded runs whose text is still in the history, oldest first. */
async function namedRuns({ editor, shell }: PluginApi, ignored: string): Promise<NamedRun[]> {
  const recall = winner(editor, recalls);
  await Promise.all([shell.history.load(), recall?.refresh()]);
  const patterns = ignored
    .split(":")
    .filter(Boolean)
    .map((pattern) => compileGlob(pattern));
  const runs: NamedRun[] = [];
  for (const text of new Set(historyOf(editor).entries)) {
    if (patterns.some((pattern) => pattern.test(text))) continue;
    for (let run = recall?.runs.latest(fingerprint(text)); run; run = run.earlier)
      runs.push({ ...run, text });
  }
  return runs.sort((a, b) => a.time - b.time);
}

/** `ble-import histdb`: the command `ble-histdb`, which reports on the record. */
export const histdbPlugin: Plugin = {
  name: "histdb",
  setup(api) {
    const say = api.messages(messages);
    const ignored = api.option({
      name: "histdb_ignore",
      type: "text",
      default: "",
      description: "Colon-separated patterns of the commands that `ble-histdb` leaves out.",
    });
    const items = api.option({
      name: "histdb_stats_items",
      type: "text",
      default: Object.keys(STATISTICS).join(" "),
      description:
        "What `ble-histdb stats` shows. The record has no sessions or CPU times, so those items are passed over.",
    });
    const stats = (runs: readonly NamedRun[], period = ""): string[] | undefined => {
      const [from, to] = periodOf(period, Date.now()) ?? [];
      if (from === undefined || to === undefined) return undefined;
      const within = runs.filter(({ time }) => from <= time && time < to);
      const known = items.value
        .split(/\s+/)
        .filter((item): item is keyof typeof STATISTICS => Object.hasOwn(STATISTICS, item));
      return known.map((item) => `${say(item)}: ${STATISTICS[item](within)}`);
    };
    api.command("ble-histdb", async ({ args: [name, ...args] }) => {
      const runs = await namedRuns(api, ignored.value);
      if (name === "query") return { run: { code: QUERY, args: [say("noSqlite"), sqlOf(runs), ...args] } };
      const reports: Readonly<Record<string, () => string[] | undefined>> = {
        stats: () => stats(runs, args[0]),
        top: () => top(runs, args),
        calendar: () => calendar(runs, Date.now(), api.editor.display.size.columns),
        week: () => week(runs),
        "--help": () => [say("usage")],
      };
      const report =
        name === undefined
          ? () => runs.map(({ text }) => text)
          : Object.hasOwn(reports, name) && reports[name];
      const lines = report ? report() : undefined;
      return lines
        ? { stdout: lines.map((line) => `${line}\n`).join("") }
        : { status: 2, stderr: `${say("usage")}\n` };
    });
  },
};
