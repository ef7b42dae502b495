import { Refusal } from "../client/request.js";

/**
 * Sends one part of a recording, and again for as long as the server is away. A part that arrives twice does no harm.
 * @param {string} path of the clip
 * @param {number} offset
 * @param {Blob} part
 * @returns {Promise<{size: number, live: boolean}>}
 */
export async function sendPart(path, offset, part) {
  const body = await part.arrayBuffer(); // fails here if the file is gone
  for (;;) {
    const response = await fetch(`${path}?offset=${offset}`, { method: "PUT", body }).catch(() => undefined);
    if (response && ![502, 503, 504].includes(response.status)) {
      const answer = await response.json();
      if (!response.ok) throw new Refusal(response.status, answer.error);
      return answer;
    }
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}
