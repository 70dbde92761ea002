import { element, fill } from "./dom.ts";
import { Homework } from "./homework.ts";
import { type Command, named } from "./library.ts";
import { Playground } from "./playground.ts";
import { ask, linkTo, type Question, questionIn } from "./question.ts";
import { recall, remember } from "./storage.ts";
import { FAMILIES, FIRST_QUESTION, type Layout, PRACTISE, type Topic, TOPICS } from "./topics.ts";
import type { Surroundings, View } from "./view.ts";

/** Browsers refuse a much longer address. */
const LONGEST_LINK = 1_000_000;
/** Safari refuses to change the address many times a second. */
const ADDRESS_PAUSE_MS = 150;
/** What goes along to another command of the same topic. */
const SUBJECTS = ["FAMILY", "SCHEME"];

function topicOf(command: string): Topic {
  return TOPICS.find((topic) => command in topic.layouts) ?? FAMILIES;
}

function layoutOf(command: string): Layout {
  const title = command.replace(/^check /, "").replace(/^./, (first) => first.toUpperCase());
  return topicOf(command).layouts[command] ?? { title, main: { FAMILY: "Family" } };
}

/** The tabs and examples, and below them the view of the question that the address holds. */
export class Navigation {
  readonly #commandBar = element("nav", { class: "commands", "aria-label": "Commands" });
  readonly #exampleBar = element("nav", { class: "examples", "aria-label": "Examples" });
  readonly #notice = element("p", { class: "note warning", role: "alert", hidden: "" });
  readonly #stage = element("div");
  readonly #tabs = new Map<Topic, HTMLAnchorElement>();
  readonly #commandLinks = new Map<string, HTMLAnchorElement>();
  readonly #around: Surroundings;
  #shown: { command: string; view: View } | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(tabs: Element, main: Element, around: Omit<Surroundings, "onChange">) {
    this.#around = { ...around, onChange: this.#changed.bind(this) };
    for (const topic of TOPICS) this.#tabs.set(topic, element("a", {}, topic.title));
    fill(tabs, ...this.#tabs.values());
    fill(main, this.#exampleBar, this.#commandBar, this.#notice, this.#stage);
    addEventListener("hashchange", this.#followAddress.bind(this));
    this.#followAddress();
  }

  #followAddress(): void {
    clearTimeout(this.#pause);
    const { commands } = this.#around.library;
    let question = FIRST_QUESTION;
    this.#notice.hidden = true;
    try {
      question = questionIn(location.hash || (recall("last") ?? linkTo(question)), commands);
    } catch (error) {
      this.#say(`${(error as Error).message} Here is the first example instead.`);
    }
    const command = named(commands, question.command);
    if (command) this.#viewOf(command).open(question);
    if (location.hash === "") history.replaceState(null, "", linkTo(question));
    this.#track(question);
  }

  #say(notice: string): void {
    this.#notice.textContent = notice;
    this.#notice.hidden = false;
  }

  #changed(question: Question): void {
    const link = linkTo(question);
    const fits = link.length <= LONGEST_LINK;
    this.#notice.hidden = true;
    if (fits) this.#track(question);
    else this.#say("This question is too long for a link, and will not survive a reload.");
    clearTimeout(this.#pause);
    const address = location.hash;
    this.#pause = setTimeout(() => {
      // A link was followed, and its event is still to come.
      if (location.hash !== address) return;
      history.replaceState(null, "", fits ? link : "#");
    }, ADDRESS_PAUSE_MS);
  }

  #viewOf(command: Command): View {
    if (this.#shown?.command === command.name) return this.#shown.view;
    const topic = topicOf(command.name);
    if (!this.#shown || topicOf(this.#shown.command) !== topic) this.#showTopic(topic);
    this.#shown?.view.destroy();
    const view =
      command.name === PRACTISE
        ? new Homework(this.#around)
        : new Playground(command, layoutOf(command.name), this.#around);
    this.#shown = { command: command.name, view };
    fill(this.#stage, view.element);
    return view;
  }

  #showTopic(topic: Topic): void {
    const isUnplaced = ({ name, parameters }: Command): boolean =>
      name !== "read" && topicOf(name) === topic && named(parameters, "FAMILY") !== undefined;
    const unplaced = this.#around.library.commands.filter(isUnplaced).map(({ name }) => name);
    this.#commandLinks.clear();
    for (const name of [...Object.keys(topic.layouts), ...unplaced])
      this.#commandLinks.set(name, element("a", {}, layoutOf(name).title));
    fill(this.#commandBar, ...this.#commandLinks.values());
    this.#commandBar.hidden = this.#commandLinks.size === 1;
    const examples = Object.entries(topic.examples).map(([title, example]) =>
      element("a", { href: linkTo(example) }, title),
    );
    fill(this.#exampleBar, element("span", {}, "Examples"), ...examples);
  }

  /** Remembers the question, and points each tab to where the person left it. */
  #track(question: Question): void {
    const link = linkTo(question);
    const topic = topicOf(question.command);
    remember(link, "last");
    remember(link, "topic", topic.title);
    for (const [each, tab] of this.#tabs) {
      const left = recall("topic", each.title);
      const first = linkTo(Object.values(each.examples)[0] ?? FIRST_QUESTION);
      tab.href = left?.startsWith("#") ? left : first;
      tab.ariaCurrent = String(each === topic);
    }
    for (const [command, anchor] of this.#commandLinks) {
      const isShown = command === question.command;
      anchor.href = isShown ? link : linkTo(this.#turnedInto(command, question));
      anchor.ariaCurrent = String(isShown);
    }
    for (const anchor of this.#exampleBar.querySelectorAll("a"))
      anchor.ariaCurrent = String(anchor.getAttribute("href") === link);
  }

  /** The command's first example, about the family or the scheme of this question. */
  #turnedInto(command: string, question: Question): Question {
    const examples = Object.values(topicOf(command).examples);
    const example = examples.find((each) => each.command === command) ?? ask(command);
    const parameters = named(this.#around.library.commands, command)?.parameters ?? [];
    const turned = { command, values: new Map(example.values), files: new Map(example.files) };
    for (const name of SUBJECTS) {
      const value = question.values.get(name);
      if (value === undefined || named(parameters, name)?.kind !== "argument") continue;
      if (value === example.values.get(name)) continue;
      // The example's conventions are those of its own scheme.
      for (const option of turned.values.keys()) {
        if (!(option in layoutOf(command).main)) turned.values.delete(option);
      }
      turned.values.set(name, value);
      const text = question.files.get(value);
      if (text !== undefined) turned.files.set(value, text);
    }
    return turned;
  }
}
