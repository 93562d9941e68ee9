import { defineMessages } from "@keyline/edit";

/** What the plug-in says under the line. */
export const messages = defineMessages("contrib-comment", {
  en: {
    noComment: "Write a comment first, such as: # largest files here",
    noProgram: "Name a program first: bleopt comment_to_command_program='PROGRAM'",
    asking: "Waiting for the answer. C-g gives up.",
    answered: "This is the program's answer. Read it before you run it; undo brings the comment back.",
    confirm: "Run the program's answer? (y/n)",
    failed: "The program ended with status {status}. {reason}",
    empty: "The program gave no answer. {reason}",
    tooLong: "The program printed more than {limit} bytes, and was stopped.",
    misleading: "The answer has control characters, and was not used.",
  },
  ja: {
    noComment: "先にコメントを書いてください。例: # ここで一番大きいファイル",
    noProgram: "先にプログラムを指定してください: bleopt comment_to_command_program='プログラム'",
    asking: "回答を待っています。C-g で中止します。",
    answered: "プログラムの回答です。実行する前に確認してください。元に戻すとコメントに戻ります。",
    confirm: "プログラムの回答を実行しますか? (y/n)",
    failed: "プログラムが終了ステータス {status} で終了しました。{reason}",
    empty: "プログラムから回答がありません。{reason}",
    tooLong: "出力が {limit} バイトを超えたため、プログラムを停止しました。",
    misleading: "回答に制御文字が含まれているため、使用しませんでした。",
  },
});
