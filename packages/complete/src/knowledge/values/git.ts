import type { Inquiry } from "../inquiry.ts";
import type { Position } from "../position.ts";
import { inOperand, inValue, records, type Value, type ValueKind } from "./kind.ts";

const TAKE_REVISIONS =
  /^git (?:switch|merge|merge-base|rebase|branch|tag|cherry-pick|revert|describe|bisect \w+)$/;
const TAKE_REVISIONS_OR_FILES = /^git (?:checkout|diff|difftool|log|show|reset|shortlog|worktree add)$/;
const TAKE_REMOTES = /^git (?:push|pull|fetch)$/;

/** What a command of Git's that only reads prints, as fields that NUL separates. */
async function ask(inquiry: Inquiry, { words, path }: Position, ...args: string[]): Promise<string[][]> {
  const before = words.slice(0, path.length > 0 ? words.indexOf(path[0] ?? "") : undefined);
  const folders = before.flatMap((word, n) => (before[n - 1] === "-C" ? ["-C", inquiry.resolve(word)] : []));
  // A repository's own settings can name programs to start.
  const inert = ["-c", "core.fsmonitor=false", "-c", "log.showSignature=false"];
  return records(
    await inquiry.run("git", [...folders, ...inert, ...args], {
      GIT_NO_LAZY_FETCH: "1",
      GIT_OPTIONAL_LOCKS: "0",
    }),
    "\0",
  );
}

/** The settings whose names `pattern` matches, under the part of the name that it captures. */
async function settings(inquiry: Inquiry, position: Position, pattern: string): Promise<Value[]> {
  const lines = await ask(inquiry, position, "config", "--get-regexp", `^${pattern}$`);
  return lines.flatMap(([line = ""]) => {
    const [, text, description] = new RegExp(`^${pattern} (.*)`).exec(line) ?? [];
    return text ? { text, description } : [];
  });
}

const revisions: ValueKind = {
  use(position) {
    if (position.program !== "git" || position.given.has("--")) return false;
    if (inOperand(position, TAKE_REVISIONS)) return "alone";
    if (inOperand(position, TAKE_REMOTES)) return position.operands.length > 0 && "alone";
    if (
      inValue(
        position,
        /^git (?:branch (?:-[dDmMcCu]|--delete|--move|--set-upstream-to)|tag -d|\S+ --(?:onto|source))$/,
      )
    )
      return "alone";
    if (inOperand(position, TAKE_REVISIONS_OR_FILES)) return "beside";
    const named = /commit|branch|ref|rev|tree|upstream|start/i.test(position.placeholder);
    return (
      position.path.length > 0 &&
      (named || (position.option === undefined && !position.specification?.subcommands)) &&
      "describe"
    );
  },
  async list(inquiry, position, wanted) {
    const format = "--format=%(refname:lstrip=1)%00%(subject)";
    const lines = await ask(
      inquiry,
      position,
      "for-each-ref",
      format,
      "refs/heads",
      "refs/tags",
      "refs/remotes",
    );
    const guesses = wanted !== undefined || /^git (?:checkout|switch|pull|fetch)$/.test(position.command);
    const values = lines.flatMap(([name = "", description]): Value[] => {
      const text = name.slice(name.indexOf("/") + 1);
      if (!name.startsWith("remotes/")) return [{ text, description }];
      // Git takes the name of a remote's branch for a local one that does not exist yet.
      const local =
        guesses && !text.endsWith("/HEAD") ? [{ text: text.slice(text.indexOf("/") + 1), description }] : [];
      return !wanted && TAKE_REMOTES.test(position.command) ? local : [{ text, description }, ...local];
    });
    // Local branches and tags come first, and so win over a remote's of the same name.
    const local = new Map(
      lines
        .filter(([name]) => !name?.startsWith("remotes/"))
        .map(([name = "", subject]) => [name.slice(name.indexOf("/") + 1), subject]),
    );
    const heads = (wanted ?? []).filter((word) => /^(?:[A-Z]+_)*HEAD$/.test(word));
    return [
      ...values.map(({ text, description }) => ({ text, description: local.get(text) ?? description })),
      ...heads.map((text) => ({
        text,
        description: async () =>
          (await ask(inquiry, position, "log", "-1", "--format=%s", text, "--"))[0]?.[0],
      })),
    ];
  },
};

const remotes: ValueKind = {
  use: (position) =>
    position.operands.length === 0 &&
    (inOperand(position, TAKE_REMOTES) || inOperand(position, /^git (?:ls-remote|remote (?!add$).*)$/)) &&
    "alone",
  // An address may hold a password or a token.
  list: async (inquiry, position) =>
    (await settings(inquiry, position, "remote\\.([^ ]+)\\.url")).map(({ text, description }) => ({
      text,
      description: String(description).replace(/^(https?:\/\/)[^/]*@/, "$1"),
    })),
};

const stashes: ValueKind = {
  use: (position) => inOperand(position, /^git stash (?:apply|branch|drop|pop|show)$/) && "alone",
  list: async (inquiry, position) =>
    (await ask(inquiry, position, "stash", "list", "--format=%gd%x00%gs")).map(
      ([text = "", description]) => ({ text, description }),
    ),
};

const aliases: ValueKind = {
  use: (position) => inOperand(position, /^git$/) && position.operands.length === 0 && "alone",
  list: (inquiry, position) => settings(inquiry, position, "alias\\.([^ ]+)"),
};

/** Branches and tags with the subject of their last commit, remotes, stashes and aliases. */
export const gitValues: readonly ValueKind[] = [remotes, stashes, revisions, aliases];
