// A packet of version 2.1 in a telegram or message of version 1: it keeps its meaning, or is refused (SRS 6.5.1.5).
import { EncodeError, within } from '../codec/errors';
import type { SystemVersion } from '../states';
import type { TrackPacket, TrackPacketOf } from '../types';
import { isFriendly } from './make';
import { NOW } from './orders';

/** NC_DIFF of version 1, by NC_CDDIFF. The three other categories have 9 to 11 (6.5.1.5.34). */
const CANT_DEFICIENCIES = [1, 2, 3, 4, 5, 6, 13, 7, 12, 0, 8];
const FIRST_CATEGORY = 9;

/** What packet 3 has gained since, with the codes of the default values (A.3.2). */
// prettier-ignore
const LATER_NATIONAL_VALUES = {
  V_NVLIMSUPERV: 20, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14,
  A_NVMAXREDADH3: 14, Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0,
};

/** The packet as `version` writes it. One that has the variables of that version already is left as it is. */
export function inVersion(packet: object, version: SystemVersion): object {
  if (version >= '2.0') return packet;
  try {
    return toVersion1(packet as TrackPacket);
  } catch (error) {
    throw within(`packet ${(packet as TrackPacket).NID_PACKET}`, error);
  }
}

function toVersion1(packet: TrackPacket): object {
  switch (packet.NID_PACKET) {
    case 3:
      return 'Q_NVSBTSMPERM' in packet ? values(packet) : packet;
    case 27:
      return { ...packet, sections: packet.sections?.map(section) };
    case 68:
      // Its layout is the same in both versions, so only its origin says what the codes mean.
      for (const { M_TRACKCOND } of (isFriendly(packet) && packet.conditions) || []) {
        if ([1, 2, 9, 10].includes(M_TRACKCOND))
          lacks('M_TRACKCOND', M_TRACKCOND, 'this track condition', 'Version 1.1 has it in packet 206');
      }
      return packet;
    case 70:
      if (packet.changes?.some((change) => 'M_LINEGAUGE' in change))
        lacks('Q_SUITABILITY', 0, 'the loading gauge in packet 70', 'Version 1.1 has it in packet 207');
      return packet;
    case 72:
      return 'Q_CONFTEXTDISPLAY' in packet ? text(packet) : packet;
    case 80:
      for (const area of packet.areas ?? []) if ('Q_MAMODE' in area) modeArea(area);
      return packet;
    default:
      return packet;
  }
}

function lacks(variable: string, value: unknown, what: string, remedy = 'Leave it out, or use version 2'): never {
  throw new EncodeError(`system version 1 does not have ${what} (${variable}). ${remedy}`, variable, value);
}

function values(packet: TrackPacketOf<3>): object {
  for (const [name, code] of Object.entries(LATER_NATIONAL_VALUES)) {
    const given = packet[name as keyof typeof LATER_NATIONAL_VALUES];
    if (given !== code) lacks(name, given, 'this national value in packet 3');
  }
  return { ...packet, Q_NVSRBKTRG: packet.Q_NVSBTSMPERM, D_VALIDNV: packet.D_VALIDNV === NOW ? 0 : packet.D_VALIDNV };
}

function section(given: TrackPacketOf<27>['sections'][number]): object {
  const categories = given.categories?.map((entry) => {
    if (entry.Q_DIFF === undefined) return entry;
    if (entry.Q_DIFF === 0) return { NC_DIFF: CANT_DEFICIENCIES[entry.NC_CDDIFF], V_DIFF: entry.V_DIFF };
    if (entry.Q_DIFF !== 1)
      lacks('Q_DIFF', entry.Q_DIFF, 'a category speed that does not replace the others', 'Give `replaces: true`');
    return { NC_DIFF: FIRST_CATEGORY + entry.NC_DIFF, V_DIFF: entry.V_DIFF };
  });
  return { ...given, categories };
}

function text(packet: TrackPacketOf<72>): object {
  if (packet.Q_TEXTCONFIRM === 3) lacks('Q_TEXTCONFIRM', 3, 'the emergency brake for a text');
  if (packet.Q_CONFTEXTDISPLAY) lacks('Q_CONFTEXTDISPLAY', 1, 'a text that stays once it is acknowledged');
  if (packet.Q_TEXTREPORT) lacks('Q_TEXTREPORT', 1, 'the report of an acknowledged text');
  return packet;
}

function modeArea({ M_MAMODE, Q_MAMODE }: TrackPacketOf<80>['areas'][number]): void {
  if (M_MAMODE === 2) lacks('M_MAMODE', M_MAMODE, 'Limited Supervision');
  if (Q_MAMODE === 0)
    lacks('Q_MAMODE', 0, 'a mode area whose start is no supervised location', 'Give `supervisedStart: true`');
}
