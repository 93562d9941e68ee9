import { realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  absolutePath,
  exportedVariables,
  isAbort,
  type Plugin,
  type PluginApi,
  type Translate,
  UserError,
} from "@keyline/edit";
import { importModule } from "../launch/launcher.ts";
import { type Entry, readList } from "./list.ts";
import { findByName, MODULE_FILE, moduleAt, placeOf } from "./locate.ts";
import { type Message, messages } from "./messages.ts";
import { claimErrors } from "./uncaught.ts";

/** Milliseconds that the shell waits for a module to load, and again for its `setup`. */
const PATIENCE = 3000;

function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0] ?? "";
}

function isPlugin(value: unknown): value is Plugin {
  const { name, setup } = (value ?? {}) as Partial<Plugin>;
  return typeof name === "string" && typeof setup === "function";
}

/** Loads plug-ins from modules outside keyline. */
export class Loader {
  readonly #api: PluginApi;
  readonly #say: Translate<Message>;
  #environment: Promise<void> | undefined;
  readonly #told = new Set<string>();

  constructor(api: PluginApi) {
    this.#api = api;
    this.#say = api.messages(messages);
  }

  /** Sets up the listed plug-ins that do not wait for `ble-import`, in their order. */
  async start(): Promise<void> {
    const entries = this.#entries().filter(({ load }) => load !== "import");
    const loading = entries.map((entry) =>
      this.#load(entry.name, placeOf(entry)).catch((error) => this.#tell(reasonOf(error))),
    );
    for (const plugin of await Promise.all(loading)) if (plugin) this.#api.editor.use(plugin);
  }

  /** The plug-in that `ble-import given` means, if it is a module. Only a path leads to the current directory. */
  async find(given: string): Promise<Plugin | undefined> {
    if (/^\.{0,2}\//.test(given)) {
      const path = absolutePath(this.#api.shell.facts.directory, given);
      return moduleAt(path) ? this.#load(given, path) : undefined;
    }
    const entry = this.#entries().find(({ name }) => name === given);
    const place = entry ? placeOf(entry) : findByName(given);
    return place === undefined ? undefined : this.#load(given, place);
  }

  #entries(): readonly Entry[] {
    try {
      return readList(this.#say).plugins;
    } catch (error) {
      this.#tell(reasonOf(error));
      return [];
    }
  }

  /** A helper that was started at the top of `.bashrc` lacks what the rest has exported, which a module may need. */
  #catchUpEnvironment(): Promise<void> | undefined {
    if (!process.env.KEYLINE_EARLY) return undefined;
    this.#environment ??= exportedVariables(this.#api.shell).then(
      (variables) => {
        for (const [name, value] of Object.entries(variables))
          if (!/^(NODE|UV)_/.test(name)) process.env[name] = value;
      },
      () => {},
    );
    return this.#environment;
  }

  #tell(text: string): undefined {
    if (!this.#told.has(text)) this.#api.editor.printAbove(`keyline: ${text}`);
    this.#told.add(text);
  }

  /** What `work` gives, or undefined once the user has been told that the plug-in `name` takes too long. */
  #patiently<T>(name: string, work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => resolve(this.#tell(this.#say("slow", { name }))), PATIENCE);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  async #load(name: string, place: string): Promise<Plugin> {
    const refusal = (reason: string): UserError => new UserError(this.#say("cannotLoad", { name, reason }));
    const file = moduleAt(place);
    if (!file) throw refusal(this.#say("notInstalled"));
    let own: PluginApi | undefined;
    const tellUser = (error: unknown): void => {
      if (!isAbort(error)) this.#tell(this.#say("uncaught", { reason: reasonOf(error) }));
    };
    const failPlugin = (error: unknown): void =>
      own ? own.background(() => Promise.reject(error)) : tellUser(error);
    claimErrors(MODULE_FILE.test(place) ? file : `${realpathSync(place)}/`, failPlugin, tellUser);

    await this.#catchUpEnvironment();
    const loading = importModule(pathToFileURL(file).href).then(
      (module): Plugin => {
        const first = (module as { default?: { default?: unknown } }).default;
        // A module that was compiled to CommonJS has its default export one level down.
        const plugin = [first, first?.default].find(isPlugin);
        if (!plugin) throw refusal(this.#say("notPlugin"));
        const setup = async (api: PluginApi): Promise<void> => {
          own = api;
          if (!plugin.restartable) api.keep("unknown-state", { busy: () => true });
          const starting = Promise.resolve(plugin.setup(api));
          api.background(() => starting);
          await this.#patiently(name, starting).catch(() => {});
        };
        return { name: plugin.name, setup };
      },
      (error) => Promise.reject(refusal(reasonOf(error))),
    );
    const plugin = await this.#patiently(name, loading);
    if (plugin) return plugin;
    loading.then(
      (late) => this.#api.editor.use(late),
      (error) => this.#tell(reasonOf(error)),
    );
    return { name: `${name} (loading)`, setup() {} };
  }
}
