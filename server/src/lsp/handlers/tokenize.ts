import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import {
  type ReportedToken,
  reportedTokens,
  type ScanOptions,
  scanSample,
  type ScanSummary,
  summaryOf,
} from '../../features/tokenize';
import { utf8Of } from '../../host/encodings';
import { LIMITS } from '../../text/limits';
import { grouped } from '../../text/phrases';
import { Source } from '../../text/source';
import { collect } from '../../text/task';
import { type DocumentParams, onNewest, type Server } from '../requests';

interface TokenizeParams extends DocumentParams, ScanOptions {
  readonly input: string;
}

export function serveTokenize(server: Server): void {
  server.client.connection.onRequest(
    'lexlens/tokenize',
    onNewest(
      server,
      'lexlens/tokenize',
      async (revision, params: TokenizeParams, token): Promise<{ tokens: ReportedToken[] } & ScanSummary> => {
        const { input, startCondition, actions } = params;
        if (
          typeof input !== 'string' ||
          typeof (startCondition ?? '') !== 'string' ||
          typeof (actions ?? true) !== 'boolean'
        ) {
          throw new ResponseError(
            ErrorCodes.InvalidParams,
            'input and startCondition must be strings, and actions a boolean.',
          );
        }
        const sample = Source.fromText(input, utf8Of(server.client.host));
        const options = { startCondition: startCondition ?? undefined, actions: actions ?? undefined };
        const scan = await revision.run(scanSample(await revision.scanner, sample.bytes, options), token);
        const tokens = await revision.run(collect(reportedTokens(scan, sample), LIMITS.tokensPerAnswer), token);
        const summary = summaryOf(scan);
        if (tokens.length === scan.tokens.count) return { tokens, ...summary };
        const message = `Only the first ${grouped(LIMITS.tokensPerAnswer)} tokens are listed. The command line has no such limit.`;
        const firstGuess = (summary.firstGuess ?? Infinity) < tokens.length ? summary.firstGuess : undefined;
        return { tokens, ...summary, stop: { reason: 'limit', message }, firstGuess };
      },
    ),
  );
}
