// What the console's page, its server and the running test tell each other. The page loads these types too.
import type { DmiDisplay, DmiInput, EnteredTrainData } from '../language/dmi';
import type { Answer, Prompt } from '../web/prompts';

export interface ScenarioEntry {
  id: string;
  /** The file, or the free runs. */
  group: string;
  title: string;
}

export interface Progress {
  state: 'listing' | 'idle' | 'starting' | 'running' | 'stopping';
  /** The run in hand, or the last. */
  title?: string;
  verdict?: string;
  reason?: string;
}

export type TiuValue = string | number | boolean | null;

/** The lab at one instant: seconds, km/h and metres. */
export interface Live {
  time: number;
  speed: number;
  location: number;
  step: string;
  powered: boolean;
  failed: boolean;
  /** False on a bench in real time, whose pace cannot be chosen. */
  paced: boolean;
  inputs: Record<string, TiuValue>;
  /** What the unit commands on the TIU. */
  commands: string[];
  trainData: EnteredTrainData;
  /** Absent where an operator works the unit's own DMI. */
  display?: DmiDisplay;
  prompts: Prompt[];
}

export interface Message {
  time: number;
  location: number;
  kind: 'Balise' | 'Loop' | 'Radio' | 'STM' | 'TIU' | 'JRU' | 'DMI' | 'Lab';
  text: string;
}

/** Each part replaces the one before, but `messages` are added unless `fresh` is set. */
export interface News {
  bench?: string;
  scenarios?: ScenarioEntry[];
  progress?: Progress;
  pace?: number;
  live?: Live | null;
  fresh?: true;
  messages?: Message[];
}

/** What a person does to the running test. Each of these goes into the record. */
export type Action =
  | { do: 'power' | 'failure'; on: boolean }
  | { do: 'speed'; speed: number; direction: 'up' | 'down' }
  | { do: 'tiu'; change: Record<string, TiuValue> }
  | { do: 'data entry'; type: 'fixed' | 'flexible' | 'switchable' }
  | { do: 'train data'; data: Partial<EnteredTrainData> }
  | { do: 'dmi'; input: DmiInput };

/** `pace` is lab time by wall time, and 0 is as fast as it goes. */
export type Order = { name: string } & (
  Action | { do: 'stop' } | { do: 'pace'; pace: number } | ({ do: 'answer' } & Omit<Answer, 'name'>)
);

export type Command = Order | { name: string; do: 'list' } | { name: string; do: 'start'; scenario: string };

/** From the test. Each order gets one reply, in turn: why it was refused, or null. */
export type Report = Pick<News, 'live' | 'messages'> | { reply: string | null };

/** The most messages that are kept for a page. The record has them all. */
export const KEPT_MESSAGES = 1000;
