import {
  choice,
  define,
  flag,
  id,
  lengthInBits,
  type Choice,
  type Definition,
  type Layout,
  type Nothing,
} from '../codec/layout';

const trackHeader = { NID_PACKET: id, Q_DIR: 2, L_PACKET: lengthInBits(13) };

/** A track-to-train packet (SRS 7.3.3.2). */
export function packet<L extends Layout>(title: string, body: L): Definition<typeof trackHeader & L> {
  return define(title, { ...trackHeader, ...body });
}

export const ntc = choice(3, { 1: { NID_NTC: 8 } });
export const baliseGroup = { Q_NEWCOUNTRY: flag({ NID_C: 10 }), NID_BG: 14 };
export const rbc = { NID_C: 10, NID_RBC: 14 };
export const riu = { NID_C: 10, NID_RIU: 14 };
export const traction = { M_VOLTAGE: choice(4, { 0: {} }, { NID_CTRACTION: 10 }) };

type ProfileOrInitial<L> = { Q_SCALE: number; Q_TRACKINIT: Choice<1, { 0: L; 1: { D_TRACKINIT: number } }, Nothing> };

/** A profile, or the distance from which the initial state holds again. */
export function resumable<L extends Layout>(profile: L): ProfileOrInitial<L> {
  return { Q_SCALE: 2, Q_TRACKINIT: choice(1, { 0: profile, 1: { D_TRACKINIT: 15 } }) };
}
