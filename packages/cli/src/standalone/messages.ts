import { defineMessages } from "@keyline/edit";
import { localise } from "../commands/command.ts";

/** What the commands say about copies of keyline that no package manager keeps. */
export const t = localise(
  defineMessages("cli.standalone", {
    en: {
      summary: "Pack keyline and Node for machines that have no Node",
      copied: "Copied keyline to {folder}. Its command is {command}.",
      removed: "Removed {folder}.",
      absent: "{prefix} holds no copy that `keyline install --prefix` made",
      taken:
        "{path} exists, and `keyline install --prefix` did not make it; remove it or choose another prefix",
      failed: "cannot write {path}: {reason}",
      noNode: "{node} is not Node 20 or later",
      shared:
        "{node} needs libraries of this system, so it would not run elsewhere. Get a build from nodejs.org, and name it with --node",
      noLicence: "Node's licence is not beside {node}; name its file with --licence",
      noTar: "tar failed: {reason}",
      packed:
        "Wrote {file}. On a machine like this one ({platform}), unpack it and run: {name}/keyline install",
    },
    ja: {
      summary: "Node のないマシン向けに keyline と Node をまとめます",
      copied: "keyline を {folder} にコピーしました。コマンドは {command} です。",
      removed: "{folder} を削除しました。",
      absent: "{prefix} には `keyline install --prefix` で作ったコピーがありません",
      taken:
        "{path} は `keyline install --prefix` が作ったものではありません。削除するか別の場所を指定してください",
      failed: "{path} に書き込めません: {reason}",
      noNode: "{node} は Node 20 以降ではありません",
      shared:
        "{node} はこのシステムのライブラリを必要とするため、他では動きません。nodejs.org のビルドを --node で指定してください",
      noLicence: "{node} の近くに Node のライセンスがありません。--licence でファイルを指定してください",
      noTar: "tar が失敗しました: {reason}",
      packed:
        "{file} を作成しました。同種のマシン ({platform}) で展開して実行してください: {name}/keyline install",
    },
  }),
);
