// Track conditions and route suitability (SRS 7.4.2; 6.5.1.5 for version 1).
import { choice, oneOrMore } from '../codec/layout';
import { packet, resumable, traction } from './fragments';

const stretch = { D_TRACKCOND: 15, L_TRACKCOND: 15 };
const gauge = { M_LINEGAUGE: 8 };

const tractionChange = packet('Track Condition Change of traction system', { Q_SCALE: 2, D_TRACTION: 15, ...traction });

const suitability = packet(
  'Route Suitability Data',
  resumable({
    changes: oneOrMore({
      D_SUITABILITY: 15,
      Q_SUITABILITY: choice(2, { 0: gauge, 1: { M_AXLELOADCAT: 7 }, 2: traction }),
    }),
  }),
);

export const CONDITIONS = {
  67: packet('Track Condition Big Metal Masses', { Q_SCALE: 2, areas: oneOrMore(stretch) }),
  68: packet('Track Condition', resumable({ conditions: oneOrMore({ ...stretch, M_TRACKCOND: 4 }) })),
};

export const CONDITIONS_X1 = {
  39: packet(tractionChange.title, { Q_SCALE: 2, D_TRACTION: 15, M_TRACTION: 8 }),
  70: packet(
    suitability.title,
    resumable({
      changes: oneOrMore({
        D_SUITABILITY: 15,
        Q_SUITABILITY: choice(2, { 1: { M_AXLELOAD: 7 }, 2: { M_TRACTION: 8 } }),
      }),
    }),
  ),
};

export const CONDITIONS_1_1 = {
  206: packet('Track Condition', resumable({ conditions: oneOrMore({ ...stretch, M_TRACKCONDBC: 4 }) })),
  207: suitability,
  239: tractionChange,
};

export const CONDITIONS_FROM_2_0 = {
  39: tractionChange,
  40: packet('Track Condition Change of allowed current consumption', { Q_SCALE: 2, D_CURRENT: 15, M_CURRENT: 10 }),
  69: packet(
    'Track Condition Station Platforms',
    resumable({ platforms: oneOrMore({ ...stretch, M_PLATFORM: 4, Q_PLATFORM: 2 }) }),
  ),
  70: suitability,
};

export const CONDITIONS_3_0 = {
  70: packet(
    suitability.title,
    resumable({
      changes: oneOrMore({
        D_SUITABILITY: 15,
        Q_SUITABILITY: choice(2, { 0: gauge, 1: { M_LINEAXLELOADCAT: 16 }, 2: traction }),
      }),
    }),
  ),
};
