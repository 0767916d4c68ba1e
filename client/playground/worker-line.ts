import type { Transport } from '@codemirror/lsp-client';

interface Message {
  readonly id?: number | string;
  readonly method?: string;
}

const PING = { jsonrpc: '2.0', id: 'ping', method: '$/ping' };
const PING_EVERY_MS = 2_000;
/** Pings are counted rather than time, which also passes while a computer sleeps. */
const MOST_UNANSWERED = 10;
const STOPPED = { code: -32603, message: 'The analysis has stopped.' };

/** The line to one worker. Every request gets an answer, if only that the worker is dead. */
export class WorkerLine implements Transport {
  private readonly worker = new Worker('worker.js');
  private readonly handlers = new Set<(message: string) => void>();
  private readonly open = new Set<Message['id']>();
  private readonly watch = setInterval(() => this.ping(), PING_EVERY_MS);
  /** Absent until the worker first speaks, since a slow download is no death. */
  private unanswered?: number;
  private isDead = false;

  constructor(private readonly onDeath: () => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Message>) => {
      this.unanswered = 0;
      if (data.id !== PING.id) this.deliver(data);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end();
    };
  }

  send(text: string): void {
    const message = JSON.parse(text) as Message;
    if (message.method !== undefined && message.id !== undefined) this.open.add(message.id);
    if (this.isDead) this.failOpen();
    else this.worker.postMessage(message);
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  private deliver(message: Message & { error?: typeof STOPPED }): void {
    if (message.method === undefined) this.open.delete(message.id);
    for (const handler of this.handlers) handler(JSON.stringify(message));
  }

  /** A worker that hangs or is killed tells nobody. A busy server still answers between its slices. */
  private ping(): void {
    if (this.open.size === 0 || this.unanswered === undefined) return;
    if (++this.unanswered > MOST_UNANSWERED) this.end();
    else this.worker.postMessage(PING);
  }

  private failOpen(): void {
    for (const id of this.open) this.deliver({ id, error: STOPPED });
  }

  private end(): void {
    if (this.isDead) return;
    this.isDead = true;
    clearInterval(this.watch);
    this.worker.terminate();
    this.failOpen();
    this.onDeath();
  }
}
