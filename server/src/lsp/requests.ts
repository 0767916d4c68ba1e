import { type CancellationToken, ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { ViewRequests } from '../features/views';
import { Refusal } from '../text/refusal';
import type { Client } from './client';
import type { ClosedSpecs } from './closed-specs';
import type { Documents } from './documents';
import type { OpenFile } from './open-file';
import type { Revision } from './revision';
import { Cancelled } from './slices';

/** What each group of handlers is given. */
export interface Server {
  readonly client: Client;
  readonly documents: Documents;
  readonly closed: ClosedSpecs;
}

export interface DocumentParams {
  readonly textDocument: { readonly uri: string };
}

type Handler<P, R> = (params: P, token: CancellationToken) => Promise<R>;
type Answer<P, R> = (revision: Revision, params: P, token: CancellationToken) => Promise<R>;

/** A request may be waiting for work that others share and that goes on, so it is not left to notice by itself. */
function untilCancelled<R>(token: CancellationToken, work: () => Promise<R>): Promise<R> {
  return new Promise((resolve, reject) => {
    if (token.isCancellationRequested) throw new Cancelled();
    token.onCancellationRequested(() => reject(new Cancelled()));
    work().then(resolve, reject);
  });
}

/** Turns what a handler throws into the right LSP error. A fault of ours is logged, and fails this one request. */
export function guarded<P, R>({ client }: Server, what: string, handler: Handler<P, R>): Handler<P, R> {
  return async (params, token) => {
    try {
      return await untilCancelled(token, () => handler(params, token));
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      if (error instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (error instanceof Cancelled) {
        throw token.isCancellationRequested
          ? new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.')
          : new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since the request was sent.');
      }
      client.logFailure(what, error);
      throw new ResponseError(ErrorCodes.InternalError, `Lexlens: ${what} failed. Its log has the details.`);
    }
  };
}

export function uriOf(what: string, params: DocumentParams): string {
  const uri = (params as Partial<DocumentParams> | null)?.textDocument?.uri;
  if (typeof uri !== 'string') throw new ResponseError(ErrorCodes.InvalidParams, `${what} needs textDocument.uri.`);
  return uri;
}

/**
 * A handler for a request about the text as it was when the request arrived. If an edit comes before the answer, the request
 * fails with ContentModified. A document that is not open gets `null`.
 */
export function onDocument<P extends DocumentParams, R>(
  server: Server,
  what: string,
  answer: Answer<P, R | null | undefined>,
): Handler<P, R | null> {
  return guarded(server, what, async (params, token) => {
    const uri = uriOf(what, params);
    return (await server.documents.withThisText(uri, token, (revision) => answer(revision, params, token))) ?? null;
  });
}

/** The same for a request that an included file can make too. */
export function onFile<P extends DocumentParams, R>(
  server: Server,
  what: string,
  answer: (file: OpenFile, params: P, token: CancellationToken) => Promise<R | null | undefined> | R | undefined,
): Handler<P, R | null> {
  return onDocument<P, R>(server, what, (revision, params, token) =>
    server.documents.withFile(params.textDocument.uri, revision, token, (file) => answer(file, params, token)),
  );
}

/** A handler for a request of our own, which is refused if its document is not open. */
function onOpenDocument<P extends DocumentParams, R>(
  server: Server,
  what: string,
  version: 'withNewest' | 'withThisText',
  answer: Answer<P, R>,
): Handler<P, R> {
  return guarded(server, what, async (params, token) => {
    const uri = uriOf(what, params);
    const result = await server.documents[version](uri, token, (revision) => answer(revision, params, token));
    if (result === undefined) throw new Refusal(`${uri} is not open.`);
    return result;
  });
}

/** A handler for a request that names no position, and so is answered for the newest version. */
export function onNewest<P extends DocumentParams, R>(
  server: Server,
  what: string,
  answer: Answer<P, R>,
): Handler<P, R> {
  return onOpenDocument(server, what, 'withNewest', answer);
}

/** Serves one of the private requests of our own extension, which asks again after an edit where that makes sense. */
export function onView<M extends keyof ViewRequests>(
  server: Server,
  method: M,
  answer: Answer<ViewRequests[M][0], ViewRequests[M][1]>,
): void {
  server.client.connection.onRequest(method as string, onOpenDocument(server, method, 'withThisText', answer));
}
