import { defineMessages } from "@keyline/edit";
import { localise } from "../commands/command.ts";

/** What `install`, `doctor` and the trial shell say about the user's Bash and its start-up files. */
export const t = localise(
  defineMessages("cli.start-up", {
    en: {
      bash: "Bash {version} at {path}",
      noBash: "cannot run {path}; keyline needs Bash 4.4 or later. {howToGet}",
      oldBash: "Bash {version} at {path} is too old; 4.4 or later is needed. {howToGet}",
      oldLogin:
        "your login shell {path} is Bash {version}; 4.4 or later is needed. Add {newer} to /etc/shells, and run: chsh -s {newer}",
      getOnMac:
        'Run `brew install bash`, add its path to /etc/shells, and run: chsh -s "$(brew --prefix)/bin/bash"',
      getElsewhere:
        "Install one with your package manager, and make it your login shell with `chsh -s PATH`.",
      otherShell: "your login shell is {path}, so keyline starts only when you run `bash`",
      plain: "a new Bash",
      login: "a login shell",
      loads: "{shell} loads keyline",
      complains: "{shell} says: {text}",
      notInstalled: "{file} does not load keyline; `keyline install` adds the line",
      stops:
        "a new Bash does not load keyline: it reads {file} only as far as line {line} (`{code}`). Move keyline's line above that one",
      passes: "a new Bash does not load keyline: it passes over line {line} of {file}",
      ownLine:
        "line {line} of {file} names keyline, but a new Bash did not load this release; check its path",
      needsTerminal: "This was tried without a terminal, and the file tests for one.",
      notRead:
        "login shells (ssh, macOS terminals, tmux) do not load keyline, because {profile} does not read ~/.bashrc. Add this line to it: {line}",
      readByBashrc:
        "login shells do not load keyline, because they read only {profile}. Run: keyline install --rcfile {profile}",
      noProfile:
        "login shells (ssh, macOS terminals, tmux) do not read ~/.bashrc. Create {profile} with this line: {line}",
      loginOnly:
        "login shells do not load keyline, although {profile} names ~/.bashrc. Check that this line is reached",
      ended: "{shell} could not be checked: its start-up files ended it, or ran another program in its place",
      endedAt:
        "a new Bash could not be checked: line {line} of {file} (`{code}`) ended it. keyline loads only where that line is passed over",
      slow: "{shell} could not be checked: its start-up files took more than {seconds} seconds",
      smallHistory:
        "{name} is {size}, so Bash forgets older commands, and they are no longer suggested or found. Put this in ~/.bashrc, in place of any smaller values: HISTSIZE=100000 HISTFILESIZE=100000",
      bleshPreset:
        "{theirs} is a settings file for ble.sh. For ble.sh's keys and manners too, add this line to {file}: bleopt edit_preset=blesh",
    },
    ja: {
      bash: "Bash {version} ({path})",
      noBash: "{path} を実行できません。keyline には Bash 4.4 以降が必要です。{howToGet}",
      oldBash: "Bash {version} ({path}) は古すぎます。4.4 以降が必要です。{howToGet}",
      oldLogin:
        "ログインシェル {path} は Bash {version} です。4.4 以降が必要です。{newer} を /etc/shells に追加して実行してください: chsh -s {newer}",
      getOnMac:
        '`brew install bash` を実行し、そのパスを /etc/shells に追加してから実行してください: chsh -s "$(brew --prefix)/bin/bash"',
      getElsewhere: "パッケージマネージャでインストールし、`chsh -s パス` でログインシェルにしてください。",
      otherShell: "ログインシェルが {path} のため、keyline は `bash` を実行したときだけ起動します",
      plain: "新しい Bash",
      login: "ログインシェル",
      loads: "{shell}は keyline を読み込みます",
      complains: "{shell}の出力: {text}",
      notInstalled: "{file} は keyline を読み込んでいません。`keyline install` で追加できます",
      stops:
        "新しい Bash は keyline を読み込みません: {file} を {line} 行目 (`{code}`) までしか読みません。keyline の行をそれより上に移してください",
      passes: "新しい Bash は keyline を読み込みません: {file} の {line} 行目が実行されません",
      ownLine:
        "{file} の {line} 行目に keyline の記述がありますが、新しい Bash はこの版を読み込みませんでした。パスを確認してください",
      needsTerminal: "この確認は端末なしで行いましたが、このファイルは端末の有無を調べています。",
      notRead:
        "{profile} が ~/.bashrc を読まないため、ログインシェル (ssh、macOS の端末、tmux) は keyline を読み込みません。次の行を追加してください: {line}",
      readByBashrc:
        "ログインシェルは {profile} だけを読むため、keyline を読み込みません。実行してください: keyline install --rcfile {profile}",
      noProfile:
        "ログインシェル (ssh、macOS の端末、tmux) は ~/.bashrc を読みません。次の行を書いた {profile} を作ってください: {line}",
      loginOnly:
        "{profile} には ~/.bashrc の記述がありますが、ログインシェルは keyline を読み込みません。その行が実行されるか確認してください",
      ended:
        "{shell}は確認できませんでした: 起動ファイルがシェルを終了したか、別のプログラムに置き換えました",
      endedAt:
        "新しい Bash は確認できませんでした: {file} の {line} 行目 (`{code}`) で終了しました。keyline はこの行が実行されない場合にだけ読み込まれます",
      slow: "{shell}は確認できませんでした: 起動ファイルの実行が {seconds} 秒を超えました",
      smallHistory:
        "{name} が {size} のため、古いコマンドは忘れられ、候補にも検索にも出なくなります。~/.bashrc の小さい値を次のものに替えてください: HISTSIZE=100000 HISTFILESIZE=100000",
      bleshPreset:
        "{theirs} は ble.sh の設定ファイルです。キーと動作も ble.sh に合わせるには {file} に次の行を追加してください: bleopt edit_preset=blesh",
    },
  }),
);
