import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Kernel, Request } from '../kernel/kernel';
import { identity } from '../kernel/language';
import { TextEvents } from './text-events';

interface Text {
  readonly content: Information<'text'>['content'];
  readonly events: TextEvents;
  readonly request: Request;
  shown: boolean;
  ended: boolean;
  unacknowledged: boolean;
}

/** Plain and fixed text messages (3.12.3). */
export class Texts implements OnboardFunction {
  private texts: readonly Text[] = [];

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    text: (information) => {
      const { content } = information;
      const text: Text = {
        content,
        events: new TextEvents(information, this.kernel),
        request: {
          what: content.NID_PACKET === 72 ? 'plain text' : 'fixed text',
          acknowledged: () => this.acknowledge(text),
        },
        shown: false,
        ended: false,
        unacknowledged: content.Q_TEXTCONFIRM !== 0,
      };
      this.texts = [...this.texts, text];
    },
  };

  readonly deletes = { text: (): void => this.texts.forEach((text) => this.remove(text)) };

  /** A.3.4.1.3 [8] and [13]. */
  deleteBeyond(at: number): void {
    for (const text of this.texts) if (!text.shown && (text.events.start?.at ?? at) > at) this.remove(text);
  }

  awaitsAcknowledgement(id: number): boolean {
    return this.texts.some(({ content, unacknowledged }) => unacknowledged && content.NID_TEXTMESSAGE === id);
  }

  cycle(): void {
    if (this.texts.length === 0 || !this.kernel.isActive('texts')) return;
    for (const text of this.texts) {
      if (!text.shown && !text.events.hasStarted()) continue;
      // A text with no end condition has only its acknowledgement to end it.
      text.ended ||= text.events.hasEnded() ?? (text.content.Q_TEXTCONFIRM !== 0 && !text.unacknowledged);
      if (text.ended && !(text.shown && text.unacknowledged)) this.remove(text);
      else if (!text.shown) this.show(text);
    }
    this.present();
  }

  private show(text: Text): void {
    const { kernel } = this;
    const { content } = text;
    text.shown = true;
    kernel.record(
      content.NID_PACKET === 72
        ? { NID_MESSAGE: 18, X_TEXT: content.X_TEXT }
        : { NID_MESSAGE: 16, Q_TEXT: content.Q_TEXT },
    );
    if (text.unacknowledged) kernel.dmi.ask(text.request);
    else if (content.Q_TEXTCLASS === 1) kernel.dmi.sound('info');
  }

  /** 3.12.3.4.3.2, 3.12.3.5.2. */
  private acknowledge(text: Text): void {
    const { content } = text;
    text.unacknowledged = false;
    if (content.Q_TEXTREPORT === 1) {
      const { NID_C, NID_RBC, NID_TEXTMESSAGE } = content;
      this.kernel.answer(identity(NID_C, NID_RBC), { NID_MESSAGE: 158, NID_TEXTMESSAGE });
    }
    if (content.Q_CONFTEXTDISPLAY === 0) this.remove(text);
  }

  private remove(text: Text): void {
    const { kernel } = this;
    const { content } = text;
    this.texts = this.texts.filter((other) => other !== text);
    if (!text.shown) return;
    kernel.dmi.withdraw(text.request);
    kernel.record(
      content.NID_PACKET === 72
        ? { NID_MESSAGE: 19, X_TEXT: content.X_TEXT }
        : { NID_MESSAGE: 17, Q_TEXT: content.Q_TEXT },
    );
    this.present();
  }

  /** Shows the texts, and brakes for those whose end has come before their acknowledgement (3.12.3.4.7, 3.14.1.7.5). */
  private present(): void {
    const { dmi, brakes, rules, inputs } = this.kernel;
    const shown = this.texts.filter((text) => text.shown);
    dmi.set(
      'plainTexts',
      shown.flatMap(({ content }) => (content.NID_PACKET === 72 ? content.X_TEXT : [])),
    );
    dmi.set(
      'fixedTexts',
      shown.flatMap(({ content }) => (content.NID_PACKET === 76 ? content.Q_TEXT : [])),
    );
    const due = shown
      .filter((text) => text.ended && text.unacknowledged)
      .map((text) => rules.textBrakes[text.content.Q_TEXTCONFIRM]);
    const service = due.includes('service');
    const fitted = inputs.configuration.Q_SERVICEBRAKEINTERFACE === 1;
    brakes.demand('text', { service: service && fitted, emergency: due.includes('emergency') || (service && !fitted) });
  }
}
