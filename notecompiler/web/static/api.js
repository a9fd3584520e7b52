// Requests to the program. Addresses are relative, so each carries the token of the page's own.

/** The program answered, and said no. */
export class Refusal extends Error {
  constructor(status, problems) {
    super(`refused: ${status}`);
    this.status = status;
    this.problems = problems;
  }
}

/** Whether a request never reached the program that made this page, so that it is worth making again later. */
export function isOutOfReach(error) {
  return !(error instanceof Refusal) || error.status === 403 || error.status > 500; // a new start has a new token
}

export async function request(action, data = {}, options = {}) {
  const response = await fetch(`do/${action}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(data),
    ...options,
  });
  if (response.ok) return response;
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const problems = isJson ? (await response.json()).problems : [{ level: "error", cause: await response.text() }];
  throw new Refusal(response.status, problems);
}

export async function ask(action, data) {
  return (await request(action, data)).json();
}

/** `work` never runs twice at once. Calls made meanwhile share one more run, which their promise waits for. */
export function oneAtATime(work) {
  let running = Promise.resolve();
  let next = null;
  return () => {
    next ??= running.then(() => {
      next = null;
      return work();
    });
    running = next.catch(() => {});
    return next;
  };
}

export function debounced(work, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds);
  };
}
