import { LEVELS, MODES } from '../../language';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import type { Location } from '../position/location';

type Content = Information<'text'>['content'];
type State = Content['start' | 'end'];

const ANY_MODE = 15;
const ANY_LEVEL = 5;

/** Whether the unit is in the mode, and in the level, that a text names. Undefined where it names none. */
function isIn({ M_MODETEXTDISPLAY, M_LEVELTEXTDISPLAY, NID_NTC }: State, kernel: Kernel): (boolean | undefined)[] {
  const inLevel =
    LEVELS.indexOf(kernel.level) === M_LEVELTEXTDISPLAY && (NID_NTC === undefined || NID_NTC === kernel.ntc);
  return [
    M_MODETEXTDISPLAY === ANY_MODE ? undefined : MODES[M_MODETEXTDISPLAY] === kernel.mode,
    M_LEVELTEXTDISPLAY === ANY_LEVEL ? undefined : inLevel,
  ];
}

/** The conditions that start and end the display of one text (3.12.3.4). */
export class TextEvents {
  /** The location of the start condition, if there is one. */
  readonly start: Location | undefined;
  private readonly content: Content;
  private end: Location | undefined;
  private endTime: number | undefined;
  private wasIn: (boolean | undefined)[] = [];
  /** Whether the mode, and the level, of the end condition have been left. */
  private left: (boolean | undefined)[] = [];

  constructor(
    information: Information<'text'>,
    private readonly kernel: Kernel,
  ) {
    const content = (this.content = information.content);
    const { D_TEXTDISPLAY } = content.start;
    this.start = D_TEXTDISPLAY === 32767 ? undefined : information.at(metres(content, D_TEXTDISPLAY));
  }

  hasStarted(): boolean {
    const { kernel, content, start } = this;
    if (!(this.fulfilled([start && kernel.position.front >= start.at, ...isIn(content.start, kernel)]) ?? true)) {
      return false;
    }
    const { L_TEXTDISPLAY, T_TEXTDISPLAY } = content.end;
    const from = start ?? kernel.position.locate(kernel.position.front);
    if (L_TEXTDISPLAY !== 32767) this.end = from.plus(metres(content, L_TEXTDISPLAY));
    if (T_TEXTDISPLAY !== 1023) this.endTime = kernel.time + 1000 * T_TEXTDISPLAY;
    return true;
  }

  /** To be asked each cycle after the start. Undefined if the text has no end condition. */
  hasEnded(): boolean | undefined {
    const { kernel, end, endTime } = this;
    const nowIn = isIn(this.content.end, kernel);
    this.left = nowIn.map((is, index) => (is === undefined ? is : this.left[index] || (!is && !!this.wasIn[index])));
    this.wasIn = nowIn;
    const timedOut = endTime === undefined ? undefined : kernel.time >= endTime;
    return this.fulfilled([end && kernel.position.front >= end.at, timedOut, ...this.left]);
  }

  /** 3.12.3.4.3.1. */
  private fulfilled(events: readonly (boolean | undefined)[]): boolean | undefined {
    const used = events.filter((event) => event !== undefined);
    if (used.length === 0) return undefined;
    return this.content.Q_TEXTDISPLAY === 1 ? !used.includes(false) : used.includes(true);
  }
}
