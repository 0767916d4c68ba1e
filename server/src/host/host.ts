// What the server needs from the machine that it runs on. `node/` and `web/` supply it, and nothing else knows which did.

import type { Connection, MessageStrategy, MessageWriter } from 'vscode-languageserver';
import type { UnicodeTables } from '../spec/unicode-tables';
import type { Codec } from '../text/codec';
import type { AskEditor } from './editor-files';
import type { Files, OnMiss } from './files';

export interface Host {
  /** Settings, samples, headers, includes and grammars all come from here. */
  readonly files: Files;
  /** By the names of iconv. One name always gives the same object, or nothing if this machine lacks the encoding. */
  readonly codecNamed: (name: string) => Codec | undefined;
  /** Tables that have yet to arrive are a miss, and a `Refusal`. */
  readonly readUnicode: (onMiss?: OnMiss) => UnicodeTables;
  /** The page that explains each diagnostic code. It ships in the package, so that its links work offline. */
  readonly manual: (onMiss?: OnMiss) => Page | undefined;
  /** Lets waiting messages in, without the delay of a timer. */
  readonly nextTurn: () => Promise<void>;
  readonly startGraphviz: () => Promise<Graphviz>;
}

export interface Page {
  readonly uri: string;
  readonly text: string;
}

/** It has a thread and a bundle of its own, so it is loaded only when a diagram is drawn, and can be stopped. */
export interface Graphviz {
  /** DOT to SVG, for one graph at a time. */
  render(dot: string): Promise<string>;
  stop(): void;
}

/** What our own clients say when they initialize the server. */
export interface Introduction {
  /** Whether the client has the commands that open views. */
  readonly views?: boolean;
  /** Whether files must be read through the editor, since some are not on the server's machine. */
  readonly editorFiles?: boolean;
  /** Where the editor has the package, for a server that cannot find it. */
  readonly packageUri?: string;
}

/** Where a server runs, before it knows its client. */
export interface Platform {
  connect(strategyFor: (writer: MessageWriter) => MessageStrategy, hasStopped: () => boolean): Connection;
  hostFor(introduction: Introduction, ask: AskEditor): Host;
  onUnhandled(listener: (error: unknown) => void): void;
}

/** The same host, for work that must hear when it was told of a file that has yet to arrive. */
export function reporting(host: Host, onMiss: OnMiss): Host {
  return {
    ...host,
    files: host.files.reporting(onMiss),
    readUnicode: () => host.readUnicode(onMiss),
    manual: () => host.manual(onMiss),
  };
}

/** Does some work again until it has had every file that it asked for. */
export async function patiently<T>(host: Host, work: (host: Host) => Promise<T> | T): Promise<T> {
  for (;;) {
    const arrivals = new Set<Promise<unknown>>();
    const attempt = (async () => work(reporting(host, (arrival) => arrivals.add(arrival))))();
    await Promise.allSettled([attempt]);
    if (arrivals.size === 0) return attempt;
    await Promise.all(arrivals);
  }
}
