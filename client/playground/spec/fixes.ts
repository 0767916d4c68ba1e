import { isolateHistory } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import type { CodeAction, Command, Diagnostic } from 'vscode-languageserver';
import { messageOf } from '../../src/failure';
import { button, element } from '../../webview/dom';
import type { Server } from '../server';
import { changesOf } from './typing';

export interface Offer {
  readonly element: HTMLElement;
  /** Settles when the buttons are there. */
  readonly ready: Promise<void>;
}

/** The buttons for what can be done about a finding of the current text. Each fix costs a trial, so they come on request. */
export function offerFixes(
  server: Server,
  view: EditorView,
  finding: Diagnostic,
  run: (command: Command) => void,
): Offer {
  const { doc } = view.state;
  const list = element('div', 'fixes', 'Looking for fixes…');

  function apply({ edit, command }: CodeAction): void {
    if (view.state.doc !== doc) return list.replaceChildren('The text has changed since this was offered.');
    if (command) return run(command);
    const changes = changesOf(doc, Object.values(edit?.changes ?? {}).flat());
    view.dispatch({ changes, annotations: isolateHistory.of('full'), scrollIntoView: true });
    view.focus();
  }

  function show(actions: readonly CodeAction[]): void {
    const own = actions.filter(({ diagnostics }) => diagnostics?.some(({ message }) => message === finding.message));
    const buttons = own.map((action) => button('', action.title, () => apply(action)));
    list.replaceChildren(...(buttons.length > 0 ? buttons : ['There is no automatic fix.']));
  }

  const ready = server
    .askOnce('textDocument/codeAction', { range: finding.range, context: { diagnostics: [], only: ['quickfix'] } })
    .then(
      (actions) => (actions === undefined ? list.replaceChildren() : show(actions ?? [])),
      (error: unknown) => list.replaceChildren(messageOf(error)),
    );
  return { element: list, ready };
}
