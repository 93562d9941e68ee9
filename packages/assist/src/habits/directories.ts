import { isSubprompt, type PluginApi, UserError } from "@keyline/edit";
import { habitMessages } from "./messages.ts";

const MOST_DIRECTORIES = 25;

/** Walks back and forth through the directories that the shell has been in, as a web browser does through pages. */
export function setUpDirectories(api: PluginApi): void {
  const { editor, shell } = api;
  /** Oldest first. `at` is the current one. */
  let trail: { visited: string[]; at: number } = { visited: [], at: -1 };
  api.keep("directories", {
    save: () => trail,
    restore: (saved) => {
      trail = saved;
    },
  });
  const follow = (): void => {
    const { directory } = shell.facts;
    if (trail.visited[trail.at] === directory) return;
    const visited = [...trail.visited.slice(0, trail.at + 1), directory].slice(-MOST_DIRECTORIES);
    trail = { visited, at: visited.length - 1 };
  };
  api.on("prompt", follow);

  const applies = (): boolean => editor.state.text === "" && !isSubprompt(editor.request);
  const walk = async (steps: number): Promise<void> => {
    follow();
    const { visited, at } = trail;
    const to = Math.max(0, Math.min(at + steps, visited.length - 1));
    if (to === at)
      return editor.bell(api.messages(habitMessages)(steps < 0 ? "noEarlierDirectory" : "noLaterDirectory"));
    await shell.changeDirectory(visited[to] ?? "").catch((error: Error) => {
      // A directory that is gone must not bar the way to those behind it.
      trail = { visited: visited.toSpliced(to, 1), at: to < at ? at - 1 : at };
      throw new UserError(error.message);
    });
    trail = { visited, at: to };
    await editor.call("redraw-prompt");
  };
  api.widget(
    "previous-directory",
    "On an empty line, goes back to the directory before this one.",
    ({ count = 1 }) => applies() && walk(-count),
  );
  api.widget(
    "next-directory",
    "On an empty line, undoes `previous-directory`.",
    ({ count = 1 }) => applies() && walk(count),
  );
  api.widget(
    "list-directory-history",
    "On an empty line, lists the directories that `previous-directory` walks.",
    () => {
      if (!applies()) return false;
      follow();
      const mark = (index: number): string => (index === trail.at ? ">" : String(Math.abs(index - trail.at)));
      return editor.printAbove(
        trail.visited.map((path, index) => [{ text: `${mark(index).padStart(2)} ${path}` }]),
      );
    },
  );
}
