import { LayerOrder, layers, type Plugin, runProgram, typingModes, UserError } from "@keyline/edit";
import { messages } from "./messages.ts";
import { commandIn, commentIn, reasonIn } from "./text.ts";

/** The most bytes that an answer may have. */
const LIMIT = 65_536;

/** `ble-import integration/comment-to-command`. */
export const commentPlugin: Plugin = {
  name: "comment-to-command",
  restartable: true,
  setup(api) {
    const { editor, shell } = api;
    const say = api.messages(messages);
    const program = api.option({
      name: "comment_to_command_program",
      type: "text",
      default: "",
      description:
        "The program that `comment-to-command` asks, as a command for `sh`. It reads the comment from its standard input, and prints a command.",
    });
    const confirms = api.option({
      name: "comment_to_command_confirm",
      type: "flag",
      default: "1",
      description: "Asks before a line runs that holds an unchanged answer of `comment-to-command`.",
    });
    const face = api.face({
      name: "comment_to_command_answer",
      default: "underline,italic",
      description: "A command that a program has written, until you change it.",
    });

    /** This line's last answer. It is found by its text, so it is marked again after a redo or a walk in the history. */
    let answer: string | undefined;
    const forget = (): void => {
      answer = undefined;
    };
    api.on("prompt", forget);
    api.on("subprompt", forget);
    api.keep("answer", { save: () => ({ answer }), resume: (saved) => ({ answer } = saved) });
    const rangeIn = (text: string): { from: number; to: number } | undefined => {
      if (answer === undefined || commentIn(text) !== undefined) return undefined;
      const from = text.indexOf(answer);
      return from < 0 ? undefined : { from, to: from + answer.length };
    };
    api.contribute(
      layers,
      (_from, _to, { state }) => {
        const range = rangeIn(state.text);
        return range ? [{ ...range, style: face.style }] : [];
      },
      LayerOrder.completion,
    );

    const commandFor = async (comment: string, signal: AbortSignal): Promise<string> => {
      const options = { input: `${comment}\n`, keepErrors: true, limit: LIMIT, signal };
      const result = await runProgram(shell, "/bin/sh", ["-c", "--", program.value], options);
      const reason = reasonIn(result.errors ?? "");
      if (result.overflowed) throw new UserError(say("tooLong", { limit: LIMIT }));
      if (result.status !== 0) throw new UserError(say("failed", { status: result.status, reason }));
      const command = commandIn(result.output);
      if (!command) throw new UserError(command === undefined ? say("misleading") : say("empty", { reason }));
      return command;
    };

    api.widget(
      "comment-to-command",
      "Replaces a comment by the command that `comment_to_command_program` makes of it, and runs nothing.",
      async () => {
        const comment = commentIn(editor.state.text);
        if (comment === undefined) throw new UserError(say("noComment"));
        if (program.value.trim() === "") throw new UserError(say("noProgram"));
        editor.message(say("asking"));
        // Without a grace, the keys that wait are shown at once, and C-g works at once.
        const insert = await editor.interruptible((signal) => commandFor(comment, signal), 0);
        if (insert === undefined) return editor.message("");
        answer = insert;
        const changes = { from: 0, to: editor.state.text.length, insert };
        editor.dispatch({ changes, cursor: insert.length, undo: "step" });
        editor.message(say("answered"));
      },
    );
    for (const mode of typingModes(editor)) api.bind(mode, { "C-x #": "comment-to-command" });

    // An Enter that was pressed during the wait would otherwise run a command that nobody has read.
    api.advise("accept-line", (_call, proceed) => {
      if (!confirms.value || !rangeIn(editor.state.text)) return proceed();
      editor.message(say("confirm"));
      return editor.readKey().then((reply) => {
        editor.message("");
        if (/^y$/i.test(reply.key)) return proceed();
        return /^n$/i.test(reply.key) ? undefined : editor.unreadKeys([reply]);
      });
    });
  },
};
