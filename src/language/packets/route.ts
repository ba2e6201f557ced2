// What a line asks of a train, and offers it: power supply, platforms and route suitability.
import type { TrackPacketOf } from '../types';
import { make, type Directed } from './make';
import { AXLE_LOADS } from './profiles';
import { inSteps, named } from './units';

/** Each in the order of its codes or bits. */
const VOLTAGES = ['none', 'AC 25 kV', 'AC 15 kV', 'DC 3 kV', 'DC 1.5 kV', 'DC 600/750 V'] as const;
const HEIGHTS = [200, 300, 550, 580, 680, 685, 730, 760, 840, 900, 915, 920, 960, 1100] as const;
const SIDES = ['left', 'right', 'both'] as const;
const GAUGES = ['G1', 'GA', 'GB', 'GC'] as const;

interface Traction {
  voltage: (typeof VOLTAGES)[number];
  /** NID_CTRACTION. Default 0. */
  system?: number;
}

type TractionVariables = { M_VOLTAGE: 0 } | { M_VOLTAGE: 1; NID_CTRACTION: number };

function traction({ voltage, system = 0 }: Traction): TractionVariables {
  const M_VOLTAGE = named('M_VOLTAGE', VOLTAGES, voltage);
  return (M_VOLTAGE === 0 ? { M_VOLTAGE } : { M_VOLTAGE, NID_CTRACTION: system }) as TractionVariables;
}

/** Packet 39. */
export function tractionChange(options: Directed & Traction & { at: number }): TrackPacketOf<39> {
  return make<39>(39, options, (distance) => ({
    D_TRACTION: distance('D_TRACTION', options.at),
    ...traction(options),
  }));
}

/** Packet 40. Infinity lifts the limit. */
export function currentLimit(options: Directed & { at: number; amperes: number }): TrackPacketOf<40> {
  return make(40, options, (distance) => ({
    D_CURRENT: distance('D_CURRENT', options.at),
    M_CURRENT: options.amperes === Infinity ? 1023 : inSteps('M_CURRENT', options.amperes, 10, ' A'),
  }));
}

/** Packet 69. `height` is in mm; 300 stands for 300 to 380. */
export function stationPlatform(
  options: Directed & { from: number; length: number; height: (typeof HEIGHTS)[number]; side: (typeof SIDES)[number] },
): TrackPacketOf<69> {
  return make<69>(69, options, (distance) => ({
    Q_TRACKINIT: 0,
    platforms: [
      {
        D_TRACKCOND: distance('D_TRACKCOND', options.from),
        L_TRACKCOND: distance('L_TRACKCOND', options.length),
        M_PLATFORM: named('M_PLATFORM', HEIGHTS, options.height),
        Q_PLATFORM: named('Q_PLATFORM', SIDES, options.side),
      },
    ],
  }));
}

/** Packet 70: from `at` on, the line takes these loading gauges, up to this axle load, or has this traction system. */
export function routeSuitability(
  options: Directed & { at: number } & (
      { gauges: readonly (typeof GAUGES)[number][] } | { axleLoad: (typeof AXLE_LOADS)[number] } | Traction
    ),
): TrackPacketOf<70> {
  return make<70>(70, options, (distance) => {
    const D_SUITABILITY = distance('D_SUITABILITY', options.at);
    if ('gauges' in options) {
      const M_LINEGAUGE = options.gauges.reduce((bits, each) => bits | (1 << named('M_LINEGAUGE', GAUGES, each)), 0);
      return { Q_TRACKINIT: 0, changes: [{ D_SUITABILITY, Q_SUITABILITY: 0, M_LINEGAUGE }] };
    }
    if ('axleLoad' in options) {
      const M_AXLELOADCAT = named('M_AXLELOADCAT', AXLE_LOADS, options.axleLoad);
      return { Q_TRACKINIT: 0, changes: [{ D_SUITABILITY, Q_SUITABILITY: 1, M_AXLELOADCAT }] };
    }
    return { Q_TRACKINIT: 0, changes: [{ D_SUITABILITY, Q_SUITABILITY: 2, ...traction(options) }] };
  });
}
