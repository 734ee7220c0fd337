import { html, nothing } from "lit";
import { type Answer, labelOf, partsOf } from "../model/answers.js";
import type { FileImport } from "../model/file-import.js";
import { fileButton, inputField, selectField } from "./fields.js";

const TOTALS = [
  ["", "ask"],
  ["skip", "skip"],
  ["keep", "keep"],
] as const;
const NAMES = [
  ["", "without a leading '"],
  ["verbatim", "as written"],
] as const;

/** The reader's words, with a button for each answer that it offers. */
export function withAnswers(fileImport: FileImport, text: string): unknown[] {
  const button = ({ machine_table, ...answer }: Answer) =>
    machine_table
      ? html`<span class="advice-file"
          >${fileButton("a table of machines…", ([file]) => fileImport.use(fileImport.jobs, file))}</span
        >`
      : html`<button class="advice" @click=${() => fileImport.answer(answer)}>
          ${labelOf(answer)}
        </button>`;
  return partsOf(text).map((part) => (typeof part === "string" ? part : button(part)));
}

/** A field for each answer that no column's menu shows, so that it can be changed or taken back. */
export function givenAnswers(fileImport: FileImport): unknown[] {
  const { missing_size, totals, verbatim } = fileImport.options;
  const answer = (more: object) => fileImport.answer(more);
  const fill = (text: string) => answer({ missing_size: text.trim() || undefined });
  return [
    missing_size ? inputField("Empty sizes", missing_size, fill, { type: "text" }) : nothing,
    totals
      ? selectField("Totals", TOTALS, totals, (way) => answer({ totals: way || undefined }))
      : nothing,
    verbatim
      ? selectField("Names", NAMES, "verbatim", (way) => answer({ verbatim: way !== "" }))
      : nothing,
  ];
}
