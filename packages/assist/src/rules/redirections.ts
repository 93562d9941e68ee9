// Input and output that do not go where they were meant to.
import type { CheckedLine, Range } from "@keyline/edit";
import type { Word } from "@keyline/syntax";
import { within } from "../expansion/line-scope.ts";
import {
  type Check,
  callsTo,
  inserting,
  operandsOf,
  programOf,
  replacing,
  soleValue,
  written,
} from "./reading.ts";

/** A redirection, from its descriptor to the end of its word. */
interface Redirection extends Range {
  readonly word: Word;
  /** With the descriptor, as in `2>&`. */
  readonly operator: string;
  readonly command: Range | undefined;
}

function redirectionsIn({ text, syntax }: CheckedLine): Redirection[] {
  return syntax.words.flatMap((word) => {
    if (word.role !== "redirection" && word.role !== "here-delimiter") return [];
    const before =
      /(?:(?<![^\s;&|(])\d+)?[<>&|-]+[ \t]*$/.exec(text.slice(Math.max(0, word.from - 20), word.from))?.[0] ??
      "";
    const command = syntax.commands.findLast((each) => within(word, each));
    return { from: word.from - before.length, to: word.to, word, operator: before.trim(), command };
  });
}

const isOutput = ({ operator }: Redirection): boolean => /^1?>>?$/.test(operator);
const feedsPipe = ({ text }: CheckedLine, { to }: Range): boolean => /^[ \t]*\|(?!\|)/.test(text.slice(to));
const isFed = ({ text }: CheckedLine, { from }: Range): boolean =>
  /(?<![|>\\])\|\s*$/.test(text.slice(Math.max(0, from - 40), from));

/** `sudo echo x > /etc/file`, where this user may not write the file. */
export const sudoRedirect: Check = async (line, say) => {
  for (const redirection of redirectionsIn(line).filter(isOutput)) {
    const { word, operator, command } = redirection;
    const wrapper = word.command?.text ?? "";
    const path = /^(sudo|doas)$/.test(wrapper) ? await soleValue(line, word) : undefined;
    if (!path || /^\/dev\/(fd\/|std|tcp\/|udp\/)/.test(path)) continue;
    const folder = path.replace(/[^/]*$/, "") || ".";
    const missing = (await line.file(path, word.from)) === "missing";
    if (
      missing &&
      ((word.to === line.typingAt && path.endsWith("/")) ||
        (await line.file(folder, word.from)) !== "directory")
    )
      continue;
    if ((await line.writable(missing ? folder : path, word.from)) !== false) continue;
    const tee = `| ${wrapper} tee ${operator.endsWith(">>") ? "-a " : ""}${word.text} >/dev/null`;
    const fix = command?.to === word.to ? replacing(redirection, tee) : undefined;
    return { text: say("sudoRedirect", { file: word.text, wrapper }), range: redirection, fix };
  }
  return undefined;
};

/** `make 2>&1 >log`. Before a pipe or in a substitution, that order picks out the errors on purpose. */
export const redirectOrder: Check = (line, say) => {
  const all = redirectionsIn(line);
  for (const errors of all.filter(({ operator, word }) => operator === "2>&" && word.text === "1")) {
    const { command } = errors;
    const [output] = all.filter((each) => each.command === command && isOutput(each));
    if (!command || !output || output.from < errors.from || feedsPipe(line, command)) continue;
    if (
      line.syntax.words.some((word) => within(command, word)) ||
      line.syntax.pipelines.some((each) => within(command, each) && each.to > command.to)
    )
      continue;
    const blanks = /^[ \t]*/.exec(line.text.slice(errors.to))?.[0] ?? "";
    const fix = [
      replacing({ from: errors.from, to: errors.to + blanks.length }, ""),
      inserting(output.to, " 2>&1"),
    ];
    return { text: say("redirectOrder", { output: written(line, output) }), range: errors, fix };
  }
  return undefined;
};

/** `2>1` and `2&>1`. */
export const descriptorAsFile: Check = (line, say) => {
  for (const each of redirectionsIn(line)) {
    const swapped = each.operator === "&>" && /\s2$/.test(line.text.slice(0, each.from));
    const range = { from: each.from - Number(swapped), to: each.to };
    const meant = /^2(>|&>)1$/.test(written(line, range))
      ? "2>&1"
      : /^1?>2$/.test(written(line, range)) && each.to !== line.typingAt
        ? ">&2"
        : undefined;
    const isTest = /^(\[|test)$/.test(each.word.command?.text ?? "");
    if (meant && !isTest)
      return {
        text: say("descriptorAsFile", { text: written(line, range), file: each.word.text, meant }),
        range,
        fix: replacing(range, meant),
      };
  }
  return undefined;
};

/** `make >log | less`. */
export const emptyPipe: Check = (line, say) => {
  const all = redirectionsIn(line);
  for (const output of all.filter(isOutput)) {
    const { command, word } = output;
    if (!command || !feedsPipe(line, command) || line.text.slice(command.to).trimStart().startsWith("|&"))
      continue;
    const shares = all.some(
      (each) => each.command === command && each.from < output.from && each.operator.endsWith(">&"),
    );
    if (
      !shares &&
      word.value !== undefined &&
      !/^\/dev\/(std|fd)/.test(word.value) &&
      word.command?.text !== "tee"
    )
      return { text: say("emptyPipe", { file: word.text }), range: output };
  }
  return undefined;
};

/** `find . | rm`. */
export const unreadPipe: Check = (line, say) => {
  for (const call of callsTo(line, /^(rm|kill|echo|ls|cd|mkdir|rmdir|touch|chmod|basename|dirname)$/)) {
    const program = programOf(line, call);
    const start = call.wrapper
      ? call.name.command?.text === "sudo"
        ? call.name.command
        : undefined
      : call.name;
    // `yes` answers the questions of `rm`.
    if (
      (call.wrapper ?? "sudo") !== "sudo" ||
      /\b(yes|true|false)\b[^|;]*\|\s*$/.test(line.text.slice(0, start?.from))
    )
      continue;
    if (
      !start ||
      !isFed(line, start) ||
      (call.name.to === line.typingAt && program.length < 3 && program !== "rm")
    )
      continue;
    if (call.args.some(({ text }) => /\$\(|`|^-\w*[iI]|\/dev\/|^-$/.test(text))) continue;
    const certain = operandsOf(call).length === 0 && !call.wrapper && !/^(cd|echo)$/.test(program);
    return {
      text: say("unreadPipe", { program }),
      range: call.name,
      fix: certain ? inserting(start.from, "xargs -d '\\n' ") : undefined,
    };
  }
  return undefined;
};

/** `echo a | read x`, and a count that a loop after a pipe keeps. */
export const lostInPipe: Check = (line, say) => {
  const { syntax, editor } = line;
  const { options } = editor.shell.facts;
  if (options.has("lastpipe") && !options.has("monitor")) return undefined;
  for (const stage of syntax.commands.filter((each) => isFed(line, each))) {
    const reader = callsTo(line, /^(read|mapfile|readarray)$/).find(
      ({ name }) => within(name, stage) && stage.kind === "simple",
    );
    const last = reader?.args.at(-1);
    // As a condition, `read` only tells whether there is any input.
    const tested =
      /^\s*(&&|\|\||;\s*(then|do)\b)/.test(line.text.slice(stage.to)) &&
      !line.text.includes(`$${last?.text}`, stage.to);
    if (last && !tested && /^[A-Za-z_]\w*$/.test(last.text))
      return { text: say("lostInPipe", { name: last.text }), range: last };
    const changed = syntax.variables.filter(
      (each) =>
        within(each, stage) && (each.assigned || /^(\+\+|\+=)/.test(line.text.slice(each.to, each.to + 2))),
    );
    for (const { name } of stage.kind === "while" ? changed : []) {
      const next = syntax.variables.find((each) => each.name === name && each.from > stage.to);
      const sameShell = !syntax.words.some((word) => within(stage, word));
      if (next && !next.assigned && sameShell && name !== "IFS")
        return { text: say("lostInPipe", { name }), range: next };
    }
  }
  return undefined;
};

/** `while read host; do ssh $host uptime; done`. */
export const loopInputEaten: Check = (line, say) => {
  const inputs = redirectionsIn(line).filter(({ operator }) => operator.startsWith("<"));
  for (const call of callsTo(line, /^(ssh|ffmpeg)$/)) {
    const loop = line.syntax.commands.findLast((each) => each.kind === "while" && within(call.name, each));
    const head = loop && /^while\s+(?:IFS=\S*\s+)?read\b[^;\n]*/.exec(written(line, loop))?.[0];
    const program = programOf(line, call);
    const option = program === "ssh" ? "-n" : "-nostdin";
    if (
      !head ||
      /\s-\w*u|</.test(head) ||
      isFed(line, call.name) ||
      inputs.some(({ word }) => word.command === (call.name.command ?? call.name))
    )
      continue;
    if (call.args.some(({ text }) => text === option || (program === "ssh" && /^-[a-zA-Z]*[nf]/.test(text))))
      continue;
    return {
      text: say("loopInputEaten", { program }),
      range: call.name,
      fix: inserting(call.name.to, ` ${option}`),
    };
  }
  return undefined;
};
