// The entry point of dist/index.html: navigation around one <evenkeel-demo>.
// It alone reads and writes the address and the storage.
import { html, LitElement, nothing, unsafeCSS } from "lit";
import "../element/index.js";
import { keepers } from "../element/keeper.js";
import { Memory } from "../element/memory.js";
import { CHALLENGES, LESSONS } from "../lessons/catalog.js";
import { PAPER_URL } from "../lessons/lesson.js";
import { messageOf } from "../model/format.js";
import { keepDraftsIn } from "../model/typed-policy.js";
import { readLink, type Snapshot } from "../share/link.js";
import page from "../styles/page.css";
import { themeSheet } from "../styles/sheets.js";
import { define } from "../views/view.js";
import { Address } from "./address.js";
import { reportHeight } from "./frame.js";

const NAMES = Object.keys(LESSONS);
const framed = parent !== window;

const FIRST_SCREEN: Snapshot = {
  attributes: { scenario: "halving", policies: "greedy loglog budgeted", step: "end" },
};

// In an iframe the storage may be the host's, so there the page remembers only while it is open.
const lasting = () => (framed ? undefined : localStorage);
const progress = new Memory<number>("progress", lasting);
const settings = new Memory<string>("settings", lasting);
keepDraftsIn(new Memory<string>("draft", lasting));
/** The address at which each lesson was left, and under "" the playground's. */
const places = new Memory<string>("place", () => (framed ? undefined : sessionStorage));

function linkTo(section: string): string {
  const place = places.get(section);
  if (typeof place === "string" && place.startsWith("#")) return place;
  return section ? `#lesson=${section}&v=1` : "#";
}

const isChallenge = (lesson: string | undefined) => Object.hasOwn(CHALLENGES, lesson ?? "");

function demoOf({ attributes, workload }: Snapshot): HTMLElement {
  const demo = document.createElement("evenkeel-demo");
  for (const [name, value] of Object.entries(attributes)) demo.setAttribute(name, value);
  if (workload !== undefined) {
    const script = Object.assign(document.createElement("script"), { type: "application/json" });
    script.append(workload);
    demo.append(script);
  }
  return demo;
}

