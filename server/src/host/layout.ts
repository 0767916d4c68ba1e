import { Refusal } from '../text/refusal';
import type { Graphviz, Host } from './host';

const TIME_LIMIT_SECONDS = 20;
/** Starting Graphviz again takes a while, so a short layout is left to finish even if it is no longer wanted. */
const LOOK_EVERY_MS = 1_000;

/** Lays DOT graphs out as SVG. Graphs take turns, and one that is no longer wanted is skipped or stopped. */
export class Layouts {
  private graphviz?: Promise<Graphviz>;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Set<{ readonly dot: string; readonly isWanted: () => boolean }>();
  private last?: { readonly dot: string; readonly svg: string };

  constructor(private readonly start: Host['startGraphviz']) {}

  layOut(dot: string, isWanted: () => boolean = () => true): Promise<string | undefined> {
    const request = { dot, isWanted };
    this.waiting.add(request);
    const isWantedByAny = (): boolean => [...this.waiting].some((each) => each.dot === dot && each.isWanted());
    const result = this.queue.then(async () => {
      if (this.last?.dot === dot) return this.last.svg;
      const svg = isWantedByAny() ? await this.render(dot, isWantedByAny) : undefined;
      if (svg !== undefined) this.last = { dot, svg };
      return svg;
    });
    this.queue = result.catch(() => undefined).finally(() => this.waiting.delete(request));
    return result;
  }

  private async render(dot: string, isWanted: () => boolean): Promise<string | undefined> {
    const starting = (this.graphviz ??= this.start());
    const deadline = performance.now() + 1000 * TIME_LIMIT_SECONDS;
    let look: ReturnType<typeof setInterval> | undefined;
    const givenUp = new Promise<never>((_, reject) => {
      const tooLong = `Laying out this diagram passes the limit of ${TIME_LIMIT_SECONDS} s. Choose a single rule.`;
      look = setInterval(
        () => (isWanted() && performance.now() < deadline) || reject(new Refusal(tooLong)),
        LOOK_EVERY_MS,
      );
    });
    try {
      return await Promise.race([starting.then((graphviz) => graphviz.render(dot)), givenUp]);
    } catch (error) {
      this.graphviz = undefined;
      starting.then((graphviz) => graphviz.stop()).catch(() => undefined);
      if (!isWanted()) return undefined;
      throw error instanceof Refusal ? error : new Refusal(`Graphviz could not lay out this diagram: ${String(error)}`);
    } finally {
      clearInterval(look);
    }
  }
}
