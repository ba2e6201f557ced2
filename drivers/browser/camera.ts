import type { Page } from '@playwright/test';
import type { DmiDisplay } from '../../src/language';
import type { ChannelContext } from '../channel';
import { messageOf } from '../errors';

/** Parts that change all the time while the train moves. */
const NEEDLES = /Speed$|^(speed|targetDistance|timeToIndication|geographicalPosition)$/;

/** Keeps a screenshot of each change. Changes that come while one is taken share the next. */
export class Camera {
  private taking: Promise<void> | undefined;
  private wanted = false;

  constructor(
    private readonly page: Page,
    private readonly context: ChannelContext,
  ) {}

  changed(changes: Partial<DmiDisplay>): void {
    if (Object.keys(changes).every((part) => NEEDLES.test(part))) return;
    this.wanted = true;
    this.taking ??= this.take();
  }

  async finish(): Promise<void> {
    await this.taking;
  }

  private async take(): Promise<void> {
    const { page, context } = this;
    while (this.wanted) {
      this.wanted = false;
      const from = context.time();
      try {
        // Hiding the caret would change the page that is being watched.
        const picture = await page.screenshot({ caret: 'initial' });
        const times = new Set([from, context.time()].map((ms) => (ms / 1000).toFixed(1)));
        context.attach(`DMI at ${[...times].join(' to ')} s`, picture, 'image/png');
      } catch (error) {
        context.note(`a screenshot is missing: ${messageOf(error).split('\n', 1)[0]}`);
      }
    }
    this.taking = undefined;
  }
}
