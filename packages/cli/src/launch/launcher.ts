/** What the launcher gives the bundle that it runs. */
export interface Launcher {
  /** Node's `import()`, which code that came from V8's cache cannot use itself. */
  importModule(specifier: string): Promise<unknown>;
  /** Says that nothing has happened for a moment, which is the best time to collect garbage. */
  paused(): void;
  /** Says that a line has been edited, which is the time to save compiled code and to collect garbage. */
  lineEnded(): void;
}

/** A parameter of the function that the launcher wraps the bundle in. */
declare const keylineLauncher: Launcher | undefined;

/** The launcher of this process, if it has one. */
export const launcher: Launcher | undefined =
  typeof keylineLauncher === "object" ? keylineLauncher : undefined;

/** Loads a module from outside keyline. Use it in place of `import()` wherever the name is not a literal. */
export function importModule(specifier: string): Promise<unknown> {
  return launcher ? launcher.importModule(specifier) : import(/* @vite-ignore */ specifier);
}
