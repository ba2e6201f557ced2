import { TEST_MESSAGES, type AdaptorPort, type AdaptorSignal } from '../src/language';
import type { UnitInterface } from '../src/record';

export const definitionOf = (number = 0): { title: string; port: AdaptorPort; io: 'I' | 'O' } | undefined =>
  TEST_MESSAGES[number as keyof typeof TEST_MESSAGES];

/** The interface of a test message, by its number. Throws unless it may come that way on one of these interfaces. */
export function portOf(number: number | undefined, io: 'I' | 'O', interfaces: readonly UnitInterface[]): AdaptorPort {
  const definition = definitionOf(number);
  if (!definition) throw new Error(`a message came with NID_TEST_MESSAGE ${number}, which Subset-094 does not define`);
  if (definition.io !== io) throw new Error(`${definition.title} came from the side that should receive it`);
  if (!interfaces.includes(definition.port))
    throw new Error(`${definition.title} came, which this link does not carry`);
  return definition.port;
}

export const isSignal = <S extends { port: UnitInterface }>(signal: S, number: number): signal is S & AdaptorSignal =>
  signal.port === definitionOf(number)?.port && (signal as S & AdaptorSignal).bytes[0] === number;
