import type { Monitoring } from '../../language';
import { KMH, usesFeedback, usesServiceBrake, type Motion } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import { aboveCeiling, approach, beyondLimit, Exceeded, isIndicated, mostRelevant, type Approach } from './approach';
import { Commands } from './commands';
import type { Outlook } from './outlook';
import { isEndOfAuthority, isSame, type Supervised } from './targets';

/** Ceiling, target and release speed monitoring (3.13.10). What it holds is the state after this cycle. */
export class Monitor implements OnboardFunction {
  /** Undefined in the modes that monitor no speed. */
  type: Monitoring | undefined;
  commands = new Commands();
  /** V_MRSP, in km/h. */
  ceiling = Infinity;
  motion: Motion = { speed: 0, underReading: 0, acceleration: 0 };
  approaches: readonly Approach[] = [];
  /** The most relevant displayed target. */
  displayed: Supervised | undefined;
  /** The targets that have been displayed since ceiling speed monitoring was left (3.13.10.4.5). */
  private formerlyDisplayed: Supervised[] = [];
  private targets: readonly Supervised[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly outlook: Outlook,
  ) {}

  modeEntered(): void {
    if (this.kernel.isActive('modeSpeed') || this.kernel.isActive('authority')) return;
    this.type = this.displayed = undefined;
    this.approaches = [];
    this.commands = new Commands();
    this.kernel.brakes.release('monitoring');
  }

  cycle(): void {
    const { kernel, outlook } = this;
    const { position, inputs } = kernel;
    if (inputs.brakePressure !== undefined && inputs.configuration.Q_SERVICEBRAKEFEEDBACK === 1) {
      outlook.feedback.observe(inputs.brakePressure * 100, kernel.time / 1000);
      if (this.type === undefined || this.type === 'CSM') outlook.feedback.reset();
      else if (outlook.model && usesFeedback(outlook.model)) outlook.feedback.follow(inputs.brakePressure * 100);
    }
    if (!kernel.isActive('modeSpeed') && !kernel.isActive('authority')) return;

    outlook.update();
    const { model, times, speed } = outlook;
    const motion = (this.motion = model ? outlook.motion(model) : { ...this.motion, speed });
    this.ceiling = outlook.mrsp.speedAt(position);
    this.approaches = times ? outlook.targets.map((target) => approach(target, position, motion, times)) : [];
    const type = (this.type = this.nextType());

    const { Q_SERVICEBRAKEINTERFACE, Q_TRACTIONCUTOFFINTERFACE } = inputs.configuration;
    this.commands.update({
      monitoring: type,
      exceeded: this.exceeded(type),
      standstill: position.standstill,
      // 3.13.10.2.3, 4.4.18.1.6
      mayUseServiceBrake:
        type === 'TSM' && model ? usesServiceBrake(model) : Q_SERVICEBRAKEINTERFACE === 1 && kernel.mode !== 'RV',
      mayCutTraction: Q_TRACTIONCUTOFFINTERFACE === 1,
      mayReleaseEarly: kernel.rules.mayReleaseEarly(kernel.national),
    });
    kernel.brakes.demand('monitoring', this.commands);
    this.superviseEnd();
  }

  /** Table 16. Also settles which target is displayed. */
  private nextType(): Monitoring {
    const { targets, release, speed } = this.outlook;
    const { position } = this.kernel;
    const updated = targets !== this.targets;
    const { displayed } = this;
    this.targets = targets;
    if (updated && displayed) this.displayed = targets.find((target) => isSame(target, displayed));

    const releasing =
      release && (position.front > release.start.estimated || position.maxFront(release.svl) > release.start.max);
    const indicated = speed >= (release?.speed ?? 0) ? this.approaches.filter((one) => isIndicated(one, speed)) : [];
    const staysReleasing = this.type === 'RSM' && release && this.displayed && !(updated && indicated.length > 0);

    if (releasing || staysReleasing) {
      if (!this.displayed || !isEndOfAuthority(this.displayed)) this.display(targets.find(isEndOfAuthority));
      return 'RSM';
    }
    if (indicated.length > 0) this.choose(indicated);
    if (this.displayed) return 'TSM';
    if (this.formerlyDisplayed.length > 0) this.formerlyDisplayed = [];
    return 'CSM';
  }

  private choose(indicated: readonly Approach[]): void {
    const chosen = mostRelevant(indicated, this.motion, this.outlook.model!, this.outlook.times!);
    if (!chosen || chosen === this.displayed) return;
    if (!this.displayed || !this.formerlyDisplayed.some((former) => isSame(former, chosen))) this.display(chosen);
  }

  private display(target: Supervised | undefined): void {
    this.displayed = target;
    if (target) this.formerlyDisplayed.push(target);
  }

  private exceeded(type: Monitoring): Exceeded {
    const { speed, release } = this.outlook;
    if (type === 'RSM') return speed > release!.speed ? Exceeded.ebi : Exceeded.none;
    let highest = aboveCeiling(speed, this.ceiling * KMH, this.kernel.rules.ceilingMargins);
    if (type === 'CSM') return highest;
    for (const one of this.approaches) {
      highest = Math.max(highest, beyondLimit(one, speed, release?.speed ?? 0)) as Exceeded;
    }
    return highest;
  }

  /** 3.13.10.2.6, 3.13.10.2.7. */
  private superviseEnd(): void {
    const { kernel } = this;
    const { stop, loa } = this.outlook.ends;
    const end = stop?.eoa ?? loa?.location;
    if (end && kernel.rules.tripPosition(kernel.position, kernel.level, end) > end.at) {
      kernel.trip(kernel.level === 'L1' ? 12 : 16, 'Unauthorized passing of EOA / LOA');
    }
  }
}
