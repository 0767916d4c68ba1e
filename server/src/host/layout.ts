import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../text/refusal';

const TIME_LIMIT_SECONDS = 20;
/** Starting Graphviz again takes a while, so a short layout is left to finish even if it is no longer wanted. */
const LOOK_EVERY_MS = 1_000;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
const waiting = new Set<{ readonly dot: string; readonly isWanted: () => boolean }>();
let last: { dot: string; svg: string } | undefined;

/** Lays a DOT graph out as SVG. Graphs take turns, and one that is no longer wanted is skipped or stopped. */
export function layOut(dot: string, isWanted: () => boolean = () => true): Promise<string | undefined> {
  const request = { dot, isWanted };
  waiting.add(request);
  const isWantedByAny = (): boolean => [...waiting].some((each) => each.dot === dot && each.isWanted());
  const result = queue.then(async () => {
    if (last?.dot === dot) return last.svg;
    const svg = isWantedByAny() ? await render(dot, isWantedByAny) : undefined;
    if (svg !== undefined) last = { dot, svg };
    return svg;
  });
  queue = result.catch(() => undefined).finally(() => waiting.delete(request));
  return result;
}

async function render(dot: string, isWanted: () => boolean): Promise<string | undefined> {
  const thread = (worker ??= new Worker(join(__dirname, 'layout.js')));
  thread.ref();
  thread.postMessage(dot);
  const stop = new AbortController();
  const limit = setTimeout(() => stop.abort(), 1000 * TIME_LIMIT_SECONDS);
  const look = setInterval(() => isWanted() || stop.abort(), LOOK_EVERY_MS);
  try {
    const [svg] = (await once(thread, 'message', { signal: stop.signal })) as [string];
    return svg;
  } catch (error) {
    worker = undefined;
    await thread.terminate();
    if (!isWanted()) return undefined;
    throw new Refusal(
      (error as Error).name === 'AbortError'
        ? `Laying out this diagram passes the limit of ${TIME_LIMIT_SECONDS} s. Choose a single rule.`
        : `Graphviz could not lay out this diagram: ${String(error)}`,
    );
  } finally {
    clearTimeout(limit);
    clearInterval(look);
    thread.unref();
  }
}
