import type { Player } from "../model/player.js";

/** What keyboards and clickers send. A clicker's "start" button is F5. */
const STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  " ": 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Pixels of a browser's window that its own bars may take, and the least that a figure needs. */
const BARS = 200;
const LEAST_HEIGHT = 480;

/**
 * The screen leaves the flow of its page, and a frame that follows its content would shrink to
 * nothing. Where the frame is all that it may fill, the frame gets about the window's height.
 */
function holdPlace({ offsetHeight, parentElement }: HTMLElement): void {
  const confined = parent !== window && !document.fullscreenEnabled;
  const height = confined ? Math.max(LEAST_HEIGHT, outerHeight - BARS) : offsetHeight;
  parentElement?.style.setProperty("height", `${height}px`);
}

/** The full-screen mode. Where the browser refuses the screen, the demo fills its window. */
export class Presenter {
  readonly #player: () => Player | undefined;
  readonly #changed: () => void;
  #listening: AbortController | undefined;
  #screen: HTMLElement | undefined;

  constructor(player: () => Player | undefined, changed: () => void) {
    this.#player = player;
    this.#changed = changed;
  }

  get active(): boolean {
    return this.#screen !== undefined;
  }

  start(screen: HTMLElement): void {
    const { signal } = (this.#listening = new AbortController());
    this.#screen = screen;
    holdPlace(screen);
    // Before the host's slides, which would turn behind the demo.
    addEventListener("keydown", (event) => this.#onKey(event), { signal, capture: true });
    screen.addEventListener(
      "fullscreenchange",
      () => screen.matches(":fullscreen") || this.stop(),
      { signal },
    );
    if (document.fullscreenEnabled) screen.requestFullscreen().catch(() => undefined);
    this.#changed();
  }

  stop(): void {
    if (!this.#screen) return;
    if (this.#screen.matches(":fullscreen")) void document.exitFullscreen();
    this.#listening?.abort();
    this.#screen.parentElement?.style.removeProperty("height");
    this.#screen = undefined;
    this.#changed();
  }

  #onKey(event: KeyboardEvent): void {
    const { key } = event;
    const target = event.composedPath()[0] as Element;
    const [player, step] = [this.#player(), STEPS[key]];
    const kept = target.closest(
      key === " "
        ? "button, summary, select, textarea, evenkeel-student-board"
        : "select, textarea, evenkeel-student-board",
    );
    if (event.ctrlKey || event.metaKey || event.altKey || (kept && !key.startsWith("Page"))) return;
    if (key === "Escape") this.stop();
    else if (!player) return;
    else if (key === "F5") player[player.playing ? "pause" : "play"]();
    else if (step) player.seek(Math.max(0, player.position + step));
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
