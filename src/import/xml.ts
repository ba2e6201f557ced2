import { FETCH_AGAIN, messageOf, refuse } from './refusal';
import type { Place } from './sequence';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  /** Its own text, not that of its children. */
  text: string;
  place: Place;
}

const DEEPEST = 200;

/** The root element. Nothing outside the file is fetched, and no entity is expanded but the five of XML itself. */
export async function parseXml(file: string, text: string): Promise<XmlElement> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser({ position: true, xmlns: false });
  const here = (): Place => ({ file, at: `line ${parser.line}` });
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let start = here();
  const addText = (piece: string): void => {
    const element = open.at(-1);
    if (element) element.text += piece;
  };

  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    refuse(here(), 'it declares XML entities, which could expand without limit', 'Save it without its DOCTYPE');
  });
  parser.on('error', (error) => {
    const reason = messageOf(error).replace(/^\d+:\d+: |\.$/g, '');
    refuse(here(), `the XML is damaged or cut off (${reason})`, FETCH_AGAIN);
  });
  parser.on('opentagstart', () => {
    // The parser has read one character past the name, which may have been a line feed.
    start = { file, at: `line ${parser.line - (parser.column === 0 ? 1 : 0)}` };
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST)
      refuse(start, `elements are nested over ${DEEPEST} deep`, 'Check where the file came from');
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '', place: start };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text.trimStart().startsWith('<?xml') ? text.trimStart() : text).close();
  return root ?? refuse(here(), 'the XML has no element', FETCH_AGAIN);
}

/** The elements of that name under `element`, in document order, without looking inside them. */
export function findAll(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name)));
}
