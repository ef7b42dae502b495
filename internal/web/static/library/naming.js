import { route, send } from "../client/request.js";
import { field, nameInput } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { go } from "../ui/page.js";

/**
 * A field for the name of a case, a course or a recording.
 * @param {string} suggestion
 */
export function nameField(suggestion) {
  const input = nameInput({ required: true, value: suggestion, autofocus: true });
  function name() {
    // A browser would take a name of dots for a step in the address.
    if (/^[.\s]*$/.test(input.value)) throw new Error("A name needs a letter or a digit.");
    return input.value.trim();
  }
  return { element: field("Name", input), name };
}

/**
 * Asks for a name, saves a new case under it and opens that in the editor.
 * @param {string} title
 * @param {string} suggestion
 * @param {(name: string) => Promise<string> | string} source
 * @param {{copyOf?: string, saved?: () => void}} [options] A copy gets the pictures of its original.
 */
export function askToCreate(title, suggestion, source, { copyOf = "", saved } = {}) {
  const naming = nameField(suggestion);
  async function submit() {
    const { name } = await send("PUT", route`/api/cases/${naming.name()}?copy_of=${copyOf}`, {
      source: await source(naming.name()),
      base: "",
    });
    saved?.();
    go(route`/cases/${name}`);
  }
  openDialog({ title, body: [naming.element], confirm: "Create", submit });
}
