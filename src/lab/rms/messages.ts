import {
  isRaw,
  raw,
  type Raw,
  type SystemVersion,
  type TrackMessageHeader,
  type TrackMessageInput,
  type TrackPacket,
} from '../../language';
import { defined } from '../checks';

type Dependent = 'T_TRAIN' | 'M_ACK' | 'NID_LRBG' | 'replyTo';
type Unstamped<M> = M extends unknown ? Omit<M, Dependent> & Partial<Pick<M, Dependent & keyof M>> : never;

/** A message to the unit. T_TRAIN, replyTo, M_ACK (0) and NID_LRBG may be left out, and are filled in at sending. */
export type RbcMessage<V extends SystemVersion = SystemVersion> = Unstamped<TrackMessageHeader<V>> & {
  packets?: readonly (TrackPacket<V> | Raw)[];
};

/** What an RBC knows of the unit when it sends (Subset-094 6.4.11.1.15 and 16). */
export interface DependentValues {
  T_TRAIN: number;
  NID_LRBG: number;
  /** The time stamp of the last of these messages from the unit. */
  stampOf(messages: readonly number[]): number;
}

export const UNKNOWN_TIME = 2 ** 32 - 1;
export const UNKNOWN_LRBG = 2 ** 24 - 1;

/** The messages with a second T_TRAIN, each with the messages that it can answer (SRS 8.7). */
const ANSWERS: Record<number, readonly number[]> = {
  4: [131],
  5: [131],
  7: [133],
  8: [129, 157],
  27: [130],
  28: [130],
};

export function numberOf(message: RbcMessage | Raw): number | undefined {
  if (!isRaw(message)) return message.NID_MESSAGE;
  return message.raw === 'bits' ? message.bytes[0] : Number(message.fields[0]?.[2]);
}

/** Fills in what a typed message leaves out, and the T_TRAIN rows of raw fields. Raw bits stay as they are. */
export function completed(
  message: RbcMessage | Raw,
  values: DependentValues,
  version: SystemVersion,
): TrackMessageInput<SystemVersion> | Raw {
  const answered = ANSWERS[numberOf(message) ?? 0];
  if (isRaw(message)) {
    if (message.raw === 'bits') return message;
    const stamps = [values.T_TRAIN, ...(answered ? [values.stampOf(answered)] : [])];
    return raw.fields(
      message.fields.map(([name, bits, value]) => [
        name,
        bits,
        name === 'T_TRAIN' && bits === 32 ? (stamps.shift() ?? value) : value,
      ]),
    );
  }
  // From system version 2.3 on, message 38 has no NID_LRBG.
  const hasLrbg = message.NID_MESSAGE !== 38 || version < '2.3';
  return {
    T_TRAIN: values.T_TRAIN,
    M_ACK: 0,
    ...(hasLrbg && { NID_LRBG: values.NID_LRBG }),
    ...(answered && { replyTo: { T_TRAIN: values.stampOf(answered) } }),
    ...defined<object>(message),
  } as TrackMessageInput<SystemVersion>;
}
