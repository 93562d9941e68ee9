import type { Word } from "../types.ts";
import { type CommandLayer, commandLayers, type LayerOptions } from "./layers.ts";

/** A command that a text runs, by itself or through a wrapper. */
export interface Call extends Omit<CommandLayer, "start" | "end"> {
  readonly name: Word;
  /** Its own arguments, without those of a command that it runs in turn. */
  readonly args: readonly Word[];
}

/** Clients whose operands name things in a cluster. Only the value of a file option is a file here. */
const CLUSTER_CLIENTS = /^(kubectl|oc)$/;
const FILE_OPTIONS = /^(-[fk]|--(filename|kustomize|kubeconfig|from-file|from-env-file|patch-file))(=|$)/;

/** The commands that the `words` of an analysis run, wrapped ones too, ordered by their names' places. */
export function callsIn(words: readonly Word[], options?: LayerOptions): Call[] {
  const simple = new Map<Word, Word[]>();
  for (const word of words) {
    if (word.role === "command") simple.set(word, [word]);
    else if (word.command && word.from > word.command.from && /^(argument|assignment)$/.test(word.role))
      simple.get(word.command)?.push(word);
  }
  const calls: Call[] = [];
  for (const own of simple.values()) {
    const layers = commandLayers(own, options);
    const owners = own.map(() => 0);
    for (const [number, { start, end }] of layers.entries()) owners.fill(number, start, end);
    for (const [number, { start, end, ...rest }] of layers.entries()) {
      const args = own.slice(start + 1, end).filter((_, at) => owners[start + 1 + at] === number);
      calls.push({ ...rest, name: own[start] as Word, args });
    }
  }
  return calls.sort((a, b) => a.name.from - b.name.from);
}

/** Whether a wrapper takes the name of `call` for more than a name, as in `watch 'ls -l'` and `xargs -I% %`. */
export function isTemplate({ wrapper, name }: Call): boolean {
  return wrapper !== undefined && /[\s;|&<>$%@{}]|^-/.test(name.value ?? "");
}

/** The words of `calls` that name nothing on this machine, such as those after `ssh host`. */
export function remoteWords(calls: readonly Call[], { aliases }: LayerOptions = {}): Set<Word> {
  const remote = new Set<Word>();
  for (const { name, args, remote: elsewhere } of calls) {
    const program = /\S+/.exec(aliases?.get(name.text) ?? name.text)?.[0] ?? "";
    if (elsewhere) for (const word of [name, ...args]) remote.add(word);
    else if (CLUSTER_CLIENTS.test(program) && !args.some(({ value }) => value === "cp")) {
      for (const [at, word] of args.entries()) {
        const before = args[at - 1]?.text ?? "";
        const local = FILE_OPTIONS.test(word.text) || (FILE_OPTIONS.test(before) && !before.includes("="));
        if (!local) remote.add(word);
      }
    }
  }
  return remote;
}
