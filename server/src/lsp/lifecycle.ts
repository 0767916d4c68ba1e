// Before `initialize` and after `shutdown`, LSP has requests refused and notifications dropped. The library does neither.

import { type Connection, ErrorCodes, Message, type ResponseMessage } from 'vscode-languageserver';
import type { Platform } from '../host/host';

export type Phase = 'starting' | 'running' | 'stopped';

function refusalOf(method: string, phase: Phase): ResponseMessage['error'] {
  if (phase === 'stopped') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (phase === 'starting' && method !== 'initialize')
    return { code: ErrorCodes.ServerNotInitialized, message: 'Send initialize first.' };
  if (phase === 'running' && method === 'initialize')
    return { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' };
  return undefined;
}

/** A connection whose handlers get only the messages that the phase allows. */
export function connect(platform: Platform, phase: () => Phase): Connection {
  return platform.connect(
    (writer) => ({
      handleMessage(message, next) {
        if (Message.isNotification(message) && phase() !== 'running' && message.method !== 'exit') return;
        if (!Message.isRequest(message)) return next(message);
        const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error: refusalOf(message.method, phase()) };
        return response.error ? writer.write(response) : next(message);
      },
    }),
    () => phase() === 'stopped',
  );
}
