// What survives a reload. Each key starts with the version of its format.

const PREFIX = "hashproof.1.";

/** What the browser would not store lasts as long as the page. */
const unstored = new Map<string, string>();

export function recall(...key: string[]): string | undefined {
  const name = PREFIX + JSON.stringify(key);
  try {
    return unstored.get(name) ?? localStorage.getItem(name) ?? undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser forbids it or has no room. */
export function remember(text: string, ...key: string[]): boolean {
  const name = PREFIX + JSON.stringify(key);
  try {
    localStorage.setItem(name, text);
    unstored.delete(name);
    return true;
  } catch {
    unstored.set(name, text);
    return false;
  }
}
