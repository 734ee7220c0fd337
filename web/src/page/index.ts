// The entry point of dist/index.html: navigation around one <evenkeel-demo>. It alone reads the URL.
import { html, LitElement, nothing, unsafeCSS } from "lit";
import "../element/index.js";
import { LESSONS } from "../lessons/catalog.js";
import { capitalised, messageOf } from "../model/format.js";
import { readLink, type Snapshot } from "../share/link.js";
import page from "../styles/page.css";
import { themeSheet } from "../styles/sheets.js";
import { define } from "../views/view.js";
import { reportHeight } from "./frame.js";

const NAMES = Object.keys(LESSONS);
const framed = parent !== window;

const linkTo = (lesson: string) => `#lesson=${lesson}&v=1`;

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

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", () => void this.#follow().then(() => this.#beginAtTop()));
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
    // An iframe that was given a figure shows that alone.
    if (framed && location.hash.length > 1 && !this.#roaming) {
      return html`<div class="page framed ${this.#theme}">
        <main>${problem} ${this.#demo}</main>
      </div>`;
    }
    const next = NAMES[NAMES.indexOf(lesson ?? "") + 1];
    return html`
      <div class="page ${framed ? "framed" : ""} ${this.#theme}">
        <div class="sheet">
          ${this.#header(lesson)}
          <main tabindex="-1">
            ${problem}
            <div class="around">${lesson === undefined ? LEAD : contents(lesson)}</div>
            ${this.#demo}
            <nav class="around onward" aria-label="Onward">
              ${
                next
                  ? html`<a href=${linkTo(next)}
                      >${lesson ? "Next" : "First lesson"}: ${LESSONS[next]?.title}&nbsp;→</a
                    >`
                  : html`<a href="#">Back to the playground&nbsp;→</a>`
              }
            </nav>
          </main>
          <footer class="around">
            <p>
              After Berndt, Eberle and Megow, “Online load balancing with general reassignment
              cost”, Operations Research Letters, 2022. Every step is computed in your browser, by
              Evenkeel’s C++ core.
            </p>
          </footer>
        </div>
      </div>
    `;
  }

  /** An iframe that began as the whole site keeps its navigation. */
  readonly #roaming = location.hash.length <= 1;

  #header(lesson: string | undefined) {
    return html`
      <header class="around">
        <h1>
          <a href="#"
            ><svg viewBox="0 0 16 16" aria-hidden="true">
              <path d="M0 2h16v1.6H0zM1 5h3.6v9H1zM6.2 5h3.6v9H6.2zM11.4 5H15v9h-3.6z" /></svg
            >Evenkeel</a
          >
        </h1>
        <nav aria-label="Sections">
          <a href="#" aria-current=${lesson === undefined}>Playground</a>
          <a href=${linkTo("greedy")} aria-current=${lesson !== undefined}>Lessons</a>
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
    this.#setTheme(dark ? "light" : "dark");
  }

  #setTheme(theme: string | undefined): void {
    this.#theme = theme;
    if (theme) this.#demo?.setAttribute("theme", theme);
    document.documentElement.style.colorScheme = theme === "light" || theme === "dark" ? theme : "";
    this.requestUpdate();
  }

  async #follow(): Promise<void> {
    const { hash } = location;
    let snapshot: Snapshot = { attributes: {} };
    let problem: string | undefined;
    try {
      snapshot = await readLink(hash);
    } catch (error) {
      problem = messageOf(error);
    }
    if (hash !== location.hash) return;
    [this.#demo, this.#problem] = [demoOf(snapshot), problem];
    const title =
      LESSONS[snapshot.attributes.lesson?.split(":")[0] ?? ""]?.title ?? "Online load balancing";
    document.title = `${title} · Evenkeel`;
    this.#setTheme(snapshot.attributes.theme ?? this.#theme);
  }
}

const LEAD = html`
  <p class="lead">
    Jobs arrive one by one, each fit for only some machines,
    <span>and moving a few of them later keeps the highest load low.</span>
  </p>
`;

function contents(lesson: string) {
  return html`
    <nav class="contents" aria-label="Lessons">
      ${NAMES.map(
        (name, index) => html`
          <a
            href=${linkTo(name)}
            title=${LESSONS[name]?.title ?? nothing}
            aria-current=${name === lesson ? "page" : "false"}
          >
            ${index + 1} <span>${capitalised(name)}</span>
          </a>
        `,
      )}
    </nav>
  `;
}

define("evenkeel-page", Page);