class Page extends LitElement {
  static override styles = [themeSheet, unsafeCSS(page)];
  #demo: HTMLElement | undefined;
  #problem: string | undefined;
  #theme: string | undefined;
  /** The visitor's own choice is stored, and stays out of the address. */
  #themeIsLinked = false;
  #address: Address | undefined;
  /** Files that wait for the playground to open. */
  #awaited: File[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", () => void this.#follow().then(() => this.#beginAtTop()));
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, (event) => this.#onDrag(event));
    void this.#follow();
    if (framed) reportHeight(this);
  }

  override render() {
    const lesson = this.#demo?.getAttribute("lesson")?.split(":")[0];
    const problem =
      this.#problem &&
      html`<div class="around">
        <p class="problem" role="alert">${this.#problem} The first scenario is shown instead.</p>
      </div>`;
    if (this.#alone) {
      return html`<div class="page framed ${this.#theme}">
        <main>${problem} ${this.#demo}</main>
      </div>`;
    }
    const homework = this.#demo?.hasAttribute("goal");
    const next = NAMES[NAMES.indexOf(lesson ?? "") + 1];
    return html`
      <div class="page ${framed ? "framed" : ""} ${this.#theme}">
        <div class="sheet" @click=${this.#onClick}>
          ${this.#header(lesson)}
          <main tabindex="-1">
            ${problem}
            <div class="around">
              ${lesson !== undefined ? contents(lesson) : homework ? nothing : LEAD}
            </div>
            ${this.#demo}
            <nav class="around onward" aria-label="Onward">
              ${
                next
                  ? html`<a data-section=${next} href=${linkTo(next)}
                      >${lesson ? "Next" : "First lesson"}: ${LESSONS[next]?.title}&nbsp;→</a
                    >`
                  : html`<a data-section="" href=${linkTo("")}>Back to the playground&nbsp;→</a>`
              }
            </nav>
          </main>
          <footer class="around">
            <p>
              After Berndt, Eberle and Megow,
              <a href=${PAPER_URL}>“Online load balancing with general reassignment cost”</a>,
              Operations Research Letters, 2022. Every step is computed in your browser, by
              Evenkeel’s C++ core.
            </p>
          </footer>
        </div>
      </div>
    `;
  }

  /** An iframe that began as the whole site keeps its navigation. */
  readonly #roaming = location.hash.length <= 1;

  /** One that was given a figure shows that alone. */
  get #alone(): boolean {
    return framed && location.hash.length > 1 && !this.#roaming;
  }

  #header(lesson: string | undefined) {
    const tab = (text: string, section: string, current: boolean) =>
      html`<a data-section=${section} href=${linkTo(section)} aria-current=${current}>${text}</a>`;
    return html`
      <header class="around">
        <h1>
          <a href="#"
            ><svg viewBox="0 0 16 16" aria-hidden="true">
              <path d="M0 2h16v1.6H0zM1 5h3.6v9H1zM6.2 5h3.6v9H6.2zM11.4 5H15v9h-3.6z" /></svg
            ><span>Evenkeel</span></a
          >
        </h1>
        <nav aria-label="Sections">
          ${tab("Playground", "", lesson === undefined && !this.#demo?.hasAttribute("goal"))}
          ${tab("Lessons", "model", lesson !== undefined && !isChallenge(lesson))}
          ${tab("Challenges", "you", isChallenge(lesson))}
        </nav>
        <button
          aria-label="Switch between light and dark"
          title="Light or dark"
          @click=${this.#flipTheme}
        >
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path
              d="M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zm0 1.4a5.6 5.6 0 0 1 0 11.2z"
              fill-rule="evenodd"
            />
          </svg>
        </button>
      </header>
    `;
  }

  /** The state that is being left must reach its entry of the history first. */
  #onClick(event: MouseEvent): void {
    const section = (event.target as Element).closest("a")?.dataset.section;
    if (section === undefined || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void Promise.resolve(this.#address?.flush()).then(() => (location.hash = linkTo(section)));
  }

  /** A file that is dropped anywhere opens in the playground, and never in a tab of its own. */
  #onDrag(event: DragEvent): void {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type !== "drop") return;
    const demo = this.#demo as LitElement | undefined;
    const files = [...event.dataTransfer.files];
    const takesFiles = demo?.shadowRoot?.querySelector(".tool-workload, .file-import, .marking");
    if (demo && (takesFiles || this.#alone || !location.hash)) {
      keepers.get(demo)?.dropped.push(...files);
      demo.requestUpdate();
    } else {
      this.#awaited = files;
      location.hash = "";
    }
  }

  /** As after following a link to another page. */
  #beginAtTop(): void {
    if (framed) return;
    this.renderRoot.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  #flipTheme(): void {
    const dark =
      this.#theme === "dark" ||
      (this.#theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
    this.#themeIsLinked = false;
    this.#setTheme(dark ? "light" : "dark");
    settings.set("theme", this.#theme);
  }

  #setTheme(theme: string | undefined): void {
    this.#theme = theme;
    if (theme) this.#demo?.setAttribute("theme", theme);
    document.documentElement.style.colorScheme = theme === "light" || theme === "dark" ? theme : "";
    this.requestUpdate();
  }

  async #follow(): Promise<void> {
    const { hash } = location;
    this.#address?.close();
    let snapshot = FIRST_SCREEN;
    let problem: string | undefined;
    try {
      if (hash.length > 1) snapshot = await readLink(hash);
    } catch (error) {
      problem = messageOf(error);
    }
    if (hash !== location.hash) return;
    // Homework is no place for the playground's tab to lead back to.
    const section =
      snapshot.attributes.lesson?.split(":")[0] ?? (snapshot.attributes.goal ? "homework" : "");
    [this.#demo, this.#problem] = [demoOf(snapshot), problem];
    this.#keep(this.#demo, section, hash);
    document.title = `${LESSONS[section]?.title ?? "Online load balancing"} · Evenkeel`;
    this.#themeIsLinked = snapshot.attributes.theme !== undefined;
    this.#setTheme(snapshot.attributes.theme ?? settings.get("theme") ?? this.#theme);
  }

  #keep(demo: HTMLElement, section: string, hash: string): void {
    const address = (this.#address = new Address((written) => {
      places.set(section, written);
      this.requestUpdate();
    }));
    const follow = (snapshot: () => Promise<Snapshot>) =>
      address.follow(async () => {
        const { attributes, workload } = await snapshot();
        if (!this.#themeIsLinked) delete attributes.theme;
        return { attributes, workload };
      });
    let opened = false;
    const changed = (snapshot: () => Promise<Snapshot>) => {
      // Only an address that works is one to come back to.
      if (!opened && !this.#problem) places.set(section, hash);
      opened = true;
      if (!framed) follow(snapshot);
    };
    keepers.set(demo, { progress, changed, dropped: this.#awaited.splice(0) });
  }
}

const LEAD = html`
  <p class="lead">
    Jobs arrive one by one. <span>Moving a few later keeps the highest load low.</span>
  </p>
  <p class="sublead">
    Think of database shards, which fit only some servers and take time to copy.
    <b>Drop a table of your own jobs on this page</b> to get a plan for them.
  </p>
`;

function contents(lesson: string) {
  const names = NAMES.filter((name) => isChallenge(name) === isChallenge(lesson));
  return html`
    <nav class="contents ${names.length > 2 ? "many" : ""}" aria-label="Lessons">
      ${names.map(
        (name, index) => html`
          <a
            data-section=${name}
            href=${linkTo(name)}
            title=${LESSONS[name]?.title ?? nothing}
            aria-current=${name === lesson ? "page" : "false"}
          >
            ${index + 1} <span>${LESSONS[name]?.short}</span>
          </a>
        `,
      )}
    </nav>
  `;
}

define("evenkeel-page", Page);
