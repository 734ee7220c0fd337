import { compress, decompress } from "./packing.js";

/** The element's attributes, which are also the parameters of a link. */
export const ATTRIBUTES = [
  "scenario",
  "lesson",
  "policies",
  "options",
  "costs",
  "step",
  "range",
  "played",
  "question",
  "goal",
  "theme",
  "controls",
  "remember",
  "autoplay",
  "loop",
] as const;

export type Attributes = Partial<Record<(typeof ATTRIBUTES)[number], string>>;

/** A figure as text: what a link, an element or an iframe needs to show it again. */
export interface Snapshot {
  readonly attributes: Attributes;
  /** A workload's text, in place of a scenario. */
  readonly workload?: string | undefined;
  /** The element's attribute `page`. No link carries it, or a link could send students elsewhere. */
  readonly page?: string | undefined;
}

const VERSION = "1";
/** Browsers refuse an address of a megabyte or two. */
const MOST_CHARACTERS = 1_000_000;

/** The page writes a link at every step, mostly with the same workload. */
let lastPacked: { text: string; packed: Promise<string> } | undefined;

async function pack(text: string): Promise<string> {
  const bytes = await compress(text, "gzip");
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(packed: string): Promise<string> {
  const bytes = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  return decompress(
    Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
    "gzip",
  );
}

/** The part of a link from its "#". The version comes last, so a link that was cut short lacks it. */
export async function writeLink({ attributes, workload }: Snapshot): Promise<string> {
  const parameters = new URLSearchParams(attributes);
  if (workload !== undefined) {
    if (lastPacked?.text !== workload) lastPacked = { text: workload, packed: pack(workload) };
    const packed = await lastPacked.packed;
    if (packed.length > MOST_CHARACTERS)
      throw new Error("This workload is too large for a link. Pass it on as a file.");
    parameters.set("workload", packed);
  }
  parameters.set("v", VERSION);
  return `#${parameters.toString().replaceAll("%3A", ":").replaceAll("%3D", "=")}`;
}

export async function readLink(hash: string): Promise<Snapshot> {
  const parameters = new URLSearchParams(hash.replace(/^#/, ""));
  if (parameters.size === 0) return { attributes: {} };
  const version = parameters.get("v") ?? "";
  if (!/^\d+$/.test(version)) throw new Error("This link is damaged: its end is missing.");
  if (version !== VERSION)
    throw new Error(`This link is of version ${version}, and needs a newer Evenkeel.`);

  const attributes: Attributes = {};
  let workload: string | undefined;
  for (const [name, value] of parameters) {
    const attribute = ATTRIBUTES.find((known) => known === name);
    if (attribute) {
      attributes[attribute] = value;
    } else if (name === "workload") {
      workload = await unpack(value).catch(() => {
        throw new Error("This link is damaged: its workload cannot be unpacked.");
      });
    } else if (name !== "v") {
      throw new Error(`This link is damaged: “${name}” is not one of its parameters.`);
    }
  }
  return { attributes, workload };
}
