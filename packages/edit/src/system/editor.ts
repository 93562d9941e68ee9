import { CoreEditor, type EditorConfig } from "../core/editor.ts";
import type { LineRequest, LineResult } from "../core/host/line.ts";
import { files } from "./files/access.ts";
import { runtime } from "./platform.ts";

/** Edits one line after another on a terminal. */
export class Editor extends CoreEditor {
  /** @param config The terminal, the shell, and the plug-ins, which are set up at once. */
  constructor(config: EditorConfig) {
    super(config, runtime);
    files.follow(config.shell);
  }

  /**
   * Lets the user edit the line that `request` describes. The terminal is ours until it resolves.
   * @param request The prompt, and any text to start with.
   * @returns How the line ended. It rejects while another is being edited.
   */
  override readLine(request: LineRequest): Promise<LineResult> {
    // The command that ran since the last line may have changed any file.
    if (!this.request) files.forget();
    return super.readLine(request);
  }
}
