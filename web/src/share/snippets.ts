import { type Snapshot, writeLink } from "./link.js";

const SCRIPT = "evenkeel-demo.js";

// Only known while the script first runs. It is empty in index.html, whose script is inline.
const scriptUrl =
  document.currentScript instanceof HTMLScriptElement ? document.currentScript.src : "";

/** The full page that links open: the one named, this one, or by a guess the one beside the script. */
function pageUrl(named?: string): string | undefined {
  if (named !== undefined) return named;
  if (/^(https?|file):/.test(scriptUrl)) return new URL("index.html", scriptUrl).href;
  // Bundled into a host's own script, the element knows of no page that would open a link.
  return customElements.get("evenkeel-page") && location.href.replace(/#.*/, "");
}

/** How sure it is that a link opens. Beside the script there may be another page, or none. */
export function linking(named: string | undefined): "known" | "guessed" | "none" {
  if (named !== undefined || customElements.get("evenkeel-page")) return "known";
  return pageUrl() ? "guessed" : "none";
}

/** Whether other people can reach the files at the address that this page has. */
export function isPublished(named?: string): boolean {
  const { protocol, hostname } = new URL(pageUrl(named) ?? "about:blank");
  return protocol.startsWith("http") && !["localhost", "127.0.0.1", "[::1]"].includes(hostname);
}

function quoted(value: string): string {
  return `"${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;")}"`;
}

export async function shareLink(snapshot: Snapshot): Promise<string> {
  const page = pageUrl(snapshot.page);
  if (!page) throw new Error("This site has no Evenkeel page that a link could open.");
  return page + (await writeLink(snapshot));
}

export function elementSnippet({ attributes, workload, page }: Snapshot): string {
  const source = isPublished() ? scriptUrl || new URL(SCRIPT, pageUrl()).href : SCRIPT;
  const linked = linking(page) === "known" && isPublished(page) && { page: pageUrl(page) };
  const written = Object.entries({ ...attributes, ...linked }).map(([name, value]) =>
    value ? ` ${name}=${quoted(value)}` : ` ${name}`,
  );
  // In JSON a "<" can only be inside a string, where the escape keeps it from ending the script.
  const inline =
    workload &&
    `\n<script type="application/json">\n${workload.replaceAll("<", "\\u003c")}</script>\n`;
  return `<script src=${quoted(source)}></script>\n<evenkeel-demo${written.join("")}>${inline ?? ""}</evenkeel-demo>`;
}

export async function iframeSnippet(snapshot: Snapshot): Promise<string> {
  const page = snapshot.page ?? ((isPublished() && pageUrl()) || "index.html");
  const source = page + (await writeLink(snapshot));
  return `<iframe src=${quoted(source)} title="Evenkeel: online load balancing" width="100%" height="720" allowfullscreen></iframe>`;
}
