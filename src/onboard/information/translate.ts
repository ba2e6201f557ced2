// What X=1 trackside sends, as version 2 would have said it (6.6.3.2).
import type { TrackPacket, TrackPacketOf } from '../../language';
import type { Packet } from '../kernel/language';
import { AXLE_LOADS, CANT_DEFICIENCIES, TRACTION_SYSTEMS } from '../tables/version-1';

export type OldPacket = TrackPacket<'1.1'>;
type Old<N extends 3 | 27 | 51 | 70> = TrackPacketOf<N, '1.1'>;

export interface Circumstances {
  /** The national values that apply, if they came from the trackside. */
  stored: Packet<3> | undefined;
  operated: 1 | 2;
  country: number;
}

/** A.3.2, as coded. */
const DEFAULTS = {
  V_NVLIMSUPERV: 20,
  Q_NVLOCACC: 12,
  Q_NVGUIPERM: 0,
  Q_NVSBFBPERM: 0,
  Q_NVINHSMICPERM: 0,
  A_NVMAXREDADH1: 20,
  A_NVMAXREDADH2: 14,
  A_NVMAXREDADH3: 14,
  M_NVAVADH: 0,
  M_NVEBCL: 9,
  Q_NVKINT: 0,
} as const;

const NOW = 32767;
const NO_POSITION = { old: 1_048_575, now: 16_777_215 };

/** The packets of one message that are valid for one direction. */
export function translate(packets: readonly OldPacket[], circumstances: Circumstances): Packet[] {
  return packets.flatMap((packet) => translateOne(packet, packets, circumstances) ?? []);
}

function translateOne(packet: OldPacket, all: readonly OldPacket[], circumstances: Circumstances): Packet | undefined {
  const comesWith = (number: number): boolean => all.some(({ NID_PACKET }) => NID_PACKET === number);
  switch (packet.NID_PACKET) {
    case 3:
      return nationalValues(packet, all, circumstances);
    case 27:
      return speedProfile(packet);
    case 39: {
      const system = TRACTION_SYSTEMS[packet.M_TRACTION];
      return system && !comesWith(239) ? { ...packet, ...system } : undefined;
    }
    case 44:
      return packet;
    case 51:
      return axleLoadProfile(packet);
    case 68: {
      if (comesWith(206)) return undefined;
      if (packet.Q_TRACKINIT === 1) return packet;
      const conditions = packet.conditions.map((each) => (each.M_TRACKCOND > 2 ? each : { ...each, M_TRACKCOND: 0 }));
      return { ...packet, conditions };
    }
    case 70:
      return comesWith(207) ? undefined : routeSuitability(packet);
    case 72:
      return { ...packet, Q_CONFTEXTDISPLAY: 0, Q_TEXTREPORT: 0 } as Packet<72>;
    case 79: {
      const references = packet.references.map((each) =>
        each.M_POSITION === NO_POSITION.old ? { ...each, M_POSITION: NO_POSITION.now } : each,
      );
      return { ...packet, references };
    }
    case 80:
      return { ...packet, areas: packet.areas.map((area) => ({ ...area, Q_MAMODE: 1 })) };
    case 140: {
      const digits = packet.NID_OPERATIONAL.toString(16).padStart(8, '0').replaceAll('f', '');
      return { ...packet, NID_OPERATIONAL: parseInt(digits.padEnd(8, 'f'), 16) };
    }
    case 200:
    case 203:
      return undefined;
    case 206: {
      if (packet.Q_TRACKINIT === 1) return { ...packet, NID_PACKET: 68 };
      const conditions = packet.conditions.map((each) => ({ ...each, M_TRACKCOND: each.M_TRACKCONDBC }));
      return { ...packet, NID_PACKET: 68, conditions };
    }
    case 207:
      return { ...packet, NID_PACKET: 70 };
    case 239:
      return { ...packet, NID_PACKET: 39 };
    default:
      return packet;
  }
}

/** Notes 1a, 1b, 2 and 16. */
function nationalValues(packet: Old<3>, all: readonly OldPacket[], circumstances: Circumstances): Packet<3> {
  const { stored, operated, country } = circumstances;
  const { V_NVLIMSUPERV, Q_NVLOCACC } = (operated === 2 && stored) || DEFAULTS;
  return {
    ...(stored ?? DEFAULTS),
    ...all.find((other) => other.NID_PACKET === 203),
    ...packet,
    V_NVLIMSUPERV,
    Q_NVLOCACC,
    Q_NVSBTSMPERM: packet.Q_NVSRBKTRG,
    // Version 1 has no value for "now".
    D_VALIDNV: Math.min(packet.D_VALIDNV, NOW - 1),
    countries: packet.countries.length > 0 ? packet.countries : [{ NID_C: country }],
  } as Packet<3>;
}

/** Note 3. */
function speedProfile(packet: Old<27>): Packet<27> {
  const sections = packet.sections.map((section) => ({
    ...section,
    categories: section.categories.map(({ NC_DIFF, V_DIFF }) => {
      const NC_CDDIFF = CANT_DEFICIENCIES.indexOf(NC_DIFF);
      return NC_CDDIFF >= 0
        ? { Q_DIFF: 0 as const, NC_CDDIFF, V_DIFF }
        : { Q_DIFF: 1 as const, NC_DIFF: NC_DIFF - 9, V_DIFF };
    }),
  }));
  return { ...packet, sections };
}

/** Notes 4 and 5. */
function axleLoadProfile(packet: Old<51>): Packet<51> {
  if (packet.Q_TRACKINIT === 1) return { ...packet, D_TRACKINIT: 0 };
  const areas = packet.areas.map((area) => ({
    ...area,
    categories: area.categories.map(({ M_AXLELOAD, V_AXLELOAD }) => {
      const category = AXLE_LOADS.findIndex((load) => M_AXLELOAD <= load);
      return { M_AXLELOADCAT: category >= 0 ? category : AXLE_LOADS.indexOf(AXLE_LOADS.at(-1)!), V_AXLELOAD };
    }),
  }));
  return { ...packet, areas };
}

/** Notes 11 and 12: only the traction systems are kept, each at its own distance. */
function routeSuitability(packet: Old<70>): Packet<70> | undefined {
  if (packet.Q_TRACKINIT === 1) return packet;
  let skipped = 0;
  const changes = packet.changes.flatMap((change) => {
    const system = change.Q_SUITABILITY === 2 ? TRACTION_SYSTEMS[change.M_TRACTION] : undefined;
    const D_SUITABILITY = skipped + change.D_SUITABILITY;
    skipped = system ? 0 : D_SUITABILITY;
    return system ? [{ D_SUITABILITY, Q_SUITABILITY: 2 as const, ...system }] : [];
  });
  return changes.length > 0 ? { ...packet, changes } : undefined;
}
