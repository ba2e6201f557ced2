// What a symbol, a comment, the step before or the project adds to what a sentence expects.
import { LEVELS, type PrimitiveFromUnit } from '../../language';
import type { Condition, Conditions, Content, DmiPattern, Observable } from '../../record/expectation';
import type { Placeholder } from '../meaning';
import { Defect } from '../plan';
import { both, bothContents } from './expectation';

const MESSAGE_TO_RBC = 10;

type Additions = Content & { carries?: Content; shows?: DmiPattern };

export function tightened(observable: Observable, { fields, packets, carries, shows }: Additions): Observable {
  if (!fields && !packets && !carries && !shows) return observable;
  if (observable.kind === 'jru' && !shows) {
    return {
      ...observable,
      fields: both(observable.fields, fields),
      carries: bothContents(bothContents(observable.carries, carries), packets && { packets }),
    };
  }
  if (observable.kind === 'radio' && !shows && !carries)
    return { ...observable, ...bothContents(observable, { fields, packets }) };
  if (observable.kind === 'tiu-message' && !shows && !carries && !packets)
    return { ...observable, fields: both(observable.fields, fields) };
  if (observable.kind === 'dmi' && !fields && !packets && !carries)
    return { ...observable, shows: { ...observable.shows, ...shows } };
  throw new Defect(`it is given a check that does not fit what the step observes (${observable.kind}).`);
}

/** The observable with a value in the place of one of its sentence's symbols. */
export function withValue(observable: Observable, { variable, packet }: Placeholder, value: Condition): Observable {
  if (observable.kind === 'dmi' && variable === 'V_PERM')
    return tightened(observable, { shows: { permittedSpeed: value } });
  if (observable.kind === 'dmi' && variable === 'M_LEVEL' && LEVELS[value as number])
    return tightened(observable, { shows: { level: LEVELS[value as number] } });
  const content = observable.kind === 'jru' ? observable.carries : observable.kind === 'radio' ? observable : undefined;
  const NID_PACKET = content?.packets?.[packet ?? -1]?.NID_PACKET;
  const condition = { [variable]: value };
  return tightened(
    observable,
    NID_PACKET === undefined ? { fields: condition } : { packets: [{ NID_PACKET, ...condition }] },
  );
}

/** A record of a message to the RBC must be of the one just expected. Gives what a radio input that follows answers. */
export function noteRadioOutput(
  carried: Map<number, Content>,
  observable: Observable,
  negated: boolean | undefined,
): { message?: number; primitive?: PrimitiveFromUnit } | undefined {
  if (observable.kind !== 'radio' || negated) return undefined;
  const message = observable.fields?.NID_MESSAGE;
  const identities = (observable.packets ?? []).map(
    ({ NID_PACKET, NID_LRBG }) => ({ NID_PACKET, NID_LRBG }) as Conditions,
  );
  if (message !== undefined)
    carried.set(MESSAGE_TO_RBC, {
      fields: { NID_MESSAGE: message },
      packets: identities.length > 0 ? identities : undefined,
    });
  return typeof message === 'number' ? { message } : { primitive: observable.primitive };
}
