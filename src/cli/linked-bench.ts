import type { BenchLinkOptions } from '../../drivers/link';
import { readBench } from '../project/bench';
import { UsageError } from './usage';

/** The bench of a command that is about links. */
export async function readLinkedBench(named: string | undefined): Promise<BenchLinkOptions> {
  const { bench, link, file } = await readBench(process.cwd(), named);
  if (link && file) return { bench, link, file };
  const lack = file ? `${file} has no "link"` : 'There is no bench file';
  throw new UsageError(`${lack}. Name one with --bench; docs/connecting-a-unit.md has one to copy.`);
}
