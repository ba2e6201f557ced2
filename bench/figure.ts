export interface Figure {
  name: string;
  value: number;
  unit: string;
  target: string;
  met: boolean;
}

export const atLeast = (name: string, value: number, unit: string, least: number): Figure => ({
  name,
  value,
  unit,
  target: `at least ${least.toLocaleString('en')}`,
  met: value >= least,
});

export const atMost = (name: string, value: number, unit: string, most: number): Figure => ({
  name,
  value,
  unit,
  target: `at most ${most.toLocaleString('en')}`,
  met: value <= most,
});

export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
