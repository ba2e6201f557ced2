import { isDeepStrictEqual } from 'node:util';
import type { Meaning, Output } from '../../meaning';
import { MODE_TITLES } from '../states';
import { understand } from '../understand';

/** The verbs that say that something shows on an interface. */
const VERBS = {
  DMI: /\b(displayed|shown|indicated|removed|appears|disappears)\b/i,
  JRU: /\b(recorded|logged)\b/i,
  RTM: /\b(sent|transmitted|sends|transmits)\b/i,
  TIU: /\b(applied|commanded|released)\b/i,
};

function restates(said: Output, own: Output): boolean {
  if (Boolean(said.negated) !== Boolean(own.negated) || (said.holds && said.holds !== own.holds)) return false;
  const [a, b] = [said.observable, own.observable];
  if (a.kind !== 'jru' || b.kind !== 'jru' || a.carries) return isDeepStrictEqual(a, b);
  const sameFields = Object.entries(a.fields ?? {}).every(([key, value]) => isDeepStrictEqual(b.fields?.[key], value));
  return sameFields && (a.message === 'any' || a.message === b.message);
}

const outputsOf = (step: Meaning | undefined): Output[] => (step && step.io !== 'use' ? (step.outputs ?? []) : []);

/** For a sentence that the step grammar reads as an output: whether the step expects all of it anyway. */
export function isRestatement(sentence: string, step: Meaning | undefined): boolean | undefined {
  const read = understand(sentence);
  const said = 'meaning' in read && read.meaning.io === 'O' ? read.meaning : undefined;
  if (!said?.outputs.length) return undefined;
  const isWhole = !said.unobservable && !said.relations && said.placeholders.length === 0;
  return isWhole && said.outputs.every((one) => outputsOf(step).some((own) => restates(one, own)));
}

/** Whether a sentence names what the step's own displays are about, such as "window" or "Trip". */
function namesOwnDisplay(sentence: string, outputs: Output[]): boolean {
  const own = JSON.stringify(outputs.map(({ observable }) => (observable.kind === 'dmi' ? observable.shows : {})));
  const titles = Object.entries(MODE_TITLES).flatMap(([title, mode]) => (own.includes(`"${mode}"`) ? title : []));
  const known = new Set<string>(
    `${own.replace(/([a-z])([A-Z])/g, '$1 $2')} ${titles.join(' ')}`.toLowerCase().match(/[a-z]{4,}/g),
  );
  return (
    /^it\b/i.test(sentence) ||
    sentence
      .toLowerCase()
      .split(/\W+/)
      .some((word) => known.has(word))
  );
}

/** Whether a comment says that something is seen which the step does not expect itself. */
export function assertsOtherOutput(sentence: string, step: Meaning | undefined): boolean {
  const own = outputsOf(step);
  const denies = /\b(no|not|never|removed|disappears|released)\b/i.test(sentence);
  return Object.entries(VERBS).some(([on, verb]) => {
    if (!verb.test(sentence)) return false;
    if (on !== step?.interface || denies !== own.some(({ negated }) => negated)) return true;
    return on === 'DMI' && !namesOwnDisplay(sentence, own);
  });
}
