// The edits of the tables that are not in the text yet. Each is made in turn, on the text that the one before has left.
import { ask, isOutOfReach, oneAtATime } from "./api.js";
import { confirmPaste } from "./dialogs.js";
import { failure, notify } from "./dom.js";

export class Edits {
  waiting = [];
  isAsking = false;

  /** `onText` gets each new text, and `onChange` is called whenever the state of the queue changes. */
  constructor(editor, onText, onChange) {
    this.editor = editor;
    this.onText = onText;
    this.onChange = onChange;
    /** Resolves once none is waiting. Rejects if the program is out of reach, and the edits then wait on. */
    this.send = oneAtATime(async () => {
      while (this.waiting.length) await this.#make(this.waiting[0]);
    });
  }

  add(edit) {
    this.waiting.push(edit);
    this.onChange();
    this.send().catch(() => {}); // the next pulse tries again
  }

  /** Gives up the latest edit, even if it is on its way. */
  dropLast() {
    this.waiting.pop();
    this.onChange();
  }

  async #make(edit) {
    const text = this.editor.text;
    const isCurrent = () => this.waiting[0] === edit && text === this.editor.text;
    try {
      const answer = await ask("edit", { text, ...edit });
      const isWanted = isCurrent() && (!answer.losses.length || (await this.#agreesTo(answer.losses)));
      if (!isCurrent()) return;
      if (isWanted) this.onText(answer.text);
      if (isWanted && answer.problems.length) notify(failure(answer), true);
    } catch (error) {
      if (isOutOfReach(error)) throw error;
      if (!isCurrent()) return;
      notify(failure(error), true);
    }
    this.waiting.shift();
    this.onChange();
  }

  async #agreesTo(losses) {
    this.isAsking = true;
    this.onChange();
    const agrees = await confirmPaste(losses);
    this.isAsking = false;
    return agrees;
  }
}
