import type { Diagram } from '../../../server/src/features/diagram/protocol';
import { element, withAttributes } from '../dom';

/** Its ids give way to `data-state`, since they could clash with the page's. Each state has an empty tooltip. */
export function pictureElement(svg: string): SVGSVGElement | undefined {
  const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('svg');
  if (!parsed) return undefined;
  const picture = document.importNode(parsed, true);
  for (const title of picture.querySelectorAll('title')) title.remove();
  for (const part of picture.querySelectorAll('[id]')) {
    const state = /^s(\d+)$/.exec(part.id)?.[1];
    part.removeAttribute('id');
    if (state)
      withAttributes(part, { 'data-state': state }).prepend(document.createElementNS(picture.namespaceURI, 'title'));
  }
  return picture;
}

export function tableElement({ columns, rows }: NonNullable<Diagram['table']>): HTMLTableElement {
  const head = element('thead', '', element('tr', '', ...columns.map((title) => element('th', '', title))));
  const body = rows.map(({ id, cells }) =>
    withAttributes(element('tr', '', ...cells.map((text, i) => element(i === 0 ? 'th' : 'td', '', text))), {
      'data-state': String(id),
    }),
  );
  return element('table', '', head, element('tbody', '', ...body));
}
