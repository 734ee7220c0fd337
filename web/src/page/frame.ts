/** Tells the page around an iframe how tall its content is, in the message that Canvas obeys. */
export function reportHeight(content: Element): void {
  new ResizeObserver(() => {
    const height = Math.ceil(content.getBoundingClientRect().height);
    // A hidden frame has no height, and must not come back without one.
    if (height > 0) parent.postMessage({ subject: "lti.frameResize", height }, "*");
  }).observe(content);
}
