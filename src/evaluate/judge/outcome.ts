/** What is known of an expectation at some time. */
export interface Outcome {
  status: 'passed' | 'failed' | 'pending' | 'not-judged' | 'not-applicable';
  /** Made on demand, as most outcomes are those of a cycle and never shown. */
  explain: () => Explanation;
  /**
   * What a pending one waits for: time alone; the train to get somewhere; or, with its window closed and nothing
   * against it, the next sign of life.
   */
  awaits?: 'time' | 'location' | 'life';
}

export interface Explanation {
  text: string;
  entry?: number;
}

export function notJudged(text: string, entry?: number): Outcome {
  return { status: 'not-judged', explain: () => ({ text, entry }) };
}

export function failed(explain: () => Explanation): Outcome {
  return { status: 'failed', explain };
}

export function pending(awaits: Outcome['awaits'], text: string): Outcome {
  return { status: 'pending', awaits, explain: () => ({ text }) };
}
