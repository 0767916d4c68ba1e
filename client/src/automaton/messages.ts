import type { Diagram, DiagramRequest, Note } from '../../../server/src/features/diagram/protocol';

/** Only the newest `ask` is answered. */
export type ToView =
  | { readonly type: 'show'; readonly request: Partial<DiagramRequest> }
  | { readonly type: 'outdated' }
  | { readonly type: 'diagram'; readonly id: number; readonly diagram: Diagram }
  | { readonly type: 'failure'; readonly id: number; readonly message: string };

export type FromView =
  | { readonly type: 'ready' }
  | { readonly type: 'ask'; readonly id: number; readonly request: DiagramRequest }
  | { readonly type: 'reveal'; readonly place: Note['range'] }
  | { readonly type: 'save'; readonly name: string; readonly svg: string };
