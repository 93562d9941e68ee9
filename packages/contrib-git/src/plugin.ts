import { basename } from "node:path";
import { type Face, type Plugin, promptSegments, type Run, type SegmentOutput } from "@keyline/edit";
import { type Snapshot, Watcher } from "./watcher.ts";

const SHORT_HASH = 7;

/** `ble-import contrib/prompt-git`. */
export const gitPlugin: Plugin = {
  name: "prompt-git",
  setup(api) {
    const watcher = new Watcher(api);
    const face = (name: string, style: string, description: string): Face =>
      api.face({ name: `prompt_git_${name}`, default: style, description });
    const faces = {
      name: face("name", "bold", "The repository's name in `contrib/git-info`."),
      branch: face("branch", "fg=navy,bold", "The Git branch."),
      tag: face("tag", "fg=green,bold", "The tag at a detached head."),
      state: face("state", "fg=brown,bold", "What Git is in the middle of, such as `MERGING`."),
      unstaged: face("unstaged", "fg=202,bold", "The `*` for changes that are not staged."),
      staged: face("staged", "fg=green,bold", "The `*` for changes that are all staged."),
      untracked: face("untracked", "fg=blue,bold", "The `+` for untracked files."),
    };
    const run = (text: string | undefined, kind?: keyof typeof faces): Run[] =>
      text ? [{ text, style: kind && faces[kind].style }] : [];
    const short = ({ hash }: Snapshot): string | undefined => hash?.slice(0, SHORT_HASH);
    const mark = ({ change }: Snapshot): Run[] => run(change && (change === "untracked" ? "+" : "*"), change);
    const head = (git: Snapshot): Run[] => {
      if (git.branch) return run(git.branch, "branch");
      return git.tag ? run(git.tag, "tag") : run(short(git));
    };
    const state = (git: Snapshot): Run[] => {
      const unusual = git.branch ? git.settled && !git.hash && "ORPHAN" : git.hash && "DETACHED";
      return run(git.operation || unusual || undefined, "state");
    };
    const segment = (
      name: string,
      description: string,
      show: (git: Snapshot, args: readonly string[]) => SegmentOutput,
    ): void =>
      void api.contribute(promptSegments, {
        name: `contrib/git-${name}`,
        description,
        render(args) {
          const git = watcher.look();
          return git && show(git, args);
        },
      });

    segment(
      "info",
      "The Git repository's name, state, head, hash and change mark, and the path in it.",
      (git) => {
        const named = git.hash && (git.branch || git.tag);
        const commit = named ? [...run(` (${short(git)}`), ...mark(git), ...run(")")] : mark(git);
        const parts = [run(basename(git.root), "name"), state(git), [...head(git), ...commit], run(git.path)];
        return parts
          .filter((part) => part.length > 0)
          .flatMap((part, n) => (n ? [{ text: " " }, ...part] : part));
      },
    );
    segment("name", "The name of the Git repository's top folder.", ({ root }) => basename(root));
    segment("hash", "The commit's hash: 7 digits, or as many as the argument says.", ({ hash }, [digits]) =>
      hash?.slice(0, Number(digits) || SHORT_HASH),
    );
    segment("branch", "The Git branch, tag or hash, with a mark for changes.", (git) => [
      ...head(git),
      ...mark(git),
    ]);
    segment("path", "The current directory, from the top of the Git repository.", (git) => git.path || "/");
    segment(
      "head",
      "The Git branch, tag or hash as plain text.",
      (git) => git.branch ?? git.tag ?? short(git),
    );
    segment(
      "dirty",
      "Its argument, `*` by default, when tracked files have changed.",
      ({ change }, [text = "*"]) => (change && change !== "untracked" ? text : undefined),
    );
    segment("state", "What Git is in the middle of, such as `REBASE`, `MERGING` or `DETACHED`.", state);
    segment(
      "upstream",
      "How many commits the branch is ahead of and behind its upstream, as in `+2-1`.",
      ({ ahead, behind }) => (ahead ? `+${ahead}` : "") + (behind ? `-${behind}` : ""),
    );
  },
};
