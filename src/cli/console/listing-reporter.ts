import fs from 'node:fs';
import type { FullConfig, Reporter, Suite, TestError } from '@playwright/test/reporter';

export interface Listing {
  /** `titles` are those of its `describe` blocks, and its own. */
  tests: { file: string; titles: string[] }[];
  errors: string[];
}

/** Writes down which tests there are, and what kept Playwright from loading or running them. */
export default class ListingReporter implements Reporter {
  private readonly listing: Listing = { tests: [], errors: [] };

  constructor(private readonly options: { outputFile: string }) {}

  printsToStdio(): boolean {
    return true;
  }

  onBegin(_config: FullConfig, suite: Suite): void {
    for (const file of suite.suites.flatMap((project) => project.suites)) {
      for (const test of file.allTests())
        this.listing.tests.push({ file: file.location!.file, titles: test.titlePath().slice(3).filter(Boolean) });
    }
  }

  onError({ message, value, location }: TestError): void {
    this.listing.errors.push(`${location ? `${location.file}:${location.line}: ` : ''}${message ?? value}`);
  }

  onEnd(): void {
    fs.writeFileSync(this.options.outputFile, JSON.stringify(this.listing));
  }
}
