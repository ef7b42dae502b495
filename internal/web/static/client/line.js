// How the pages reach their server. A published package has its server in the browser, and replaces these.

export const line = {
  /** @type {(path: string, request: RequestInit) => Promise<Response>} */
  fetch: (path, request) => fetch(path, request),
  /** @type {(path: string) => Pick<WebSocket, "onmessage" | "onclose" | "close">} */
  socket: (path) => new WebSocket(location.origin.replace("http", "ws") + path),
  /** @type {(picture: HTMLImageElement, path: string) => void} */
  show: (picture, path) => picture.setAttribute("src", path),
};
