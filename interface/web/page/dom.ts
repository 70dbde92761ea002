// Strings become text nodes and attribute values here, so no text is ever taken for markup.

export type Content = Node | string | false | undefined;

function present(contents: Content[]): (Node | string)[] {
  return contents.filter((content) => content !== false && content !== undefined);
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...contents: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...present(contents));
  return made;
}

export function fill(parent: Element, ...contents: Content[]): void {
  parent.replaceChildren(...present(contents));
}

export function button(label: Content, onClick: () => void, style = ""): HTMLButtonElement {
  const made = element("button", { type: "button", class: style }, label);
  made.addEventListener("click", onClick);
  return made;
}

export function copyButton(label: string, text: () => string): HTMLButtonElement {
  const say = (words: string): void => {
    made.textContent = words;
    setTimeout(() => (made.textContent = label), 1500);
  };
  const copy = async (): Promise<void> => navigator.clipboard.writeText(text());
  const made = button(label, () => {
    copy().then(
      () => {
        say("Copied");
      },
      () => {
        say("Not allowed here");
      },
    );
  });
  return made;
}

/** Keeps a phone from correcting what is typed. */
export const LITERAL_TEXT = {
  autocapitalize: "off",
  autocomplete: "off",
  autocorrect: "off",
  spellcheck: "false",
};

let lastId = 0;

export function newId(): string {
  lastId += 1;
  return `id${String(lastId)}`;
}
