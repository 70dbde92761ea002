import { element } from "./dom.ts";

// The verdict above the frame is its heading. Without the base, a link to a part of the drawing
// would load this page into the frame.
const FRAME_HEAD = `<base href="about:srcdoc">
<style>h1 { display: none; } html body { margin: 0; padding: 4px; max-width: none; }</style>
<script>
onload = () => parent.postMessage(document.documentElement.offsetHeight, "*");
new ResizeObserver(onload).observe(document.documentElement);
</script>`;

/** Shows a page of the C++ renderer, in a frame that can reach neither this page nor its storage. */
export class Drawing {
  #frame: HTMLIFrameElement | undefined;

  constructor() {
    addEventListener("message", ({ source, data }: MessageEvent<unknown>) => {
      if (source === this.#frame?.contentWindow && typeof data === "number" && data > 0)
        this.#frame.style.height = `${String(data + 2)}px`;
    });
  }

  /** A new frame adds nothing to the history, as a new content would. */
  frameFor(html: string): HTMLIFrameElement {
    const height = this.#frame?.style.height ?? "";
    this.#frame = element("iframe", {
      title: "Figures and proof",
      sandbox: "allow-scripts",
      srcdoc: html.replace("</head>", `${FRAME_HEAD}</head>`),
    });
    this.#frame.style.height = height;
    return this.#frame;
  }
}
