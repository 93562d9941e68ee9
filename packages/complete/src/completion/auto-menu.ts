import type { Disposable, PluginApi } from "@keyline/edit";
import type { MenuSettings } from "../menu/settings.ts";
import type { Completer } from "./completer.ts";
import type { Settings } from "./settings.ts";

/** Opens the menu without a key, once typing has paused for `complete_auto_menu`. */
export class AutoMenu {
  readonly #api: PluginApi;
  readonly #settings: Settings;
  readonly #menuSettings: MenuSettings;
  readonly #load: () => Promise<Completer>;
  #due: { readonly timer: Disposable; readonly search: AbortController; opening?: Promise<void> } | undefined;

  constructor(
    api: PluginApi,
    settings: Settings,
    menuSettings: MenuSettings,
    load: () => Promise<Completer>,
  ) {
    this.#api = api;
    this.#settings = settings;
    this.#menuSettings = menuSettings;
    this.#load = load;
  }

  /** Starts the pause, if the option is set. */
  schedule(): void {
    const delay = this.#menuSettings.autoDelay.value ?? 0;
    this.cancel();
    if (delay > 0)
      this.#due = { timer: this.#api.after(delay, () => this.#open()), search: new AbortController() };
  }

  /** Gives up the menu that has not opened yet. False when there is none. */
  cancel(): boolean {
    const due = this.#due;
    this.#due = undefined;
    due?.timer.dispose();
    due?.search.abort();
    return due !== undefined;
  }

  /** Brings on the menu that the pause would have shown, for a key that means something else while it is open. */
  settle(): Promise<void> | undefined {
    const opening = this.#open();
    return opening && this.#api.editor.interruptible(() => opening).then(() => void this.cancel());
  }

  #open(): Promise<void> | undefined {
    const due = this.#due;
    if (!due) return undefined;
    due.timer.dispose();
    due.opening ??= this.#search(due.search.signal);
    return due.opening;
  }

  async #search(signal: AbortSignal): Promise<void> {
    const [{ gatherUnasked }, completer] = await Promise.all([import("./automatic.ts"), this.#load()]);
    const found = await gatherUnasked(this.#api, this.#settings, signal, this.#menuSettings.autoLimit.value);
    if (signal.aborted) return;
    this.#due = undefined;
    if (found) completer.offer(found.place, found.matches);
  }
}
