export function download(name: string, text: string): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 10_000);
}

const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "paint-order",
  "opacity",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
];

/** A drawing as a file that looks the same without the page's style sheet. */
export function standaloneSvg(drawing: SVGSVGElement): string {
  const copy = (from: Element): Element => {
    const to = document.createElementNS(from.namespaceURI, from.localName);
    const style = getComputedStyle(from);
    for (const { name, value } of from.attributes)
      if (name !== "class") to.setAttribute(name, value);
    for (const name of PAINT) to.setAttribute(name, style.getPropertyValue(name));
    for (const child of from.childNodes) {
      if (child instanceof Element) to.append(copy(child));
      // eslint-disable-next-line no-control-regex -- XML cannot hold these characters
      else if (child instanceof Text)
        to.append(child.data.replace(/[\0-\x08\v\f\x0e-\x1f]/g, "\ufffd"));
    }
    return to;
  };
  const file = copy(drawing);
  file.setAttribute("width", String(drawing.viewBox.baseVal.width));
  file.setAttribute("height", String(drawing.viewBox.baseVal.height));
  return new XMLSerializer().serializeToString(file);
}
