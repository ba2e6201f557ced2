import { EncodeError } from '../codec/errors';
import { FIXED_TEXTS } from '../recorder/status-messages';
import { MODES, type Level, type Mode } from '../states';
import type { TrackPacketOf } from '../types';
import { isSpare } from '../variables';
import { levelVariables, rbcVariables, type LevelVariables, type RadioPeer } from './identities';
import { make, type Body, type Directed } from './make';
import { named, seconds, type Distance } from './units';

interface State {
  mode?: Mode;
  level?: Level;
  ntc?: number;
}

/** With no conditions a text is shown at once, and stays. */
export interface TextDisplay extends Directed {
  important?: boolean;
  /** It is shown from this location on, and while in this mode or level. */
  start?: State & { at?: number };
  /** It is removed after this length or time, or on leaving this mode or level. */
  end?: State & { length?: number; seconds?: number };
  /** Whether any one of the conditions is enough, which is the default, or all are needed. */
  conditions?: 'any' | 'all';
  /** Asks the driver to acknowledge it. */
  acknowledgement?: {
    /** What is applied if the end condition is met first. */
    brake?: 'service' | 'emergency';
    /** Keeps the text until its end condition, though it was acknowledged. */
    keep?: boolean;
    /** Has the acknowledgement reported to an RBC. */
    report?: { id: number; rbc: RadioPeer };
  };
}

type StateVariables = { M_MODETEXTDISPLAY: number } & (
  LevelVariables<'M_LEVELTEXTDISPLAY'> | { M_LEVELTEXTDISPLAY: 5 }
);

const ANY_MODE = 15;

function state({ mode, level, ntc }: State): StateVariables {
  const code = mode ? named('M_MODETEXTDISPLAY', MODES, mode) : ANY_MODE;
  if (mode && (code >= ANY_MODE || isSpare('M_MODETEXTDISPLAY', code))) {
    throw new EncodeError(`M_MODETEXTDISPLAY has no code for mode ${mode}`, 'M_MODETEXTDISPLAY', mode);
  }
  return {
    M_MODETEXTDISPLAY: code,
    ...(level ? levelVariables('M_LEVELTEXTDISPLAY', level, ntc) : { M_LEVELTEXTDISPLAY: 5 }),
  };
}

function display(options: TextDisplay, distance: Distance): Body<TrackPacketOf<76>, 'Q_TEXT'> {
  const { important, start = {}, end = {}, conditions = 'any', acknowledgement } = options;
  const shown = {
    Q_TEXTCLASS: important ? 1 : 0,
    Q_TEXTDISPLAY: named('Q_TEXTDISPLAY', ['any', 'all'], conditions),
    start: { D_TEXTDISPLAY: distance('D_TEXTDISPLAY', start.at ?? Infinity), ...state(start) },
    end: {
      L_TEXTDISPLAY: distance('L_TEXTDISPLAY', end.length ?? Infinity),
      T_TEXTDISPLAY: seconds('T_TEXTDISPLAY', end.seconds ?? Infinity),
      ...state(end),
    },
  };
  if (!acknowledgement) return { ...shown, Q_TEXTCONFIRM: 0 };
  const { brake, keep, report } = acknowledgement;
  return {
    ...shown,
    Q_TEXTCONFIRM: brake ? ({ service: 2, emergency: 3 } as const)[brake] : 1,
    Q_CONFTEXTDISPLAY: keep ? 1 : 0,
    ...(report ? { Q_TEXTREPORT: 1, NID_TEXTMESSAGE: report.id, ...rbcVariables(report.rbc) } : { Q_TEXTREPORT: 0 }),
  };
}

/** Packet 72. The text is in ISO 8859-1. */
export function plainText(options: TextDisplay & { text: string }): TrackPacketOf<72> {
  return make(72, options, (distance) => ({ ...display(options, distance), X_TEXT: options.text }));
}

/** Packet 76. */
export function fixedText(options: TextDisplay & { text: (typeof FIXED_TEXTS)[number] }): TrackPacketOf<76> {
  return make(76, options, (distance) => ({
    ...display(options, distance),
    Q_TEXT: named('Q_TEXT', FIXED_TEXTS, options.text),
  }));
}
