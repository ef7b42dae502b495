// Searching as clinicians type: in British or American spelling, with or without accents.

/** @param {string} text */
function fold(text) {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[ao]e/g, "e")
    .replace(/our/g, "or")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/**
 * Returns the items that hold every word of a search, the best first.
 * @template T
 * @param {T[]} items
 * @param {string} search
 * @param {(item: T) => (string | undefined)[]} namesOf what an item is called
 * @param {(item: T) => string} aboutOf what else is said of it
 */
export function found(items, search, namesOf, aboutOf) {
  const wanted = fold(search);
  if (wanted === "") return items;
  // A short word, such as CS or PPH, must begin a word. A longer one may be any part of one.
  const words = wanted.split(" ").map((word) => (word.length <= 3 ? ` ${word}` : word));
  const holds = (/** @type {string} */ text) => words.every((word) => ` ${text}`.includes(word));
  const ranked = items.map((item) => {
    const names = namesOf(item).map((name) => fold(name ?? ""));
    const tests = [names.includes(wanted), names.some(holds), holds(`${names.join(" ")} ${fold(aboutOf(item))}`)];
    return { item, rank: tests.indexOf(true) };
  });
  return ranked
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/**
 * Reports whether a text holds every word of a search.
 * @param {string} text
 * @param {string} search
 */
export function matches(text, search) {
  return found([text], search, () => [], String).length > 0;
}
