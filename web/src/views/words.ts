// Words that take the colour of the marks that they name.

import { html, type TemplateResult } from "lit";

export function policy(name: string): TemplateResult {
  return html`<b class="policy tone-${name.toLowerCase()}">${name}</b>`;
}

/** Colours those names of policies that are no everyday words. */
export function withPolicies(text: string): unknown[] {
  return text
    .split(/\b([Gg]reedy|loglog|budgeted|guarded)\b/)
    .map((part, at) => (at % 2 === 1 ? policy(part) : part));
}

/** `look` is the CSS class of the blocks, or of the line. */
export function marked(look: string, words: string): TemplateResult {
  return html`<span class="word ${look}"><i class="swatch ${look}"></i>${words}</span>`;
}
