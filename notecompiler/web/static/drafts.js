// Unsaved work outlives its tab and the program: the browser keeps it until the file holds it.
// A new token is only ever learnt from the address that the program prints, once the user has opened it.
import { request } from "./api.js";
import { labels, notify } from "./dom.js";

const ADDRESS = /^http:\/\/(127\.0\.0\.1|localhost)(:\d+)?\/[\w-]+\/$/;

export class Drafts {
  page = crypto.randomUUID();
  #project;
  #stored = null;

  /** `onRestart` is called once this tab has the address of a new start of the program. */
  constructor(project, onRestart) {
    this.#project = project;
    // The lock is held for as long as the tab lives, which tells other tabs to leave its work alone.
    navigator.locks.request(this.#key(this.page), () => new Promise(() => {}));
    this.channel = new BroadcastChannel(project); // it reaches only the tabs of this port, in this browser
    this.channel.onmessage = ({ data: path }) => {
      if (path === location.pathname) return;
      history.replaceState(null, "", path);
      onRestart();
    };
    this.channel.postMessage(location.pathname);
  }

  #key(page) {
    return `draft ${this.#project} ${page}`;
  }

  /** Stores the unsaved work of this tab, or forgets it if `work` is null. */
  keep(work) {
    const stored = work && JSON.stringify(work);
    if (stored === this.#stored) return;
    this.#stored = stored;
    try {
      localStorage.removeItem(this.#key(this.page)); // a full storage must not be left with older work
      if (stored) localStorage.setItem(this.#key(this.page), stored);
    } catch {
      // The storage is full or forbidden. The tab still holds the work, and warns before it closes.
    }
  }

  /** The work that was handed to this tab, or else that of a closed one. `savedPages` saved theirs as they closed. */
  async find(savedPages) {
    try {
      return this.#handedOver() ?? (await this.#leftBehind(savedPages));
    } catch {
      return null; // the storage is forbidden, or what it holds is not ours
    }
  }

  #handedOver() {
    if (!location.hash) return null;
    const { project, work } = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    history.replaceState(null, "", location.pathname);
    if (project === this.#project) return work;
    notify(labels.otherProject, true);
    return null;
  }

  async #leftBehind(savedPages) {
    for (const page of savedPages) localStorage.removeItem(this.#key(page));
    for (const key of Object.keys(localStorage).filter((name) => name.startsWith(this.#key("")))) {
      const work = await navigator.locks.request(key, { ifAvailable: true }, (lock) => {
        if (!lock) return null;
        const left = JSON.parse(localStorage.getItem(key));
        this.keep(left);
        localStorage.removeItem(key);
        return left;
      });
      if (work) return work;
    }
    return null;
  }

  /** Asks the program to finish the work of a tab that is closing. Browsers send this only if it is under 64 kB. */
  leave(work) {
    this.keep(work);
    if (work) request("leave", { ...work, page: this.page }, { keepalive: true }).catch(() => {});
  }

  /** Opens a new start of the program, on any port. The work goes after the `#`, which stays in the browser. */
  handOver(address, work) {
    if (!ADDRESS.test(address)) return notify(labels.wrongAddress);
    const isSamePort = new URL(address).origin === location.origin; // this tab then finishes its own work
    const handed = encodeURIComponent(JSON.stringify({ project: this.#project, work }));
    open(isSamePort ? address : `${address}#${handed}`, "_blank", "noreferrer");
  }
}
