// How the page presents the commands. Their parameters and choices come from the library.

import perfectSheet from "../../../docs/examples/sheet-perfect.toml";
import tablesSheet from "../../../docs/examples/sheet-tables.toml";
import universalitySheet from "../../../docs/examples/sheet-universality.toml";
import { ask, ON, type Question } from "./question.ts";

export interface Layout {
  title: string;
  /** The parameters that are always in sight, in order, with their labels. */
  main: Record<string, string>;
  /** A value of the first choice, beside those that the library lists. */
  extraChoice?: string;
  /** Where the drawing stands, if not after the text. One that says all stands alone. */
  drawing?: "first" | "alone";
}

export interface Topic {
  title: string;
  /** By the name of the command. */
  layouts: Record<string, Layout>;
  /** By title. A command opens with its first. */
  examples: Record<string, Question>;
}

export const PRACTISE = "homework practise";

const CLAIM = { PROPERTY: "Property", k: "Keys k", bound: "Bound c", epsilon: "or epsilon" };
const SIZES = { N: "Keys N", m: "Buckets m", n: "Keys in a set n" };

function check(PROPERTY: string, FAMILY: string, more: Record<string, string> = {}): Question {
  return ask("check", { PROPERTY, FAMILY, ...more });
}

function trace(SCHEME: string, m: string, OPS: string, more: Record<string, string> = {}): Question {
  return ask("trace", { SCHEME, m, OPS, ...more });
}

function sheet(name: string, text: string): Question {
  return ask(PRACTISE, { SHEET: name }, { [name]: text });
}

export const FIRST_QUESTION = check(
  "universal",
  "(a*x mod 2^w) >> (w - l)\nwhere w = 5, l = 3, buckets = 2^l,\nx, a in [2^w]",
  { bound: "2" },
);

/** It also gets every command on a family that no topic names. */
export const FAMILIES: Topic = {
  title: "Families",
  layouts: {
    check: { title: "Check a claim", main: { FAMILY: "Family", ...CLAIM, "for-all": "For all" } },
    profile: { title: "All constants", main: { FAMILY: "Family" } },
    expect: { title: "Probability", main: { FAMILY: "Family", EXPR: "Event or quantity" } },
  },
  examples: {
    "Even multipliers": FIRST_QUESTION,
    "Odd multipliers, at every size": check("universal", "multiply-shift", {
      bound: "2",
      "for-all": "w >= 1, l in 1..w",
    }),
    "Carter and Wegman": check(
      "universal",
      "h(k) = (ak + b) mod p mod m\nwhere p = 17, m = 6, k, b ∈ Z_p, a ∈ Z_p^*",
    ),
    "A modulus that is not prime": check("universal", "(a*x + b) mod 12 where x, a, b in [12]"),
    "Tabulation, on four keys": check("independent", "tabulation where d = 2, w = 1, l = 1", {
      k: "4",
    }),
    Poly1305: check("delta-universal", "poly1305 where L = 64", { epsilon: "8*L/2^106" }),
    "Every constant of a line": ask("profile", { FAMILY: "affine where p = 17, m = 6" }),
    "Expected collisions": ask("expect", {
      EXPR: "sum(h(y) = h(0) for y in 1..9)",
      FAMILY: "affine where p = 11, m = 4",
    }),
  },
};

export const TOPICS: Topic[] = [
  FAMILIES,
  {
    title: "Tables",
    layouts: {
      trace: {
        title: "Step through",
        main: { SCHEME: "Scheme", m: "Slots m", OPS: "Operations" },
        drawing: "first",
      },
      probes: {
        title: "Expected cost",
        main: { SCHEME: "Scheme", m: "Slots m", n: "Keys n", load: "or load" },
        extraChoice: "all",
      },
      stress: {
        title: "Test the invariants",
        main: { SCHEME: "Scheme", m: "Slots m", keys: "Keys", exhaustive: "Exhaustive" },
      },
    },
    examples: {
      "A tombstone": trace("linear", "10", "insert 7 29 67 38; erase 67; find 38"),
      "Double hashing": trace("double", "11", "insert 12 23 34 45", { step: "7 - (k mod 7)" }),
      "Chains of words": trace("chaining", "5", "insert fig kiwi pear plum", {
        letters: "a1",
        "first-letter": ON,
      }),
      "Robin Hood": trace("robin-hood", "8", "insert 1 2 9 17 3; erase 9"),
      "A cellar": trace("vich", "5", "insert 0 5 10 15 4", { cellar: "2" }),
      "The cost of linear probing": ask("probes", { SCHEME: "linear", m: "32", n: "24" }),
      "Every state of a tiny table": ask("stress", {
        SCHEME: "linear",
        m: "3",
        keys: "4",
        exhaustive: ON,
        erase: "shift",
      }),
    },
  },
  {
    title: "Homework",
    layouts: { [PRACTISE]: { title: "Practise", main: {} } },
    examples: {
      "Universal hashing": sheet("sheet-universality.toml", universalitySheet),
      "Hash tables": sheet("sheet-tables.toml", tablesSheet),
      "Perfect hashing": sheet("sheet-perfect.toml", perfectSheet),
    },
  },
  {
    title: "Sweeps",
    layouts: {
      sweep: {
        title: "Sweep",
        main: { FAMILY: "Family", over: "Over", ...CLAIM, n: "Keys in a set n" },
        extraChoice: "perfect",
      },
    },
    examples: {
      "The smallest counterexample": ask("sweep", {
        PROPERTY: "universal",
        FAMILY: "multiply-shift where a in [2^w]",
        bound: "2",
        over: "w in 1..5, l in 1..w",
      }),
      "Which moduli work?": ask("sweep", {
        PROPERTY: "universal",
        FAMILY: "(a*x + b) mod p where x, a, b in [p]",
        over: "p in 2..16",
      }),
      "Enough buckets to be perfect": ask("sweep", {
        PROPERTY: "perfect",
        FAMILY: "multiplicative where p = 13",
        n: "3",
        over: "m in 3..7",
      }),
    },
  },
  {
    title: "Perfect hashing",
    layouts: {
      "perfect build": { title: "Build a table", main: { KEYFILE: "Keys", variant: "Variant" } },
      "check perfect": { title: "Check a family", main: { FAMILY: "Family", n: SIZES.n } },
      "perfect bounds": { title: "Bounds", main: SIZES },
      "perfect smallest": { title: "Smallest family", main: SIZES },
    },
    examples: {
      "Seven keys": ask(
        "perfect build",
        { KEYFILE: "keys.txt" },
        { "keys.txt": "10\n22\n37\n40\n60\n70\n75" },
      ),
      "Three keys that stay together": ask("check perfect", {
        FAMILY: "multiplicative where p = 13, m = 4",
        n: "3",
      }),
      "Bounds for 64-bit keys": ask("perfect bounds", { N: "2^64", m: "100", n: "10" }),
      "The least size, by a solver": ask("perfect smallest", { N: "9", m: "3", n: "3" }),
    },
  },
  {
    title: "Catalogue",
    layouts: {
      prove: {
        title: "Check a statement",
        main: { ID: "Statement", without: "Without", explain: "Explain" },
        drawing: "alone",
      },
    },
    examples: {
      "Carter and Wegman, explained": ask("prove", { ID: "carter-wegman", explain: ON }),
      "Why the multiplier is odd": ask("prove", { ID: "multiply-shift", without: "a-odd" }),
    },
  },
];
