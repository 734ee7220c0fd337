import type { Figure } from "../model/figure.js";
import type { Snapshot } from "../share/link.js";
import { elementSnippet, iframeSnippet, isPublished, shareLink } from "../share/snippets.js";

/** Text that a visitor can copy or save. */
export interface Output {
  readonly label: string;
  readonly file?: string;
  readonly hint: string;
  /** The text is an address, which can be opened. */
  readonly opens?: boolean;
  text(): Promise<string>;
}

export function shareOutputs(
  snapshot: () => Promise<Snapshot>,
  figure: Figure | undefined,
): Output[] {
  const link: Output = {
    label: "Link",
    hint: `It restores the workload, the policies, their options and this step.${figure?.setup.contenders.some(({ own }) => own) ? " It carries no code, so the pane of this page’s own function is left out." : ""}${isPublished() ? "" : " This address works on your computer alone."}`,
    text: async () => shareLink(await snapshot()),
  };
  const recording = figure?.recording;
  if (!recording) return [link];
  return [
    link,
    {
      label: "Workload as JSON",
      file: "evenkeel-workload.json",
      hint: "This page and the evenkeel program both read it.",
      text: () => figure.files.workloadText({ ...recording.workload, events: recording.events }),
    },
    ...recording.runs.map((run) => ({
      label: `Steps of ${run.label}`,
      file: `evenkeel-steps-${run.contender.policy}.csv`,
      hint: "CSV, with one row for each step.",
      text: () => figure.files.stepsText(run),
    })),
  ];
}

export function homeworkOutputs(snapshot: () => Promise<Snapshot>): Output[] {
  const link: Output = {
    label: "Link",
    hint: `Keep it: you mark solutions there.${isPublished() ? "" : " This address works on your computer alone."}`,
    opens: true,
    text: async () => shareLink(await snapshot()),
  };
  const [element, , iframe] = embedOutputs(snapshot);
  return [link, element, iframe].filter((output) => output !== undefined);
}

export function embedOutputs(snapshot: () => Promise<Snapshot>): Output[] {
  const hosting = (file: string) =>
    isPublished() ? "" : ` Put ${file} from dist/ beside your page.`;
  const bare = async (): Promise<Snapshot> => {
    const whole = await snapshot();
    return { ...whole, attributes: { ...whole.attributes, controls: "play" } };
  };
  return [
    {
      label: "Element",
      hint: `For a page whose HTML you write.${hosting("evenkeel-demo.js")}`,
      text: async () => elementSnippet(await snapshot()),
    },
    {
      label: "Element for a slide",
      hint: `The picture and the playback controls alone.${hosting("evenkeel-demo.js")}`,
      text: async () => elementSnippet(await bare()),
    },
    {
      label: "Iframe",
      hint: `For a site that strips scripts, such as Canvas.${hosting("index.html")}`,
      text: async () => iframeSnippet(await snapshot()),
    },
  ];
}
