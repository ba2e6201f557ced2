import {
  DMI_WINDOWS,
  type Acknowledgement,
  type DmiButton,
  type DmiDisplay,
  type DmiEntries,
  type DmiInput,
  type DmiWindow,
} from '../../language';
import type { Agenda, Input } from '../agenda';
import { checkChoice, checkKeys, checkOptionalNumber } from '../checks';
import { vetted, type Context } from '../context';
import { describeDisplay, type Dis } from './dis';
import { BUTTONS, nextPress, pressTime } from './menus';
import { LIMITS, RELATIONS, speedFor, type SpeedLimit, type SpeedRelation } from './speeds';

/** Seconds. */
const TOUCH_TIME = 0.2;
const ENTRY_TIME = 1;
/** More presses than any way through the menus has. */
const MOST_PRESSES = 8;

/** A driver at the DMI. Each act waits up to 15 s for the DMI to offer it, and then blocks the run. */
export class Driver {
  private typed: { window: DmiWindow; value: unknown } | undefined;

  constructor(
    private readonly lab: Context,
    private readonly dis: Dis,
    private readonly agenda: Agenda,
  ) {}

  /** What the driver sees now. */
  get display(): DmiDisplay {
    return this.dis.look();
  }

  /** Presses a button of the window that is shown. */
  async press(button: DmiButton): Promise<void> {
    vetted(this.lab, 'driver.press', () => checkChoice('the button', button ?? null, BUTTONS));
    await this.act(`Press ${button}`, { action: 'press', button }, pressTime(button), () =>
      this.display.buttons.includes(button) ? undefined : `does not offer ${button}`,
    );
  }

  /** Finds the way through the menus, closing windows as needed, and presses the button. */
  async select(button: DmiButton): Promise<void> {
    vetted(this.lab, 'driver.select', () => checkChoice('the button', button ?? null, BUTTONS));
    const next = (): DmiButton => nextPress(button, this.display);
    let left: DmiWindow | null = null;
    let presses = 0;
    await this.perform(`Select ${button}`, {
      lacks: () => {
        if (left && this.display.window === left) return `stays in the ${left} window`;
        left = null;
        if (presses >= MOST_PRESSES) return `does not lead to ${button}`;
        return this.display.buttons.includes(next()) ? undefined : `does not offer ${next()}`;
      },
      takes: () => pressTime(next()),
      apply: () => {
        const pressed = next();
        left = this.display.window;
        presses += 1;
        this.dis.send({ action: 'press', button: pressed });
        return pressed === button ? undefined : 'more';
      },
    });
  }

  /** The km/h at which the train is above, at or below a supervision limit. It takes no time. */
  speedFor(relation: SpeedRelation, of: SpeedLimit = {}): number {
    vetted(this.lab, 'driver.speedFor', () => {
      checkChoice('the relation', relation ?? null, RELATIONS);
      checkKeys('a limit', of, ['limit', 'ceiling', 'offset']);
      checkChoice('limit', of.limit, LIMITS);
      checkOptionalNumber('ceiling', of.ceiling, 0, 600);
      checkOptionalNumber('offset', of.offset);
    });
    const ceiling = of.ceiling ?? this.display.permittedSpeed;
    if (ceiling !== null) return speedFor(relation, of, ceiling);
    throw this.lab.ler.halt(
      'blocked',
      `The driver sees no permitted speed to go by: ${describeDisplay(this.display)}.`,
    );
  }

  /** Types into the entry window that is shown. The unit gets the value when `enter` confirms it. */
  async type<W extends keyof DmiEntries>(window: W, value: DmiEntries[W]): Promise<void> {
    vetted(this.lab, 'driver.type', () => checkChoice('the window', window ?? null, DMI_WINDOWS));
    await this.perform(`Type ${window}`, {
      lacks: () => (this.display.window === window ? undefined : `does not show the ${window} window`),
      takes: () => ENTRY_TIME,
      apply: () => void (this.typed = { window, value }),
    });
  }

  /** Fills in the entry window that is shown. With no value, confirms what was typed, or else what it offers. */
  async enter<W extends keyof DmiEntries>(window: W, given?: DmiEntries[W]): Promise<void> {
    const value = given ?? (this.typed?.window === window ? this.typed.value : undefined);
    this.typed = undefined;
    vetted(this.lab, 'driver.enter', () => checkChoice('the window', window ?? null, DMI_WINDOWS));
    const input = { action: 'enter', window, ...(value !== undefined && { value }) } as DmiInput;
    await this.act(`${value === undefined ? 'Confirm' : 'Enter'} ${window}`, input, ENTRY_TIME, () =>
      this.display.window === window ? undefined : `does not show the ${window} window`,
    );
  }

  /** Answers yes in the validation window. */
  validate(): Promise<void> {
    return this.act('Validate', { action: 'validate' }, ENTRY_TIME, () =>
      this.display.window?.endsWith('validation') ? undefined : 'asks for no validation',
    );
  }

  /** Acknowledges what the DMI asks for: anything, or only what is named. */
  acknowledge(what: Acknowledgement | readonly Acknowledgement[] = []): Promise<void> {
    const choices = [what].flat();
    const wanted = choices.join(' or ');
    return this.act(`Acknowledge ${wanted}`.trim(), { action: 'acknowledge' }, TOUCH_TIME, () => {
      const asked = this.display.acknowledgement;
      if (asked && (!wanted || choices.includes(asked))) return undefined;
      return wanted ? `does not ask to acknowledge ${wanted}` : 'asks for no acknowledgement';
    });
  }

  private act(description: string, input: DmiInput, seconds: number, lacks: () => string | undefined): Promise<void> {
    return this.perform(description, { lacks, takes: () => seconds, apply: () => this.dis.send(input) });
  }

  private perform(description: string, act: Required<Pick<Input, 'lacks' | 'takes' | 'apply'>>): Promise<void> {
    const lacks = (): string | undefined => {
      if (this.dis.lastInput === this.lab.clock.time || this.dis.isBusy()) return 'the driver is busy with another act';
      const lack = act.lacks();
      return lack && `the DMI ${lack}: ${describeDisplay(this.display)}`;
    };
    const { adaptor } = this.lab;
    return this.agenda.perform({
      module: 'DIS',
      kind: 'driver',
      description,
      lacks,
      // A browser or a person takes the time itself.
      takes: () => (adaptor.desk ? 0 : act.takes()),
      apply: act.apply,
      ended: () => !this.dis.isBusy(),
      extraPatience: () => adaptor.desk?.person?.answerMs ?? 0,
    });
  }
}
