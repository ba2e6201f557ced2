/** Characters that XML forbids, and those that would reorder or hide the text around them. */
// eslint-disable-next-line no-control-regex
const UNSHOWABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u202a-\u202e\u2066-\u2069\ufffe\uffff]|\p{Surrogate}/gu;

export const codePointOf = (character: string): string =>
  `[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;

export const showable = (text: string): string => text.replace(UNSHOWABLE, codePointOf);

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** For text and attributes in HTML, SVG and XML. */
export const escaped = (text: string): string => showable(text).replace(/[&<>"']/g, (sign) => ENTITIES[sign]!);
