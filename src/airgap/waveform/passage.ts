/** How a balise is passed, and how finely that is sampled. */
export interface Passage {
  /** km/h. */
  speed: number;
  /** The metres over which the signal has its full amplitude. */
  contactLength: number;
  /** The metres before and after those, over which it rises and falls. */
  rampLength: number;
  /** Samples a second. */
  sampleRate: number;
}

export const PASSAGE_DEFAULTS = { contactLength: 0.5, rampLength: 0.1, sampleRate: 25_000_000 };

/** The least and the most of each. The lowest sample rate is twice the upper edge of the signal's band, and a margin. */
export const PASSAGE_LIMITS: Record<keyof Passage, readonly [number, number]> = {
  speed: [1, 600],
  contactLength: [0.01, 2],
  rampLength: [0, 1],
  sampleRate: [12_000_000, 1_000_000_000],
};

export const SAMPLE_FORMATS = ['wav', 'bin', 'csv'] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];
