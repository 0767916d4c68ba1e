import { SemanticTokensBuilder } from 'vscode-languageserver';
import { COLOUR_MODIFIERS, COLOUR_TYPES, coloursOf } from '../../features/colours';
import { readActions } from '../../spec/code/actions';
import { shifted } from '../../text/span';
import { onFile, type Server } from '../requests';

export const COLOUR_LEGEND = { tokenTypes: [...COLOUR_TYPES], tokenModifiers: [...COLOUR_MODIFIERS] };

export function serveColours(server: Server): void {
  server.client.connection.languages.semanticTokens.on(
    onFile(server, 'semantic tokens', async (open, _params, token) => {
      const { source, start: origin } = open.file;
      const builder = new SemanticTokensBuilder();
      const analysis = await open.revision.analysis;
      await open.revision.run(readActions(analysis.spec), token);
      for (const each of coloursOf(analysis).filter((span) => open.holds(span))) {
        const colour = { ...each, ...shifted(each, -origin) };
        const modifiers = colour.modifier ? 1 << COLOUR_MODIFIERS.indexOf(colour.modifier) : 0;
        // A token must lie on one line.
        for (let line = source.lineOf(colour.start); line <= source.lineOf(colour.end); line++) {
          const span = source.line(line);
          const { start, end } = source.rangeOf({
            start: Math.max(span.start, colour.start),
            end: Math.min(span.end, colour.end),
          });
          if (end.character > start.character)
            builder.push(
              line,
              start.character,
              end.character - start.character,
              COLOUR_TYPES.indexOf(colour.type),
              modifiers,
            );
        }
      }
      return { data: builder.build().data };
    }),
  );
}
