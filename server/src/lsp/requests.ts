import { type CancellationToken, ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import type { ViewRequests } from '../features/views';
import { Refusal } from '../text/refusal';
import type { Client } from './client';
import type { Documents } from './documents';
import type { Revision } from './revision';
import { Cancelled } from './slices';

/** What each group of handlers is given. */
export interface Server {
  readonly client: Client;
  readonly documents: Documents;
}

export interface DocumentParams {
  readonly textDocument: { readonly uri: string };
}

type Handler<P, R> = (params: P, token: CancellationToken) => Promise<R>;

/** Turns what a handler throws into the right LSP error. A fault of ours is logged, and fails this one request. */
export function guarded<P, R>({ client }: Server, what: string, handler: Handler<P, R>): Handler<P, R> {
  return async (params, token) => {
    try {
      return await handler(params, token);
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      if (error instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (error instanceof Cancelled) {
        throw new ResponseError(
          token.isCancellationRequested ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.ContentModified,
          'Cancelled',
        );
      }
      client.logFailure(what, error);
      throw new ResponseError(ErrorCodes.InternalError, `Lexlens: ${what} failed. Its log has the details.`);
    }
  };
}

/** A handler for a request about one version of a document. A document that is not open gets `null`. */
export function onDocument<P extends DocumentParams, R>(
  server: Server,
  what: string,
  answer: (revision: Revision, params: P, token: CancellationToken) => Promise<R | null | undefined>,
): Handler<P, R | null> {
  return guarded(server, what, async (params, token) => {
    const revision = await server.documents.current(params.textDocument.uri);
    return (revision && (await answer(revision, params, token))) ?? null;
  });
}

/** The same for a request that names no position, and so is answered for the newest version. */
export function onNewest<P extends DocumentParams, R>(
  server: Server,
  what: string,
  answer: (revision: Revision, params: P, token: CancellationToken) => Promise<R>,
): Handler<P, R> {
  return guarded(server, what, async (params, token) => {
    const uri = (params as Partial<DocumentParams> | null)?.textDocument?.uri;
    if (typeof uri !== 'string') throw new ResponseError(ErrorCodes.InvalidParams, `${what} needs textDocument.uri.`);
    const result = await server.documents.withNewest(uri, token, (revision) => answer(revision, params, token));
    if (result === undefined) throw new Refusal(`${uri} is not open.`);
    return result;
  });
}

/** Serves one of the private requests of our own extension. */
export function onView<M extends keyof ViewRequests>(
  server: Server,
  method: M,
  answer: (revision: Revision, params: ViewRequests[M][0], token: CancellationToken) => Promise<ViewRequests[M][1]>,
): void {
  server.client.connection.onRequest(method as string, onNewest(server, method, answer));
}
