import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../text/refusal';

const TIME_LIMIT_SECONDS = 20;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let last: { dot: string; svg: string } | undefined;

/** Lays a DOT graph out as SVG. Graphs take turns, and one that is no longer wanted when its turn comes is skipped. */
export function layOut(dot: string, isWanted: () => boolean = () => true): Promise<string | undefined> {
  const result = queue.then(async () => {
    if (last?.dot !== dot && isWanted()) last = { dot, svg: await render(dot) };
    return last?.dot === dot ? last.svg : undefined;
  });
  queue = result.catch(() => undefined);
  return result;
}

async function render(dot: string): Promise<string> {
  const thread = (worker ??= new Worker(join(__dirname, 'layout.js')));
  thread.ref();
  thread.postMessage(dot);
  try {
    const [svg] = (await once(thread, 'message', { signal: AbortSignal.timeout(1000 * TIME_LIMIT_SECONDS) })) as [
      string,
    ];
    return svg;
  } catch (error) {
    worker = undefined;
    await thread.terminate();
    throw new Refusal(
      (error as Error).name === 'AbortError'
        ? `Laying out this diagram passes the limit of ${TIME_LIMIT_SECONDS} s. Choose a single rule.`
        : `Graphviz could not lay out this diagram: ${String(error)}`,
    );
  } finally {
    thread.unref();
  }
}
