// The names that wording may use, from every edition of the language at once: a sentence does not say which it is in.
import {
  canonicalName,
  messageTitle,
  packetTitle,
  senderOf,
  SYSTEM_VERSIONS,
  widthsOf,
  type Sender,
} from '../../language';

export interface Variable {
  name: string;
  /** In bits. Editions and media differ: M_MODE has 4 or 5. */
  widths: readonly number[];
}

/** A variable by any of its names, in any letter case. */
export function variableNamed(text: string): Variable | undefined {
  const name = canonicalName(text.toUpperCase());
  const widths = widthsOf(name);
  return widths.length > 0 ? { name, widths } : undefined;
}

export const isText = (name: string): boolean => name === 'DRIVER_ID' || name === 'X_TEXT';

export const isDecimalCoded = (name: string): boolean => /^NID_(MN|OPERATIONAL|RADIO)$/.test(name);

export const isSigned = (name: string): boolean => /^(D_REF|D_TEST.*|D_M(AX|IN)SFE_TO_.*)$/.test(name);

export interface Titled {
  number: number;
  title: string;
  sender: Sender;
}

function allTitles(
  titleOf: (number: number, version: (typeof SYSTEM_VERSIONS)[number]) => string | undefined,
  sender: (number: number) => Sender,
): Titled[] {
  return Array.from({ length: 256 }, (_, number) =>
    [...new Set(SYSTEM_VERSIONS.flatMap((version) => titleOf(number, version) ?? []))].map((title) => ({
      number,
      title,
      sender: sender(number),
    })),
  ).flat();
}

export const radioMessages = allTitles(messageTitle, senderOf);

export const trackPackets = allTitles(
  (number, version) => packetTitle(number, 'track', version),
  () => 'track',
);
