/** What the editor needs from the JavaScript runtime, where Node and a browser differ. */
export interface Runtime {
  /**
   * Runs `task` as soon as the input that already waits has been read.
   * @param task What to run.
   * @returns What calls it off.
   */
  defer(task: () => void): () => void;
  /**
   * A controller whose signal may be handed to any number of tasks.
   * @returns A new one, not yet aborted.
   */
  createController(): AbortController;
}

/** The runtime that needs only what browsers and Node both have. */
export const portableRuntime: Runtime = {
  defer(task) {
    const timer = setTimeout(task);
    return () => clearTimeout(timer);
  },
  createController: () => new AbortController(),
};
